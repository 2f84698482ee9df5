package scene_test

import (
	"errors"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func TestGlyphsOfAFontOfOnesOwn(t *testing.T) {
	loads := 0
	font := scene.NewFont(scene.FontInfo{Name: "Bars"}, func(glyph uint32) (*path.Path, float64, error) {
		loads++
		switch glyph {
		case 8:
			return path.Rectangle(0, 0, math.NaN(), 1), 1, nil
		case 9:
			return nil, 0, errors.New("it is torn")
		}
		return path.Rectangle(0, -1, 0.5, 1), 0.75, nil
	})
	s := scene.New(100, 100)
	run := scene.GlyphRun{Font: font, Size: 10, Slant: 0.2, Glyphs: []scene.Glyph{
		{ID: 1, At: path.Pt(10, 20)}, {ID: 1, At: path.Pt(30, 20)}, {ID: 0, At: path.Pt(20, 20), Text: "é"}, {ID: 8}, {ID: 9}}}
	s.Glyphs(run, color.Black)
	run.Glyphs[0].At.X = 0 // the scene has its own copy
	if got := s.InkBounds(); got != path.XYWH(10, 10, 27, 10) || loads != 4 || font.Advance(1) != 0.75 {
		t.Errorf("the ink is %v after %d loads", got, loads)
	}
	warnings := s.Warnings()
	for i, want := range []string{"no glyph for U+00E9", "glyph 8 of the font Bars", "it is torn"} {
		if len(warnings) != 3 || !strings.Contains(warnings[i].Message, want) {
			t.Fatalf("the warnings are %v", warnings)
		}
	}
	for want, bad := range map[string]scene.GlyphRun{
		"has no font": {Size: 1}, "size -1": {Font: font, Size: -1}, "is nil": {Font: scene.NewFont(scene.FontInfo{}, nil)},
		"not finite": {Font: font, Size: 1, Glyphs: []scene.Glyph{{Angle: math.Inf(1)}}},
	} {
		s := scene.New(1, 1)
		s.Glyphs(bad, color.Black)
		if s.Err() == nil || !strings.Contains(s.Err().Error(), want) {
			t.Errorf("got %v, want %q", s.Err(), want)
		}
	}
}
