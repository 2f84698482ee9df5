package bitmap

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"image"
	"image/color"
	"image/jpeg"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/images/icc"
	"github.com/casteljau/casteljau/internal/images/jpegfile"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/internal/testing/testprofile"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

func decode(file string) (Bitmap, error) {
	return Decode(file, budget.New(context.Background(), budget.Amounts{budget.Bytes: 1 << 16, budget.ImagePixels: 1 << 12, budget.Steps: 1 << 16}))
}

func pixelsOf(b Bitmap) *image.NRGBA {
	s := scene.New(1, 1)
	s.Image(b.Image, path.Affine{}, scene.Nearest)
	l, _ := sceneaccess.Recorder(s).List()
	return l.Ops[0].Image.Pixels
}

func chunk(name, data string) string { return string(appendChunk(nil, name, []byte(data))) }

func packed(data string) string {
	var out bytes.Buffer
	w := zlib.NewWriter(&out)
	_, _ = w.Write([]byte(data))
	_ = w.Close()
	return out.String()
}

func numbers(values ...uint32) string {
	data, _ := binary.Append(nil, binary.BigEndian, values)
	return string(data)
}

// header starts a PNG file of 1 by 2 pixels.
func header(depthAndKind string) string {
	return pngSignature + chunk("IHDR", numbers(1, 2)+depthAndKind+"\x00\x00\x00")
}

func spoiled(s string) string { return s[:len(s)-1] + string([]byte{^s[len(s)-1]}) }

const rows = "\x00\xc8\x28\x28\x00\xc8\x28\x28" // two of the colour red

var (
	red            = color.NRGBA{200, 40, 40, 255}
	rgb, data, end = header("\x08\x02"), chunk("IDAT", packed(rows)), chunk("IEND", "")
)

type sample struct {
	file string
	want color.NRGBA // at 0, 1
}

func harmlessFlaws() map[string]sample {
	stream, indices := packed(rows), chunk("IDAT", packed("\x00\x00\x00\x00"))
	return map[string]sample{
		"bad check on a comment":         {rgb + spoiled(chunk("tEXt", "a\x00b")) + data + end, red},
		"bad check on gamma":             {rgb + spoiled(chunk("gAMA", numbers(100_000))) + data + end, red},
		"bad check on the end":           {rgb + data + spoiled(end), red},
		"bad check on sound pixels":      {rgb + spoiled(data) + end, red},
		"bad sum in a sound chunk":       {rgb + chunk("IDAT", spoiled(stream)) + end, red},
		"no sum":                         {rgb + chunk("IDAT", stream[:len(stream)-4]) + end, red},
		"no end":                         {rgb + data, red},
		"an end with data":               {rgb + data + chunk("IEND", "x"), red},
		"too many rows":                  {rgb + chunk("IDAT", packed(rows+rows)) + end, red},
		"a comment among the pixels":     {rgb + chunk("IDAT", stream[:5]) + chunk("tEXt", "a\x00b") + chunk("IDAT", stream[5:]) + end, red},
		"a colour key of the wrong size": {rgb + chunk("tRNS", "\x00\x01") + data + end, red},
		"a colour key beside alpha":      {header("\x08\x04") + chunk("tRNS", "\x00\x07") + chunk("IDAT", packed("\x00\x07\x80\x00\x07\x80")) + end, color.NRGBA{7, 7, 7, 128}},
		"a palette for greys":            {header("\x08\x00") + chunk("PLTE", "abc") + indices + end, color.NRGBA{A: 255}},
		"too long a palette":             {header("\x01\x03") + chunk("PLTE", "\xc8\x28\x28abcdef") + indices + end, red},
		"alpha before its palette":       {header("\x08\x03") + chunk("tRNS", "\x80") + chunk("PLTE", "abc") + indices + end, color.NRGBA{97, 98, 99, 128}},
		"interlaced, with no end":        {pngSignature + chunk("IHDR", numbers(1, 2)+"\x08\x02\x00\x00\x01") + data, red},
	}
}

func colorSpaces() map[string]sample {
	with := func(chunks ...string) string { return rgb + strings.Join(chunks, "") + data + end }
	profile := func(data []byte) string { return chunk("iCCP", "name\x00\x00"+packed(string(data))) }
	linear, usual := chunk("gAMA", numbers(100_000)), chunk("gAMA", numbers(45455))
	p3 := chunk("cHRM", numbers(31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000))
	swapped := color.NRGBA{40, 40, 200, 255}
	return map[string]sample{
		"linear gamma":                 {with(linear), color.NRGBA{229, 110, 110, 255}},
		"the usual gamma":              {with(usual), red},
		"sRGB spelled out":             {with(usual, chunk("cHRM", numbers(31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000))), red},
		"primaries of Display P3":      {with(usual, p3), color.NRGBA{220, 0, 17, 255}}, // these two are within 1 of Chromium,
		"primaries that are all zero":  {with(usual, chunk("cHRM", string(make([]byte, 32)))), red},
		"code points of Display P3":    {with(chunk("cICP", "\x0c\x0d\x00\x01"), linear), color.NRGBA{218, 0, 26, 255}},
		"sRGB overrides gamma":         {with(chunk("sRGB", "\x00"), linear), red},
		"a profile overrides gamma":    {with(profile(testprofile.Swapped()), linear), swapped},
		"a profile of sRGB":            {with(profile(icc.SRGB())), red},
		"a profile that is damaged":    {with(profile(testprofile.Swapped()[:300])), red},
		"a profile for other channels": {with(profile(testprofile.Press())), red},
	}
}

func TestPNG(t *testing.T) {
	for _, samples := range []map[string]sample{harmlessFlaws(), colorSpaces()} {
		for name, c := range samples {
			t.Run(name, func(t *testing.T) {
				b, err := decode(c.file)
				if err != nil || b.Flaw != nil {
					t.Fatal(err, b.Flaw)
				}
				if got := pixelsOf(b).NRGBAAt(0, 1); got != c.want {
					t.Errorf("got %v, want %v", got, c.want)
				}
			})
		}
	}
}

func TestPNGThatIsCutShortKeepsItsRows(t *testing.T) {
	b, err := decode(rgb + chunk("IDAT", packed(rows[:6])))
	if err != nil || b.Flaw == nil {
		t.Fatal(err, b.Flaw)
	}
	if m := pixelsOf(b); m.NRGBAAt(0, 0) != red || m.NRGBAAt(0, 1).A != 0 {
		t.Errorf("the pixels are %v", m.Pix)
	}
}

func TestOrientationInPNG(t *testing.T) {
	const quarterTurn = "MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"
	b, err := decode(rgb + chunk("eXIf", quarterTurn) + data + end)
	if err != nil || b.Size != path.Pt(2, 1) || b.Upright.Apply(path.Point{}) != path.Pt(2, 0) {
		t.Errorf("the size is %v and the map %v: %v", b.Size, b.Upright, err)
	}
}

func TestProfilesCountAgainstTheLimits(t *testing.T) {
	if _, err := decode(rgb + chunk("iCCP", "name\x00\x00"+packed(string(make([]byte, 1<<17)))) + data + end); err != error(budget.Exceeded{Resource: budget.Bytes}) { //nolint:errorlint // it is not wrapped
		t.Errorf("got %v", err)
	}
}

func read(t testing.TB, name string) string {
	t.Helper()
	file, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func TestWebP(t *testing.T) {
	const hasProfile = "\x20\x00\x00\x00\x0f\x00\x00\x0b\x00\x00"
	body := appendRIFFChunk(appendRIFFChunk([]byte("WEBP"), "VP8X", []byte(hasProfile)), "ICCP", testprofile.Swapped())
	blue := color.NRGBA{20, 60, 220, 128}
	for name, c := range map[string]struct {
		file        string
		left, right color.NRGBA
		corner      image.Point
		tolerance   int
	}{
		"lossless":       {read(t, "lossless.webp"), red, blue, image.Point{}, 0},
		"lossy":          {read(t, "lossy.webp"), red, blue, image.Point{}, 3},
		"animated":       {read(t, "animated.webp"), red, blue, image.Pt(4, 2), 0},
		"animated lossy": {read(t, "animated-lossy.webp"), red, blue, image.Pt(4, 2), 3},
		"with a profile": {string(appendRIFFChunk(nil, "RIFF", append(body, read(t, "lossless.webp")[12:]...))),
			color.NRGBA{40, 40, 200, 255}, color.NRGBA{220, 60, 20, 128}, image.Point{}, 0},
	} {
		b, err := decode(c.file)
		if err != nil {
			t.Fatal(name, err)
		}
		m := pixelsOf(b)
		left, right := m.NRGBAAt(c.corner.X, c.corner.Y), m.NRGBAAt(c.corner.X+15, c.corner.Y+11)
		if max(display.Contrast(left, c.left), display.Contrast(right, c.right)) > c.tolerance || m.NRGBAAt(c.corner.X-1, 0).A != 0 {
			t.Errorf("%s: the corners are %v and %v", name, left, right)
		}
	}
}

func TestJPEGWithAProfileThatIsCutShort(t *testing.T) {
	m := image.NewNRGBA(image.Rect(0, 0, 16, 64))
	copy(m.Pix, bytes.Repeat([]byte{200, 40, 40, 255}, 16*64))
	var plain bytes.Buffer
	if err := jpeg.Encode(&plain, m, nil); err != nil {
		t.Fatal(err)
	}
	file, _ := jpegfile.AppendProfile([]byte(jpegfile.Start), testprofile.Swapped())
	file = append(file, plain.Bytes()[2:]...)
	for _, missing := range []int{0, 2, 8} {
		b, err := decode(string(file[:len(file)-missing]))
		if err != nil || (b.Flaw != nil) != (missing > 2) {
			t.Fatal(missing, err, b.Flaw)
		}
		if got := pixelsOf(b).NRGBAAt(3, 3); display.Contrast(got, color.NRGBA{40, 40, 200, 255}) > 2 {
			t.Errorf("without %d bytes, the colour is %v", missing, got)
		}
	}
}

// FuzzDecode mends the checks of a PNG file's chunks if asked, or few changes would get past them.
func FuzzDecode(f *testing.F) {
	for _, c := range slices.AppendSeq(slices.Collect(maps.Values(harmlessFlaws())), maps.Values(colorSpaces())) {
		f.Add([]byte(c.file), true)
	}
	for _, name := range []string{"lossless.webp", "lossy.webp", "animated.webp", "animated-lossy.webp"} {
		f.Add([]byte(read(f, name)), false)
	}
	f.Fuzz(func(t *testing.T, file []byte, mend bool) {
		file = bytes.Clone(file)
		for rest := file[min(len(pngSignature), len(file)):]; mend && len(rest) >= 12; {
			size := min(binary.BigEndian.Uint32(rest), uint32(len(rest)-12))
			rest = rest[copy(rest, appendChunk(nil, string(rest[4:8]), rest[8:8+size])):]
		}
		if b, err := decode(string(file)); err == nil && b.Size.X*b.Size.Y != float64(len(pixelsOf(b).Pix)/4) {
			t.Errorf("the size %v is not that of the pixels", b.Size)
		}
	})
}
