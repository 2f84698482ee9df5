package png

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	stdpng "image/png"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// A painter gives the colour of each pixel.
type painter func(x, y int) color.NRGBA

func (p painter) image(width, height int) *image.NRGBA {
	m := image.NewNRGBA(image.Rect(0, 0, width, height))
	eachPixel(m.Rect, func(x, y int) { m.SetNRGBA(x, y, p(x, y)) })
	return m
}

func eachPixel(r image.Rectangle, visit func(x, y int)) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			visit(x, y)
		}
	}
}

func scramble(x, y int) uint32 {
	h := (uint32(x)*0x9e3779b1 ^ uint32(y)*0x85ebca6b) * 0xc2b2ae35
	return (h ^ h>>15) * 0x27d4eb2f
}

func blocks(colors int, alpha uint8) painter {
	return func(x, y int) color.NRGBA {
		i := (x/3 + y/2*101) % colors
		return color.NRGBA{uint8(i), uint8(i>>8) + 7, 200, alpha}
	}
}

func grays(alphaStep int) painter {
	return func(x, y int) color.NRGBA { return color.NRGBA{uint8(x), uint8(x), uint8(x), uint8(255 - y*alphaStep)} }
}

func ramp(x, y int) color.NRGBA {
	t := (5*x + 2*y) / 7
	return color.NRGBA{uint8(t / 4), uint8(200 - t/7), uint8(90 + t/5), 0xff}
}

func grain(x, y int) color.NRGBA {
	h := scramble(x, y)
	return color.NRGBA{uint8(x) + uint8(h>>29), uint8(y) + uint8(h>>26&7), uint8(x+y) + uint8(h>>23&7), 0xff}
}

func static(x, y int) color.NRGBA {
	h := scramble(x, y)
	return color.NRGBA{uint8(h >> 24), uint8(h >> 16), uint8(h >> 8), uint8(h)}
}

type sampleKind struct {
	name      string
	paint     painter
	colorType colorType
	depth     byte
}

func sampleKinds() []sampleKind {
	return []sampleKind{
		{"one colour", blocks(1, 255), indexed, 1},
		{"three colours", blocks(3, 255), indexed, 2},
		{"five translucent colours", blocks(5, 90), indexed, 4},
		{"256 invisible colours", blocks(256, 0), indexed, 8},
		{"257 colours", blocks(257, 255), rgb, 8},
		{"grey", grays(0), gray, 8},
		{"translucent grey", grays(1), grayAlpha, 8},
		{"ramp", ramp, rgb, 8},
		{"grain", grain, rgb, 8},
		{"static", static, rgba, 8},
	}
}

func encodeImage(t *testing.T, m image.Image) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := EncodeImage(&b, m); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func decode(t *testing.T, file []byte) image.Image {
	t.Helper()
	m, err := stdpng.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// typeOf returns the colour type and bit depth in a file's header.
func typeOf(file []byte) (colorType, byte) { return colorType(file[25]), file[24] }

// checkPixels fails unless the file decodes to want, after both pass through model.
func checkPixels(t *testing.T, file []byte, want image.Image, model color.Model) {
	t.Helper()
	got, r := decode(t, file), want.Bounds()
	if got.Bounds().Size() != r.Size() {
		t.Fatalf("the size is %v, want %v", got.Bounds().Size(), r.Size())
	}
	eachPixel(r, func(x, y int) {
		if g, w := model.Convert(got.At(x-r.Min.X, y-r.Min.Y)), model.Convert(want.At(x, y)); g != w {
			t.Fatalf("pixel (%d, %d) of %v is %v, want %v", x, y, r, g, w)
		}
	})
}

func TestColorTypeSuitsThePixels(t *testing.T) {
	for _, k := range sampleKinds() {
		t.Run(k.name, func(t *testing.T) {
			m := k.paint.image(701, 400) // two strips
			file := encodeImage(t, m)
			if colorType, depth := typeOf(file); colorType != k.colorType || depth != k.depth {
				t.Errorf("colour type %d at %d bits, want %d at %d", colorType, depth, k.colorType, k.depth)
			}
			checkPixels(t, file, m, color.NRGBAModel)
		})
	}
}

func TestAwkwardSizesAndSubimages(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, k := range sampleKinds() {
		whole := k.paint.image(90, 90)
		parts := []image.Image{whole.SubImage(image.Rect(89, 89, 90, 90)), k.paint.image(1, 40_000), k.paint.image(40_000, 2)}
		for range 30 {
			x, y := r.IntN(90), r.IntN(90)
			parts = append(parts, whole.SubImage(image.Rect(x, y, x+1+r.IntN(90), y+1+r.IntN(90))))
		}
		for _, m := range parts {
			checkPixels(t, encodeImage(t, m), m, color.NRGBAModel)
		}
	}
}

func TestPremultipliedPixelsRoundToNearest(t *testing.T) {
	// Truncation would give 127 for 1/2 and 84 for 66/199.
	for _, c := range []struct {
		filler painter
		in     color.RGBA
		want   color.NRGBA
	}{
		{blocks(2, 255), color.RGBA{1, 0, 2, 2}, color.NRGBA{128, 0, 255, 2}},
		{grays(0), color.RGBA{66, 66, 66, 199}, color.NRGBA{85, 85, 85, 199}},
		{grain, color.RGBA{66, 199, 0, 199}, color.NRGBA{85, 255, 0, 199}},
	} {
		m := (*image.RGBA)(c.filler.image(300, 10))
		m.SetRGBA(5, 5, c.in)
		if got := decode(t, encodeImage(t, m)).At(5, 5); got != c.want {
			t.Errorf("%v became %v, want %v", c.in, got, c.want)
		}
	}
}

func TestOtherImageTypesLoseNothing(t *testing.T) {
	r := image.Rect(-3, 5, 60, 50)
	fill := func(pix []byte) {
		for i := range pix {
			pix[i] = uint8(scramble(i, 0) >> 24)
		}
	}
	grey, grey16, alpha, alpha16 := image.NewGray(r), image.NewGray16(r), image.NewAlpha(r), image.NewAlpha16(r)
	wide, opaqueWide, cmyk := image.NewNRGBA64(r), image.NewRGBA64(r), image.NewCMYK(r)
	video := image.NewYCbCr(r, image.YCbCrSubsampleRatio444)
	paletted := image.NewPaletted(r, color.Palette{color.NRGBA{201, 3, 77, 2}, color.White})
	for _, pix := range [][]byte{grey.Pix, grey16.Pix, alpha.Pix, alpha16.Pix, wide.Pix, opaqueWide.Pix, cmyk.Pix, video.Y, video.Cb} {
		fill(pix)
	}
	for i := 6; i < len(opaqueWide.Pix); i += 8 {
		opaqueWide.Pix[i], opaqueWide.Pix[i+1] = 0xff, 0xff
	}
	paletted.SetColorIndex(7, 7, 1)
	for _, m := range []image.Image{grey, grey16, alpha, alpha16, wide, opaqueWide} {
		checkPixels(t, encodeImage(t, m), m, color.NRGBA64Model)
	}
	for _, m := range []image.Image{cmyk, video, paletted} {
		checkPixels(t, encodeImage(t, m), m, color.NRGBAModel)
	}
}

func TestFilesAreNoLargerThanImagePNGs(t *testing.T) {
	ratio := 1.0
	for _, k := range sampleKinds() {
		m := k.paint.image(701, 400)
		var theirs bytes.Buffer
		if err := stdpng.Encode(&theirs, m); err != nil {
			t.Fatal(err)
		}
		ours := len(encodeImage(t, m))
		t.Logf("%s: %d against %d", k.name, ours, theirs.Len())
		if ours > theirs.Len()*11/10+500 {
			t.Errorf("%s: %d bytes, against %d from image/png", k.name, ours, theirs.Len())
		}
		ratio *= float64(ours) / float64(theirs.Len())
	}
	if ratio > 1 {
		t.Errorf("the product of the ratios of size is %g", ratio)
	}
}

func TestImageBytesAreTheSameEverywhere(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, threads := range []int{1, 5} {
		runtime.GOMAXPROCS(threads)
		var crc uint32
		for _, k := range sampleKinds() {
			crc = crc32.Update(crc, crc32.MakeTable(crc32.Castagnoli), encodeImage(t, k.paint.image(701, 800)))
		}
		if want := uint32(0xbddc650b); crc != want {
			t.Errorf("%d threads: the files have CRC %#x, want %#x", threads, crc, want)
		}
	}
}

func pngcheck(t *testing.T, file []byte) string {
	t.Helper()
	testtool.Need(t, "pngcheck")
	name := filepath.Join(t.TempDir(), "a.png")
	if err := os.WriteFile(name, file, 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command("pngcheck", "-v", name).CombinedOutput()
	if err != nil {
		t.Errorf("pngcheck: %v\n%s", err, out)
	}
	return string(out)
}

func TestPngcheckAcceptsImages(t *testing.T) {
	for _, k := range sampleKinds() {
		pngcheck(t, encodeImage(t, k.paint.image(701, 400)))
		pngcheck(t, encodeImage(t, k.paint.image(1, 1)))
	}
}

func TestBadImagesAreRefused(t *testing.T) {
	for _, c := range []struct {
		m    image.Image
		want string
	}{
		{nil, "nil"},
		{(*image.RGBA)(nil), "nil"},
		{image.NewRGBA(image.Rect(0, 0, 0, 5)), "0 by 5"},
		{&image.NRGBA{Pix: make([]byte, 15), Stride: 8, Rect: image.Rect(0, 0, 2, 2)}, "does not fit in 15 bytes"},
		{&image.RGBA{Pix: []byte{0, 0, 0, 0, 0, 9, 0, 8}, Stride: 8, Rect: image.Rect(3, 4, 5, 5)}, "(4,4) is color.RGBA{0 9 0 8}"},
		{image.NewPaletted(image.Rect(0, 0, 1, 1), color.Palette{color.RGBA{R: 1}}), "above its alpha"},
		{image.NewUniform(color.White), "2000000000 by 2000000000"},
		{image.Rect(0, 0, 1<<20, 1<<20), "the most that can be converted"},
	} {
		var b bytes.Buffer
		if err := EncodeImage(&b, c.m); err == nil || !strings.Contains(err.Error(), c.want) || b.Len() > 0 {
			t.Errorf("%T: error %v after %d bytes, want %q", c.m, err, b.Len(), c.want)
		}
	}
}

// A faultyWriter fails, or only writes short if err is nil, at one call.
type faultyWriter struct {
	calls, failAt int
	err           error
}

func (w *faultyWriter) Write(b []byte) (int, error) {
	if w.calls++; w.calls == w.failAt {
		return len(b) / 2, w.err
	}
	return len(b), nil
}

// checkWriteErrors makes each of encode's writes fail in turn.
func checkWriteErrors(t *testing.T, encode func(io.Writer) error) {
	t.Helper()
	var sound faultyWriter
	if err := encode(&sound); err != nil || sound.calls < 4 {
		t.Fatalf("error %v after %d writes", err, sound.calls)
	}
	for failAt := 1; failAt <= sound.calls; failAt++ {
		w, want := faultyWriter{failAt: failAt}, io.ErrShortWrite
		if failAt%2 == 1 {
			w.err = fmt.Errorf("disk full at write %d", failAt)
			want = w.err
		}
		if err := encode(&w); !errors.Is(err, want) || w.calls != failAt {
			t.Errorf("error %v after %d writes, want %v after %d", err, w.calls, want, failAt)
		}
	}
}

func TestEncodeImageReturnsWriteErrors(t *testing.T) {
	m := painter(grain).image(1024, 1024)
	checkWriteErrors(t, func(w io.Writer) error { return EncodeImage(w, m) })
}
