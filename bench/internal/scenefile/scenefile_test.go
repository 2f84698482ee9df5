package scenefile

import (
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

func read(t *testing.T, text string) (*File, error) {
	t.Helper()
	name := filepath.Join(t.TempDir(), "a.scene")
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Read(name)
}

func TestFillsAndStrokes(t *testing.T) {
	f, err := read(t, "size 30 20\nfill 01020380 evenodd M 0 0 L 9 0 L 9 9 Z\nstroke 000000ff 1.5 square bevel M 1 2 Q 3 4 5 6\n")
	if err != nil || f.Width != 30 || f.Height != 20 || len(f.Shapes) != 2 {
		t.Fatalf("got %+v, %v", f, err)
	}
	if s := f.Shapes[0]; s.Color != (color.NRGBA{1, 2, 3, 0x80}) || s.Rule != path.EvenOdd || s.Pen != nil {
		t.Errorf("the fill is %+v", s)
	}
	if s := f.Shapes[1]; s.Pen.Width != 1.5 || s.Pen.Cap != outline.SquareCap || s.Pen.Join != outline.BevelJoin || len(s.Path.Points()) != 3 {
		t.Errorf("the stroke is %v with %+v", s.Path, s.Pen)
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	const size = "size 9 9\n"
	for text, want := range map[string]string{
		"":                                      ":1: want size",
		"size -1 9":                             ":1: want size",
		size + "paint 000000ff M 0 0":           `:2: unknown command "paint"`,
		size + "fill 000000ff odd M 0 0":        ":2: want a colour and a fill rule",
		size + "stroke 00 1 butt sharp M 0 0":   ":2: want a colour, a width",
		size + "linear 0 0 1 1 ff ff M 0 0":     ":2: want two points",
		size + "image none.png 1 0 0 1 0 0":     "none.png",
		size + "layer 1 M 0 0\nfill 0 no M 0 0": ":3: want a colour",
		size + "layer 1 M 0 0":                  "no end",
	} {
		if _, err := read(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", text, err, want)
		}
	}
}
