package png

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	stdpng "image/png"
	"io"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// The values of mostHeld that force each way of encoding.
const streamed, held = 0, math.MaxInt64

func encodeWith(t *testing.T, s *scene.Scene, opts Options, mostHeld int64) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := encodeScene(t.Context(), &b, s, opts, mostHeld); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// checkScene fails unless the file, premultiplied again, is what raster draws.
func checkScene(t *testing.T, file []byte, s *scene.Scene, opts Options) {
	t.Helper()
	want, err := raster.Render(t.Context(), s, raster.Options{DPI: opts.DPI, Background: opts.Background, Aliased: opts.Aliased})
	if err != nil {
		t.Fatal(err)
	}
	checkPixels(t, file, want, color.ModelFunc(func(c color.Color) color.Color {
		if c, ok := c.(color.NRGBA); ok {
			times := func(v uint8) uint8 { return uint8((int(v)*int(c.A) + 127) / 255) }
			return color.RGBA{times(c.R), times(c.G), times(c.B), c.A}
		}
		return color.RGBAModel.Convert(c)
	}))
}

func discs(s *scene.Scene, paints ...scene.Paint) {
	width, height := s.Size()
	for i := range 40 {
		x, y := scramble(i, 1)>>8%uint32(width), scramble(i, 2)>>8%uint32(height)
		s.Fill(path.Circle(float64(x), float64(y), min(width, height)/7), paints[i%len(paints)])
	}
}

// poster returns a scene of many colours.
func poster(width, height float64) *scene.Scene {
	s := scene.New(width, height)
	discs(s, color.NRGBA{200, 30, 90, 100}, color.NRGBA{0, 130, 250, 77}, color.NRGBA{9, 200, 9, 255})
	s.Fill(path.Rectangle(0, 0, width, height/9), scene.LinearGradient{To: path.Pt(width, 0),
		Stops: []scene.Stop{{Color: color.NRGBA{255, 0, 40, 255}}, {Offset: 1, Color: color.NRGBA{0, 200, 255, 90}}}})
	return s
}

func TestStreamedColorTypeSuitsTheOperations(t *testing.T) {
	red, smoke := color.NRGBA{200, 0, 0, 255}, color.NRGBA{90, 90, 90, 130}
	page := path.Rectangle(0, 0, 120, 90)
	white := Options{Background: color.White}
	fade := func(to color.Color) scene.Paint {
		return scene.LinearGradient{To: path.Pt(120, 9), Stops: []scene.Stop{{Color: color.Black}, {Offset: 1, Color: to}}}
	}
	picture := func(p painter) func(*scene.Scene) {
		return func(s *scene.Scene) {
			m, err := scene.NewImage(p.image(40, 40))
			if err != nil {
				t.Fatal(err)
			}
			s.Image(m, path.Rotate(0.3).Then(path.Scale(2, 2)), scene.Smooth)
		}
	}
	inks := func(paints ...scene.Paint) func(*scene.Scene) { return func(s *scene.Scene) { discs(s, paints...) } }
	backdrop := func(p *path.Path, c color.Color) func(*scene.Scene) {
		return func(s *scene.Scene) { s.Fill(p, c); discs(s, red) }
	}
	placed := func(draw func(*scene.Scene), m path.Affine) func(*scene.Scene) {
		return func(s *scene.Scene) {
			part := scene.New(120, 90)
			draw(part)
			s.Place(part, m)
		}
	}
	clipped := func(p *path.Path, draw func(*scene.Scene)) func(*scene.Scene) {
		return func(s *scene.Scene) { s.Clip(p, func() { draw(s) }) }
	}
	aliased := func(s *scene.Scene) { s.Aliased(func() { discs(s, red, color.Black) }) }

	for _, c := range []struct {
		name string
		draw func(*scene.Scene)
		opts Options
		want colorType
	}{
		{"empty", func(*scene.Scene) {}, Options{}, indexed},
		{"colour", inks(red, smoke), Options{}, rgba},
		{"colour on white", inks(red, smoke), white, rgb},
		{"grey", inks(color.Black, smoke), Options{}, grayAlpha},
		{"grey on white", inks(color.Black, smoke), white, gray},
		{"grey on red", inks(smoke), Options{Background: red}, rgb},
		{"grey on a tint", inks(smoke), Options{Background: color.NRGBA{200, 0, 0, 50}}, rgba},
		{"grey gradient", inks(fade(smoke)), white, gray},
		{"red gradient", inks(fade(red)), white, rgb},
		{"grey hatching", inks(scene.Hatch(smoke, 1, 5, 1)), white, gray},
		{"red hatching", inks(scene.Hatch(red, 1, 5, 1)), Options{Aliased: true}, rgba},
		{"grey image", picture(grays(3)), white, gray},
		{"colour image", picture(grain), white, rgb},
		{"placed colour", placed(inks(red), path.Rotate(0.1)), white, rgb},
		{"every blend mode on grey", func(s *scene.Scene) {
			for mode := range scene.BlendLuminosity + 1 {
				s.Layer(0.8, mode, func() { s.Fill(path.Circle(float64(7*mode), 45, 30), smoke) })
			}
		}, white, gray},
		{"every blend mode on a backdrop", func(s *scene.Scene) {
			s.Fill(page, red)
			for mode := range scene.BlendLuminosity + 1 {
				s.Layer(0.8, mode, func() { s.Fill(path.Circle(float64(7*mode), 45, 30), smoke) })
			}
		}, Options{}, rgb},
		{"backdrop", backdrop(page, color.White), Options{}, rgb},
		{"backdrop short of the last pixel", backdrop(page, color.White), Options{DPI: 100}, rgba},
		{"translucent backdrop", backdrop(page, smoke), Options{}, rgba},
		{"crossed backdrop", backdrop(path.Polygon(path.Pt(0, 0), path.Pt(120, 0), path.Pt(0, 90), path.Pt(120, 90)), red), Options{}, rgba},
		{"placed backdrop", placed(backdrop(page, red), path.Scale(2, 2)), Options{}, rgb},
		{"turned backdrop", placed(backdrop(page, red), path.Rotate(0.1)), Options{}, rgba},
		{"backdrop in a wide clip", clipped(page, backdrop(page, red)), Options{}, rgb},
		{"backdrop in a narrow clip", clipped(path.Rectangle(0, 0, 119, 90), backdrop(page, red)), Options{}, rgba},
		{"aliased", func(s *scene.Scene) {
			clipped(path.Circle(60, 45, 40), inks(red, color.Black))(s)
			s.Fill(path.Rectangle(3.3, 3.3, 9.5, 9.5), red)
			s.Stroke(path.Circle(60, 45, 43), color.White, outline.Pen{Width: 0.7})
		}, Options{Aliased: true}, indexed},
		{"aliased scope", aliased, white, indexed},
		{"aliased scope in a smooth clip", clipped(path.Circle(60, 45, 40), aliased), white, rgb},
		{"aliased but translucent", inks(red, smoke), Options{Aliased: true}, rgba},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := scene.New(120, 90)
			c.draw(s)
			file := encodeWith(t, s, c.opts, streamed)
			if got, _ := typeOf(file); got != c.want {
				t.Errorf("colour type %d, want %d", got, c.want)
			}
			checkScene(t, file, s, c.opts)
			checkScene(t, encodeWith(t, s, c.opts, held), s, c.opts)
		})
	}
}

func TestBytesDoNotDependOnThreadsOrStreaming(t *testing.T) {
	for _, s := range []*scene.Scene{poster(1000, 900), poster(9000, 150)} {
		want := encodeWith(t, s, Options{Threads: 1}, held)
		checkScene(t, want, s, Options{})
		for _, threads := range []int{1, 2, 7} {
			for _, mostHeld := range []int64{held, streamed} {
				if !bytes.Equal(encodeWith(t, s, Options{Threads: threads}, mostHeld), want) {
					t.Errorf("%d threads, holding %d pixels: the file differs", threads, mostHeld)
				}
			}
		}
	}
}

func TestStreamingAllowsForLCDTextAndDropouts(t *testing.T) {
	s := scene.New(400, 300)
	text.Draw(s, "grey", 5, 20, text.Style{})
	for _, opts := range []Options{{Background: color.White, LCD: raster.RGB}, {Background: color.White, DropoutControl: true}} {
		decode := func(mostHeld int64) image.Image {
			m, err := stdpng.Decode(bytes.NewReader(encodeWith(t, s, opts, mostHeld)))
			if err != nil {
				t.Fatal(err)
			}
			return m
		}
		want, got := decode(held), decode(streamed)
		if _, isPaletted := got.(*image.Paletted); isPaletted != opts.DropoutControl {
			t.Errorf("%+v gives a %T", opts, got)
		}
		for x := range 40 {
			if color.RGBAModel.Convert(got.At(x, 16)) != color.RGBAModel.Convert(want.At(x, 16)) {
				t.Errorf("%+v: pixel %d differs", opts, x)
			}
		}
	}
}

func TestResolutionIsRecorded(t *testing.T) {
	for dpi, want := range map[float64][]string{
		0:   {"96 x 48", "3780x3780 pixels/meter (96 dpi)"},
		300: {"300 x 150", "11811x11811 pixels/meter (300 dpi)"},
	} {
		report := pngcheck(t, encodeWith(t, poster(96, 48), Options{DPI: dpi}, held))
		if !strings.Contains(report, want[0]) || !strings.Contains(report, want[1]) {
			t.Errorf("at %g dpi, want %q in:\n%s", dpi, want, report)
		}
	}
}

func TestLargePicturesAreNotHeld(t *testing.T) {
	s := poster(8000, 8000)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	if _, err := Encode(t.Context(), io.Discard, s, Options{Threads: 2}); err != nil {
		t.Fatal(err)
	}
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 50e6 {
		t.Errorf("allocated %d bytes for a picture of 256,000,000", allocated)
	}
}

func TestProgressRisesToItsTotal(t *testing.T) {
	for _, mostHeld := range []int64{held, streamed} {
		var last image.Point
		calls := 0
		encodeWith(t, poster(1000, 900), Options{Threads: 3, Progress: func(done, total int) {
			if done <= last.X || done > total || calls > 0 && total != last.Y {
				t.Errorf("%d of %d after %d of %d", done, total, last.X, last.Y)
			}
			last, calls = image.Pt(done, total), calls+1
		}}, mostHeld)
		if calls < 4 || last.X != last.Y {
			t.Errorf("ended at %d of %d after %d calls", last.X, last.Y, calls)
		}
	}
}

func TestEncodeReturnsWriteErrors(t *testing.T) {
	s := poster(1000, 900)
	for _, mostHeld := range []int64{held, streamed} {
		checkWriteErrors(t, func(w io.Writer) error { return encodeScene(t.Context(), w, s, Options{Threads: 3}, mostHeld) })
	}
}

func TestCancellationStopsTheFile(t *testing.T) {
	s := poster(1000, 6000)
	for _, mostHeld := range []int64{held, streamed} {
		for _, percent := range []int{0, 30, 60} {
			ctx, cancel := context.WithCancel(t.Context())
			var b bytes.Buffer
			err := encodeScene(ctx, &b, s, Options{Threads: 3, Progress: func(done, total int) {
				if 100*done >= percent*total {
					cancel()
				}
			}}, mostHeld)
			if cancel(); !errors.Is(err, context.Canceled) || bytes.Contains(b.Bytes(), []byte("IEND")) {
				t.Errorf("cancelled at %d%%: error %v after %d bytes", percent, err, b.Len())
			}
		}
	}
}

func TestBadScenesWriteNothing(t *testing.T) {
	broken := scene.New(10, 10)
	broken.Fill(path.Circle(math.NaN(), 0, 1), color.Black)
	for _, c := range []struct {
		s    *scene.Scene
		opts Options
		want string
	}{
		{nil, Options{}, "nil"},
		{broken, Options{}, "Circle"},
		{scene.New(0, 0), Options{}, "no area"},
		{scene.New(1e9, 1), Options{}, "at most"},
		{poster(9, 9), Options{DPI: -1}, "resolution"},
		{poster(9, 9), Options{Threads: -1}, "threads"},
		{poster(9000, 9000), Options{Threads: -1}, "threads"},
		{poster(9, 9), Options{Background: color.RGBA{R: 9}}, "background"},
	} {
		var b bytes.Buffer
		if _, err := Encode(t.Context(), &b, c.s, c.opts); err == nil || !strings.Contains(err.Error(), c.want) || b.Len() > 0 {
			t.Errorf("error %v after %d bytes, want %q", err, b.Len(), c.want)
		}
	}
}

func TestANilWriterIsAnError(t *testing.T) {
	if _, err := Encode(t.Context(), nil, poster(9, 9), Options{}); err == nil {
		t.Error("Encode accepts it")
	}
	if EncodeImage(nil, image.NewGray(image.Rect(0, 0, 1, 1))) == nil {
		t.Error("EncodeImage accepts it")
	}
}

func TestTheScenesWarningsAreReturned(t *testing.T) {
	want := scene.Warning{Kind: scene.MissingGlyph, Message: "no glyph"}
	s := poster(9, 9)
	sceneaccess.Recorder(s).Warn(display.Warning{Kind: uint8(want.Kind), Message: want.Message})
	for _, strict := range []bool{false, true} {
		var b bytes.Buffer
		warnings, err := Encode(t.Context(), &b, s, Options{Strict: strict})
		if len(warnings) != 1 || warnings[0] != want || errors.Is(err, want) != strict || (b.Len() == 0) != strict {
			t.Errorf("strict %t: warnings %v and error %v after %d bytes", strict, warnings, err, b.Len())
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

// An http.ResponseWriter, for one, panics to abort a response.
func TestAPanicInACallbackReachesTheCaller(t *testing.T) {
	s := poster(1000, 1500)
	encoders := map[string]func(call func(), mostHeld int64) error{
		"Write": func(call func(), mostHeld int64) error {
			w := writerFunc(func(b []byte) (int, error) { call(); return len(b), nil })
			return encodeScene(t.Context(), w, s, Options{Threads: 4}, mostHeld)
		},
		"Progress": func(call func(), mostHeld int64) error {
			return encodeScene(t.Context(), io.Discard, s, Options{Threads: 4, Progress: func(done, total int) {
				if done > total/2 {
					call()
				}
			}}, mostHeld)
		},
	}
	for name, encode := range encoders {
		for _, mostHeld := range []int64{streamed, held} {
			for fatal := 1; fatal <= 3; fatal++ {
				func() {
					calls := 0
					defer func() {
						if got := recover(); got != "oops" || calls != fatal {
							t.Errorf("%s panicked in call %d: recovered %v after %d calls", name, fatal, got, calls)
						}
					}()
					t.Errorf("%s: returned %v", name, encode(func() {
						if calls++; calls >= fatal {
							panic("oops")
						}
					}, mostHeld))
				}()
			}
		}
	}
}
