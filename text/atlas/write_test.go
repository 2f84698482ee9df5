package atlas_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/text/atlas"
)

// In Liberation Sans, with 2,048 units to the em, A is glyph 36 and V glyph 57. Both advance by 1,366,
// are 1,409 high, and kern by -152 either way. A reaches from 4 to 1,362, and V from 9 to 1,357.
func liberation(t *testing.T, kind atlas.Type) *atlas.Atlas {
	a := must(atlas.New(atlas.Options{Type: kind, Size: 32, Width: 64, Height: 40}))
	check(t, a.AddCharacters(t.Context(), systemFont(t, "liberation2/LiberationSans-Regular.ttf"), "AV\u00a0"))
	return a
}

func decode(t *testing.T, a *atlas.Atlas, opts atlas.FileOptions) map[string]json.RawMessage {
	t.Helper()
	var out bytes.Buffer
	var parts map[string]json.RawMessage
	check(t, errors.Join(a.WriteJSON(&out, opts), json.Unmarshal(out.Bytes(), &parts)))
	return parts
}

func TestJSON(t *testing.T) {
	got := decode(t, liberation(t, atlas.MSDF), atlas.FileOptions{})
	for name, want := range map[string]string{
		"atlas":   `{"type":"msdf","distanceRange":4,"distanceRangeMiddle":0,"size":32,"width":64,"height":40,"yOrigin":"bottom"}`,
		"metrics": fmt.Sprintf(`{"emSize":1,"lineHeight":%g,"ascender":%g,"descender":%g,"underlineY":%g,"underlineThickness":%g}`, 2355./2048, 1854./2048, -434./2048, -142./2048, 150./2048),
		"glyphs": `[{"unicode":65,"advance":0.6669921875,"planeBounds":{"left":-0.078125,"bottom":-0.078125,"right":0.734375,"top":0.765625},"atlasBounds":{"left":0.5,"bottom":12.5,"right":26.5,"top":39.5}},` +
			`{"unicode":86,"advance":0.6669921875,"planeBounds":{"left":-0.078125,"bottom":-0.078125,"right":0.734375,"top":0.765625},"atlasBounds":{"left":27.5,"bottom":12.5,"right":53.5,"top":39.5}},` +
			`{"unicode":160,"advance":0.27783203125}]`,
		"kerning": `[{"unicode1":65,"unicode2":86,"advance":-0.07421875},{"unicode1":86,"unicode2":65,"advance":-0.07421875}]`,
	} {
		if string(got[name]) != want {
			t.Errorf("%s is\n%s, want\n%s", name, got[name], want)
		}
	}
}

func TestJSONWithYDownGlyphsByNumberAndSeveralFonts(t *testing.T) {
	a, f := must(atlas.New(atlas.Options{Type: atlas.Mask})), systemFont(t, "liberation2/LiberationSans-Regular.ttf")
	check(t, errors.Join(a.AddGlyphs(t.Context(), f, 57, 36, 57), a.AddCharacters(t.Context(), f, "A")))
	got := decode(t, a, atlas.FileOptions{YDown: true})
	for name, want := range map[string]string{
		"atlas":   `{"type":"softmask","size":32,"width":48,"height":48,"yOrigin":"top"}`,
		"metrics": `"ascender":-0.9`,
		"glyphs":  `{"index":57,"advance":0.6669921875,"planeBounds":{"left":-0.015625,"bottom":0.015625,"right":0.703125,"top":-0.734375},"atlasBounds":{"left":0.5,"bottom":24.5,"right":23.5,"top":0.5}}`,
		"kerning": `[{"index1":36,"index2":57,"advance":-0.07421875},{"index1":57,"index2":36,"advance":-0.07421875}]`,
	} {
		if !strings.Contains(string(got[name]), want) {
			t.Errorf("%s is\n%s, want\n%s", name, got[name], want)
		}
	}
	if err := a.WriteBMFont(new(bytes.Buffer), "a.png", atlas.FileOptions{}); err == nil {
		t.Error("BMFont takes both characters and numbers")
	}
	check(t, a.AddCharacters(t.Context(), nil, "xy"))
	var variants []struct{ Glyphs, Kerning []struct{} }
	check(t, json.Unmarshal(decode(t, a, atlas.FileOptions{NoKerning: true})["variants"], &variants))
	if want := []struct{ Glyphs, Kerning []struct{} }{{make([]struct{}, 3), []struct{}{}}, {make([]struct{}, 2), []struct{}{}}}; !reflect.DeepEqual(variants, want) {
		t.Errorf("the variants are %v", variants)
	}
}

func TestBMFont(t *testing.T) {
	var out strings.Builder
	a := liberation(t, atlas.SDF)
	check(t, a.WriteBMFont(&out, "my font.png", atlas.FileOptions{}))
	const want = `info face="Liberation Sans" size=32 bold=0 italic=0 charset="" unicode=1 stretchH=100 smooth=1 aa=1 padding=0,0,0,0 spacing=0,0
common lineHeight=37 base=29 scaleW=64 scaleH=40 pages=1 packed=0
page id=0 file="my font.png"
distanceField fieldType=sdf distanceRange=4
chars count=3
char id=65 x=0 y=0 width=27 height=28 xoffset=-3 yoffset=4 xadvance=21 page=0 chnl=15
char id=86 x=27 y=0 width=27 height=28 xoffset=-3 yoffset=4 xadvance=21 page=0 chnl=15
char id=160 x=0 y=0 width=0 height=0 xoffset=0 yoffset=29 xadvance=9 page=0 chnl=15
kernings count=2
kerning first=65 second=86 amount=-2
kerning first=86 second=65 amount=-2
`
	if out.String() != want {
		t.Errorf("got\n%s", &out)
	}
	if a.WriteBMFont(&out, `a"b.png`, atlas.FileOptions{}) == nil {
		t.Error("a quote in the name is written")
	}
}
