package differential

import (
	"image"
	"slices"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationserifregular"
	original "github.com/fogleman/gg"
	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/math/fixed"

	"github.com/casteljau/casteljau/interop/gg"
)

// fontFiles returns fonts with no kerning, and with both kinds of it.
func fontFiles(t *testing.T) []string {
	return []string{writeFile(t, "go.ttf", goregular.TTF), writeFile(t, "serif.ttf", liberationserifregular.TTF)}
}

func TestTextMeasuresAndWrapsAsInGG(t *testing.T) {
	// No line starts with a space and goes on, for gg then loses words.
	texts := []string{"", " ", "\n\n", "AVATAR To Yo, fine.", "two  spaces \t and\ttabs  \n\nnext paragraph\n ", "unbreakable日本語 x y z"}
	for _, file := range append(fontFiles(t), "") {
		for _, size := range []float64{9, 12.5, 48} {
			ours, theirs := gg.NewContext(1, 1), original.NewContext(1, 1)
			if file != "" {
				must(t, ours.LoadFontFace(file, size))
				must(t, theirs.LoadFontFace(file, size))
			}
			for _, s := range texts {
				w, h := ours.MeasureMultilineString(s, 1.5)
				if wantW, wantH := theirs.MeasureMultilineString(s, 1.5); w != wantW || h != wantH {
					t.Errorf("%q at %g measures %g by %g, want %g by %g", s, size, w, h, wantW, wantH)
				}
				for width := 0.0; width < 400; width += 7 {
					if got, want := ours.WordWrap(s, width), theirs.WordWrap(s, width); !slices.Equal(got, want) {
						t.Fatalf("%q at %g wraps to %g as %q, want %q", s, size, width, got, want)
					}
				}
			}
		}
	}
}

func TestLoadedFaceServesOtherCode(t *testing.T) {
	ours, err := gg.ParseFontFace(goregular.TTF, 30)
	must(t, err)
	parsed, err := truetype.Parse(goregular.TTF)
	must(t, err)
	theirs := truetype.NewFace(parsed, &truetype.Options{Size: 30})
	if got, want := ours.Metrics(), theirs.Metrics(); got.Height != want.Height || got.Ascent != want.Ascent || got.Descent != want.Descent {
		t.Errorf("the metrics are %v, want %v", got, want)
	}
	got, _ := font.BoundString(ours, "Hague")
	if want, _ := font.BoundString(theirs, "Hague"); got != want {
		t.Errorf("the bounds are %v, want %v", got, want)
	}
	picture := func(face font.Face) image.Image {
		m := image.NewRGBA(image.Rect(0, 0, 200, 50))
		(&font.Drawer{Dst: m, Src: image.Black, Face: face, Dot: fixed.P(5, 35)}).DrawString("The Hague")
		return m
	}
	checkSame(t, picture(ours), picture(theirs))
}
