package svg_test

import (
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func label(content string, style text.Style) *scene.Scene {
	s := scene.New(300, 200)
	text.Draw(s, content, 20, 40, style)
	return s
}

func TestGlyphsAreDefinedOnce(t *testing.T) {
	const content = `<a> "a" <a>`
	s := label(content, text.Style{})
	text.Draw(s, "aa", 20, 90, text.Style{Size: 31, Angle: 1, Paint: scene.Hatch(color.Black, 1, 2, 0)})
	d := encode(t, s, svg.Options{})
	if n := len(d.all("path").values("id")); n != 4 {
		t.Errorf("%d glyphs are defined, want 4", n)
	}
	if got := d.values("aria-label"); !slices.Equal(got, []string{content, "aa"}) || len(d.all("text")) > 0 {
		t.Errorf("the labels are %q", got)
	}
}

func TestLiveText(t *testing.T) {
	const content = "AVATAR  <b> & To"
	for name, c := range map[string]struct {
		style            text.Style
		attribute, value string
	}{
		"plain":  {text.Style{}, "x", "20"},
		"bold":   {text.Style{Weight: text.Bold}, "font-family", "'Go', sans-serif"},
		"code":   {text.Style{Family: "Go Mono"}, "font-family", "'Go Mono', monospace"},
		"spaced": {text.Style{LetterSpacing: 5}, "letter-spacing", "5"},
		"turned": {text.Style{Angle: 0.5, Size: 9.5}, "font-size", "9.5"},
	} {
		d := encode(t, label(content, c.style), svg.Options{LiveText: true})
		if texts := d.all("text"); len(texts) != 1 || texts[0].text != content || len(d.all("path")) > 0 {
			t.Errorf("%s: %d text elements, want one with the whole string", name, len(texts))
		} else if got := texts[0].attributes[c.attribute]; got != c.value {
			t.Errorf("%s: %s is %q, want %q", name, c.attribute, got, c.value)
		}
	}
}

func TestLiveTextFollowsAPath(t *testing.T) {
	layout, err := text.NewLayout("around", text.Style{})
	if err == nil {
		layout, err = layout.Along(path.Circle(100, 100, 40), 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	s := scene.New(200, 200)
	layout.Draw(s, 0, 0)
	var letters []string
	for _, e := range encode(t, s, svg.Options{LiveText: true}).all("text") {
		letters = append(letters, e.text)
	}
	if got := strings.Join(letters, "|"); got != "a|r|o|u|n|d" {
		t.Errorf("the elements hold %s", got)
	}
}
