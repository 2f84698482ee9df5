package export_test

import (
	"bytes"
	"context"
	"errors"
	"image/color"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/pdf"
	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func eachFormat(t *testing.T, test func(t *testing.T, f export.Format)) {
	for f := export.PNG; f <= export.PDF; f++ {
		t.Run(f.String(), func(t *testing.T) { test(t, f) })
	}
}

func encode(t testing.TB, s *scene.Scene, opts export.Options) []byte {
	t.Helper()
	var file bytes.Buffer
	if _, err := export.Encode(t.Context(), &file, s, opts); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestTheNamePicksTheFormat(t *testing.T) {
	s := drawn(160, 120, fill(inset, red))
	for name, magic := range map[string]string{"a.png": "\x89PNG", "a.b.SVG": "<svg", "a.Ps": "%!PS-Adobe-3.0\n",
		"a.eps": "%!PS-Adobe-3.0 EPSF", ".pdf": "%PDF-"} {
		name = filepath.Join(t.TempDir(), name)
		if _, err := export.File(name, s); err != nil {
			t.Fatal(err)
		}
		if data, _ := os.ReadFile(name); !bytes.HasPrefix(data, []byte(magic)) {
			t.Errorf("%s starts with %.20q", name, data)
		}
	}
	t.Chdir(t.TempDir())
	for _, name := range []string{"", "png", "a", "a.gif", "a.png/b", "a.svg."} {
		if _, err := export.File(name, s); err == nil {
			t.Errorf("%q is accepted", name)
		}
	}
	if _, err := export.Save(t.Context(), "a.jpg", s, export.Options{Format: export.SVG}); err != nil {
		t.Errorf("the option does not override the name: %v", err)
	}
	if f, err := export.ParseFormat("EPS"); f != export.EPS || err != nil {
		t.Errorf("EPS is parsed as %v, %v", f, err)
	}
}

func TestAFailureKeepsTheOldFile(t *testing.T) {
	good := drawn(160, 120, fill(inset, red))
	canceled, cancel := context.WithCancel(t.Context())
	cancel()
	eachFormat(t, func(t *testing.T, f export.Format) {
		name := filepath.Join(t.TempDir(), "a."+f.String())
		if err := os.WriteFile(name, []byte("old"), 0o666); err != nil {
			t.Fatal(err)
		}
		fails := func(ctx context.Context, s *scene.Scene, opts export.Options, want string) {
			t.Helper()
			if _, err := export.Save(ctx, name, s, opts); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want an error about %q", err, want)
			}
			files, _ := os.ReadDir(filepath.Dir(name))
			if data, _ := os.ReadFile(name); string(data) != "old" || len(files) != 1 {
				t.Errorf("after %q, the file holds %.20q and the folder %v", want, data, files)
			}
		}
		fails(t.Context(), nil, export.Options{}, "nil")
		fails(t.Context(), nil, export.Options{Crop: true}, "nil")
		fails(t.Context(), scene.New(0, 5), export.Options{}, "no area")
		fails(t.Context(), drawn(9, 9, fill(path.Circle(math.NaN(), 0, 1), red)), export.Options{}, "scene.Fill")
		fails(t.Context(), good, export.Options{DPI: -1}, "-1")
		fails(t.Context(), good, export.Options{Background: color.RGBA{255, 0, 0, 10}}, "premultiplied")
		fails(t.Context(), good, export.Options{Crop: true, Margin: math.NaN()}, "margin")
		fails(t.Context(), good, export.Options{Format: 9}, "format")
		fails(t.Context(), good, export.Options{Margin: 4}, "needs Crop")
		fails(canceled, good, export.Options{}, "canceled")
	})
}

var errFull = errors.New("the disk is full")

type disk struct{ room int }

func (d *disk) Write(b []byte) (int, error) {
	n := min(len(b), d.room)
	if d.room -= n; n < len(b) {
		return n, errFull
	}
	return n, nil
}

func TestWriteErrorsAreReturned(t *testing.T) {
	s := markers(20000)
	eachFormat(t, func(t *testing.T, f export.Format) {
		size := len(encode(t, s, export.Options{Format: f}))
		for _, room := range []int{0, size / 2, size - 1} {
			if _, err := export.Encode(t.Context(), &disk{room}, s, export.Options{Format: f}); !errors.Is(err, errFull) {
				t.Errorf("with room for %d of %d bytes, got %v", room, size, err)
			}
		}
	})
}

func TestANilWriterIsAnError(t *testing.T) {
	s := scene.New(9, 9)
	_, pngErr := export.Encode(t.Context(), nil, s, export.Options{Format: export.PNG})
	_, svgErr := svg.Encode(t.Context(), nil, s, svg.Options{})
	_, pdfErr := pdf.Encode(t.Context(), nil, []*scene.Scene{s}, pdf.Options{})
	for _, err := range []error{pngErr, svgErr, pdfErr} {
		if err == nil || !strings.Contains(err.Error(), "the writer is nil") {
			t.Errorf("got %v", err)
		}
	}
}

func TestCropEqualsASmallerPage(t *testing.T) {
	eachFormat(t, func(t *testing.T, f export.Format) {
		got := encode(t, drawn(300, 200, fill(path.Rectangle(70, 50, 30, 20), red)), export.Options{Format: f, Crop: true, Margin: 4})
		if want := encode(t, drawn(38, 28, fill(path.Rectangle(4, 4, 30, 20), red)), export.Options{Format: f}); !bytes.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func TestEqualScenesGiveEqualBytes(t *testing.T) {
	for name, draw := range sampleOfAwkward(t) {
		for _, f := range []export.Format{export.SVG, export.PDF} {
			if opts := (export.Options{Format: f}); !bytes.Equal(encode(t, drawn(160, 120, draw), opts), encode(t, drawn(160, 120, awkward()[name]), opts)) {
				t.Errorf("%s differs between two runs in %v", name, f)
			}
		}
	}
}

func TestRepeatedThingsAreStoredOnce(t *testing.T) {
	heavy := series(5000)
	img := checkers(100, red, green, blue, glass, color.White, color.Black, red)
	uses := map[string]func(s *scene.Scene, m path.Affine){
		"scene": func(s *scene.Scene, m path.Affine) { s.Place(heavy, m) },
		"image": func(s *scene.Scene, m path.Affine) { s.Image(img, m, scene.Smooth) },
		"tile":  func(s *scene.Scene, m path.Affine) { s.Fill(inset, scene.Pattern{Tile: heavy, Transform: m}) },
		"mask": func(s *scene.Scene, m path.Affine) {
			s.Transform(m, func() { s.Mask(heavy, func() { s.Fill(inset, red) }) })
		},
	}
	for name, use := range uses {
		for _, f := range []export.Format{export.SVG, export.PDF} {
			size := func(n int) int {
				return len(encode(t, drawn(800, 600, func(s *scene.Scene) {
					for i := range n {
						use(s, path.Scale(1/float64(i+1), 1/float64(i+1)).Then(path.Rotate(0.01*float64(i))))
					}
				}), export.Options{Format: f}))
			}
			one := size(1)
			if each := (size(21) - one) / 20; each > min(one/4, 800) {
				t.Errorf("in %v, a %s takes %d bytes, and each further use %d", f, name, one, each)
			}
		}
	}
}

func TestWhatCannotBeKeptIsAWarning(t *testing.T) {
	var nest func(s *scene.Scene, depth int)
	nest = func(s *scene.Scene, depth int) {
		if s.Fill(path.Rectangle(10, 10, 100-float64(depth)/4, 100), blue); depth > 0 {
			s.Layer(0.9999, scene.BlendNormal, func() { nest(s, depth-1) })
		}
	}
	cases := map[string]struct {
		kind scene.WarningKind
		draw func(s *scene.Scene)
	}{
		"deep layers": {scene.Rasterized, func(s *scene.Scene) { nest(s, 300) }},
		"fine tiles":  {scene.Rasterized, fill(inset, scene.Hatch(red, 0.005, 0.01, 0))},
		"vast pixels": {scene.Rasterized, func(s *scene.Scene) {
			s.Image(checkers(2, red, blue), path.Matrix(1e6, 0, 0, 1e6, 80-1e6, 0), scene.Nearest)
		}},
		"a long image": {scene.Rasterized, func(s *scene.Scene) {
			s.Image(ramp(70000, 2), path.Matrix(0.002, 0, 0, 40, 10, 10), scene.Nearest)
		}},
		"behind the focus": {scene.Rasterized, fill(inset, scene.RadialGradient{Center: path.Pt(90, 60), Radius: 50,
			FocusOffset: path.Pt(-50, 0), Stops: stops(red, blue)})},
		"a script": {scene.Unsupported, func(s *scene.Scene) { s.Link(page.Bounds(), " Java\nScript:alert(1)") }},
	}
	for name, c := range testtool.Sample(t, cases, "vast pixels", "a script") {
		t.Run(name, func(t *testing.T) {
			s := drawn(160, 120, c.draw)
			if w := checkWithReaders(t, s); len(w) != 2 || w[0].Kind != c.kind || w[1].Kind != c.kind {
				t.Errorf("got the warnings %v, want one for each format", w)
			}
			for _, f := range []export.Format{export.SVG, export.PDF} {
				var w scene.Warning
				if _, err := export.Encode(t.Context(), io.Discard, s, export.Options{Format: f, Strict: true}); !errors.As(err, &w) || w.Kind != c.kind {
					t.Errorf("strict %v gives %v", f, err)
				}
			}
		})
	}
}

func TestBlendsInALuminanceMask(t *testing.T) {
	mask := drawn(0, 0, func(s *scene.Scene) {
		s.Layer(0.9, scene.BlendNormal, func() {
			s.Fill(inset, green)
			s.Layer(1, scene.BlendDifference, func() { s.Fill(path.Circle(80, 60, 40), red) })
		})
	})
	w := checkWithReaders(t, drawn(160, 120, func(s *scene.Scene) { s.MaskLuminance(mask, func() { s.Fill(page, blue) }) }))
	if len(w) != 1 || w[0].Kind != scene.Rasterized {
		t.Errorf("got the warnings %v, want one for the PDF", w)
	}
}

// scatter returns the i-th of a sequence of points that covers a page evenly.
func scatter(i int) path.Point {
	return path.Pt(800*math.Mod(0.7548776662*float64(i), 1), 600*math.Mod(0.569840291*float64(i), 1))
}

func markers(n int) *scene.Scene {
	marker := drawn(0, 0, fill(path.Circle(0, 0, 2), blue))
	return drawn(800, 600, func(s *scene.Scene) {
		for i := range n {
			s.Place(marker, path.Translate(scatter(i).X, scatter(i).Y))
		}
	})
}

func series(n int) *scene.Scene {
	p := new(path.Path)
	for i := range n {
		p.LineTo(800*float64(i)/float64(n), 280+scatter(i).Y/15)
	}
	return drawn(800, 600, func(s *scene.Scene) { s.Stroke(p, blue, outline.Pen{}) })
}
