package tiff

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/image/tiff"
	xlzw "golang.org/x/image/tiff/lzw"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/job"
	ourpng "github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// figure is opaque, but for its last rows. It is tall enough for several strips.
func figure() *scene.Scene {
	s := scene.New(61, 530)
	s.Fill(path.Rectangle(0, 0, 61, 520), scene.LinearGradient{To: path.Pt(61, 400),
		Stops: []scene.Stop{{Color: color.NRGBA{250, 200, 0, 255}}, {Offset: 1, Color: color.NRGBA{0, 40, 160, 255}}}})
	s.Fill(path.Circle(30, 510, 18), color.NRGBA{200, 30, 90, 150})
	s.Fill(path.Circle(30, 30, 18), color.CMYK{C: 10, M: 20, Y: 30, K: 40})
	s.SetMetadata(scene.Metadata{Title: "Größe", Description: "A ramp"})
	return s
}

func encoded(t *testing.T, s *scene.Scene, opts Options) []byte {
	t.Helper()
	var file bytes.Buffer
	if _, err := Encode(t.Context(), &file, s, opts); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func pixelsOfPNG(t *testing.T, opts ourpng.Options) *image.NRGBA {
	t.Helper()
	var file bytes.Buffer
	if _, err := ourpng.Encode(t.Context(), &file, figure(), opts); err != nil {
		t.Fatal(err)
	}
	m, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	return straight(m)
}

func straight(m image.Image) *image.NRGBA {
	if m, ok := m.(*image.NRGBA); ok {
		return m
	}
	out := image.NewNRGBA(m.Bounds())
	draw.Draw(out, out.Rect, m, image.Point{}, draw.Src)
	return out
}

func TestPixelsAreThoseOfThePNG(t *testing.T) {
	gray := colorspace.Options{Model: colorspace.Gray}
	for name, opts := range map[string]Options{
		"alpha": {}, "opaque": {Background: color.White, DPI: 150}, "aliased": {Aliased: true},
		"exact": {ExactAntialias: true}, "gray": {Color: gray, Background: color.White},
	} {
		got, err := tiff.Decode(bytes.NewReader(encoded(t, figure(), opts)))
		if err != nil {
			t.Fatal(err)
		}
		want := pixelsOfPNG(t, ourpng.Options{DPI: opts.DPI, Background: opts.Background, Aliased: opts.Aliased,
			ExactAntialias: opts.ExactAntialias, Color: opts.Color})
		if _, hasAlpha := got.(*image.NRGBA); !bytes.Equal(straight(got).Pix, want.Pix) || hasAlpha != (opts.Background == nil) {
			t.Errorf("%s: the %T differs", name, got)
		}
	}
}

func TestBilevelIsBlackBelowHalf(t *testing.T) {
	got, err := tiff.Decode(bytes.NewReader(encoded(t, figure(), Options{Color: colorspace.Options{Model: colorspace.Bilevel}})))
	if err != nil {
		t.Fatal(err)
	}
	gray := pixelsOfPNG(t, ourpng.Options{Background: color.White, Color: colorspace.Options{Model: colorspace.Gray}})
	for i, v := range straight(got).Pix {
		if want := gray.Pix[i] / 128 * 255; v != want {
			t.Fatalf("pixel %d is %d for the grey %d", i/4, v, gray.Pix[i])
		}
	}
}

func TestLibtiffReadsItBack(t *testing.T) {
	testtool.Need(t, "tiffinfo")
	read := func(opts Options, lines ...string) []byte {
		name := filepath.Join(t.TempDir(), "a.tif")
		if err := os.WriteFile(name, encoded(t, figure(), opts), 0o600); err != nil {
			t.Fatal(err)
		}
		var warnings strings.Builder
		command := exec.Command("tiffinfo", "-d", name)
		command.Stderr = &warnings
		said, err := command.Output()
		head, dump, _ := strings.Cut(string(said), "Strip 0:")
		samples, _ := hex.DecodeString(regexp.MustCompile(`Strip \d+:|\s`).ReplaceAllString(dump, ""))
		for _, line := range lines {
			if err != nil || warnings.Len() > 0 || !strings.Contains(head, line) {
				t.Fatalf("want %q: %v %s\n%s", line, err, &warnings, head)
			}
		}
		return samples
	}
	got := read(Options{DPI: 127.25}, "Resolution: 127.25, 127.25 pixels/inch", "unassoc-alpha", "LZW", "DocumentName: Größe", "ImageDescription: A ramp")
	if !bytes.Equal(got, pixelsOfPNG(t, ourpng.Options{DPI: 127.25}).Pix) {
		t.Error("the pixels are not those of the PNG")
	}
	inks := read(Options{Color: colorspace.Options{Model: colorspace.CMYK}}, "separated")
	if got := inks[4*(30*61+30):][:4]; !bytes.Equal(got, []byte{10, 20, 30, 40}) {
		t.Errorf("a CMYK paint has the inks %v", got)
	}
}

func TestBytesDoNotDependOnThreadsOrMemory(t *testing.T) {
	for _, colors := range []colorspace.Options{{}, {Model: colorspace.CMYK}} {
		var twiceDrawn bytes.Buffer
		last := 0
		opts := Options{Threads: 5, Color: colors, Progress: func(done, total int) {
			if done <= last || total != 531 {
				t.Errorf("progress goes from %d to %d of %d", last, done, total)
			}
			last = done
		}}
		if err := encode(t.Context(), &twiceDrawn, figure(), opts, new(job.Report), 100); err != nil {
			t.Fatal(err)
		}
		if last != 531 || !bytes.Equal(twiceDrawn.Bytes(), encoded(t, figure(), Options{Threads: 1, Color: colors})) {
			t.Errorf("%v: the files differ, or progress ends at %d", colors.Model, last)
		}
	}
}

type fullDisk struct{ room int }

func (d *fullDisk) Write(p []byte) (int, error) {
	if d.room -= len(p); d.room < 0 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

func TestFailuresAreReported(t *testing.T) {
	cmyk := Options{Color: colorspace.Options{Model: colorspace.CMYK}, DPI: 400}
	if err := encode(t.Context(), &fullDisk{3000}, figure(), cmyk, new(job.Report), 0); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("a full disk gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cmyk.Progress, cmyk.Threads = func(int, int) { cancel() }, 1
	if _, err := Encode(ctx, io.Discard, figure(), cmyk); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gives %v", err)
	}
	for _, s := range []*scene.Scene{nil, scene.New(0, 5)} {
		if _, err := Encode(t.Context(), io.Discard, s, Options{}); err == nil {
			t.Error("a scene without a page gives no error")
		}
	}
}

// The lengths pass each point where codes grow or the table is cleared, with the last code.
func TestLZW(t *testing.T) {
	random, z := rand.New(rand.NewPCG(5, 6)), new(lzw)
	noise := make([]byte, 4400)
	for i := range noise {
		noise[i] = byte(random.Uint32())
	}
	inputs := [][]byte{make([]byte, 100_000)}
	for _, around := range []int{1, 245, 760, 1800, 3920} {
		for n := range 60 {
			inputs = append(inputs, noise[:around+n])
		}
	}
	for _, want := range inputs {
		got, err := io.ReadAll(xlzw.NewReader(bytes.NewReader(z.append(nil, want)), xlzw.MSB, 8))
		if err != nil || !bytes.Equal(got, want) {
			t.Fatalf("%d bytes come back as %d: %v", len(want), len(got), err)
		}
	}
}
