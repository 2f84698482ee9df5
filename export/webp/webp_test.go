package webp

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	stdpng "image/png"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	xwebp "golang.org/x/image/webp"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/options"
	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/internal/testing/goldenscenes"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func decoded(t *testing.T, file []byte, decode func(io.Reader) (image.Image, error)) bitmap {
	t.Helper()
	m, err := decode(bytes.NewReader(file))
	check(t, err)
	b := bitmap{width: m.Bounds().Dx()}
	for i := range b.width * m.Bounds().Dy() {
		c := color.NRGBAModel.Convert(m.At(i%b.width, i/b.width)).(color.NRGBA)
		b.pixels = append(b.pixels, binary.BigEndian.Uint32([]byte{c.A, c.R, c.G, c.B}))
	}
	return b
}

func byLibwebp(t *testing.T, file []byte) bitmap {
	t.Helper()
	testtool.Need(t, "dwebp")
	name := filepath.Join(t.TempDir(), "a.webp")
	check(t, os.WriteFile(name, file, 0o600))
	out, err := exec.Command("dwebp", name, "-o", "-").Output()
	check(t, err)
	return decoded(t, out, stdpng.Decode)
}

func (m bitmap) equal(other bitmap) bool {
	return m.width == other.width && slices.Equal(m.pixels, other.pixels)
}

func (m bitmap) encoded() []byte { return bitmap{slices.Clone(m.pixels), m.width}.file(nil, nil, nil) }

// randomBitmap mixes colours, runs, copies from near and far, and slopes. Zero colours are any.
func randomBitmap(random *rand.Rand, width, height, colors int) bitmap {
	m := bitmap{make([]uint32, 0, width*height), width}
	slopes := colors == 0 && random.IntN(2) == 0
	for len(m.pixels) < width*height {
		at := len(m.pixels)
		distance := []int{1, width, random.IntN(8)*width + random.IntN(17) - 8, random.IntN(at + 1)}[random.IntN(4)]
		switch {
		case slopes && random.IntN(50) > 0:
			x, y := uint32(at%width), uint32(at/width)
			m.pixels = append(m.pixels, (x*y+random.Uint32N(2))%256<<16|(3*x+y*y)%256<<8|x*x%256|(250+y)<<24)
		case distance >= 1 && distance <= at && random.IntN(2) == 0:
			for range random.IntN(1 << random.IntN(7)) {
				m.pixels = append(m.pixels, m.pixels[len(m.pixels)-distance])
			}
		case colors > 0:
			m.pixels = append(m.pixels, random.Uint32N(uint32(colors))*0x9e3779b1)
		default:
			m.pixels = append(m.pixels, random.Uint32())
		}
	}
	m.pixels = m.pixels[:width*height]
	return m
}

func TestRandomPicturesComeBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 200 {
		colors := []int{0, 1, 2, 3, 4, 5, 16, 17, 256, 257, 0, 0}[i%12]
		m := randomBitmap(random, 1+random.IntN(1<<random.IntN(8)), 1+random.IntN(60), colors)
		file := m.encoded()
		if !decoded(t, file, xwebp.Decode).equal(m) || testtool.Exhaustive() && !byLibwebp(t, file).equal(m) {
			t.Fatalf("picture %d, of %d by %d, has changed", i, m.width, m.height())
		}
	}
}

func TestEveryNeighborHasItsCode(t *testing.T) {
	const width = 40
	random, count := rand.New(rand.NewPCG(3, 4)), 0
	for distance, code := range distanceCodes(width) {
		if code == 0 {
			continue
		}
		count++
		m := bitmap{make([]uint32, 9*width), width}
		for i := range m.pixels {
			m.pixels[i] = random.Uint32()
			if i >= 8*width {
				m.pixels[i] = m.pixels[i-distance]
			}
		}
		if copies := findCopies(nil, m); copies[0].distanceCode != int32(code) || !decoded(t, m.encoded(), xwebp.Decode).equal(m) {
			t.Errorf("the distance %d does not have the code %d", distance, code)
		}
	}
	if count != neighbors {
		t.Errorf("there are %d codes", count)
	}
}

// Some pixels repeat as far away as a copy can reach, and some one pixel farther.
func TestTheLimitsOfSizeLengthAndDistance(t *testing.T) {
	m := bitmap{make([]uint32, maxSide*65), maxSide}
	random := rand.New(rand.NewPCG(5, 6))
	for i := range 600 {
		m.pixels[i] = random.Uint32()
		m.pixels[i+maxDistance+i/300] = m.pixels[i]
	}
	if !byLibwebp(t, m.encoded()).equal(m) {
		t.Error("the picture has changed")
	}
}

func TestEachTransformIsChosenWhereItPays(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	tile := randomBitmap(random, 8, 8, 0)
	for name, c := range map[string]struct {
		pixel func(x, y uint32) uint32
		most  int // bytes for 4096 pixels
	}{
		"two colours": {func(_, _ uint32) uint32 { return 0x12345678 * random.Uint32N(2) }, 620},
		"a slope":     {func(x, y uint32) uint32 { return 0xff000000 | x*3<<16 | y*2<<8 | (x + y) }, 330},
		"tiles":       {func(x, y uint32) uint32 { return tile.pixels[y%8*8+x%8] }, 400},
		"300 colours": {func(_, _ uint32) uint32 { return uint32(rand.NewPCG(random.Uint64N(300), 0).Uint64()) }, 7800},
	} {
		m := bitmap{width: 64}
		for i := range uint32(64 * 64) {
			m.pixels = append(m.pixels, c.pixel(i%64, i/64))
		}
		if size := len(m.encoded()); size > c.most {
			t.Errorf("%s: %d bytes, want at most %d", name, size, c.most)
		}
	}
}

// bothFiles returns a scene as WebP and as PNG.
func bothFiles(t *testing.T, s *scene.Scene, opts Options) (webpFile, pngFile []byte) {
	t.Helper()
	var ours, theirs bytes.Buffer
	_, err := Encode(t.Context(), &ours, s, opts)
	check(t, err)
	_, err = png.Encode(t.Context(), &theirs, s, options.For[png.Options](opts))
	check(t, err)
	return ours.Bytes(), theirs.Bytes()
}

func someScenes(t *testing.T) (scenes []*scene.Scene) {
	for _, c := range goldenscenes.All() {
		if testtool.Exhaustive() || slices.Contains([]string{"jpeg", "text", "translucency"}, c.Name) {
			s, err := c.Build()
			check(t, err)
			scenes = append(scenes, s)
		}
	}
	return scenes
}

func TestLibwebpReadsThePixelsOfThePNG(t *testing.T) {
	for i, s := range someScenes(t) {
		opts := Options{DPI: 110, Color: colorspace.Options{Model: []colorspace.Model{colorspace.RGB, colorspace.Gray, colorspace.SRGB}[i%3]}}
		file, want := bothFiles(t, s, opts)
		if !byLibwebp(t, file).equal(decoded(t, want, stdpng.Decode)) {
			t.Errorf("scene %d has other pixels", i)
		}
	}
}

func TestChromiumReadsThePixelsOfThePNG(t *testing.T) {
	if !testtool.Exhaustive() {
		t.Skip("starting a browser is for the full sweep")
	}
	var pairs strings.Builder
	for _, s := range someScenes(t) {
		file, want := bothFiles(t, s, Options{})
		fmt.Fprintf(&pairs, "[%q,%q],", base64.StdEncoding.EncodeToString(file), base64.StdEncoding.EncodeToString(want))
	}
	// A 2D canvas would multiply by alpha, which the two decoders round differently.
	got := readback.Browse(t, `<output id="result"></output><script>
		const load = (type, data) => Object.assign(new Image(), {src: "data:image/" + type + ";base64," + data});
		const pairs = [`+pairs.String()+`].map(([webp, png]) => [load("webp", webp), load("png", png)]);
		const gl = document.createElement("canvas").getContext("webgl");
		function pixels(image) {
			const texture = gl.createTexture(), data = new Uint8Array(4 * image.width * image.height);
			gl.bindTexture(gl.TEXTURE_2D, texture);
			gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
			gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
			gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
			gl.readPixels(0, 0, image.width, image.height, gl.RGBA, gl.UNSIGNED_BYTE, data);
			return data.some((v) => v > 0) ? data.join() : NaN;
		}
		onload = () => result.textContent = pairs.filter(([a, b]) => pixels(a) != pixels(b)).length + " differ";
		</script>`, "--use-angle=swiftshader", "--enable-unsafe-swiftshader")
	if got != "0 differ" {
		t.Error(got)
	}
}

func TestTheContainer(t *testing.T) {
	s := scene.New(300, 2)
	plain, _ := bothFiles(t, s, Options{Background: color.White})
	if string(plain[8:16]) != "WEBPVP8L" || plain[24]&0x10 != 0 {
		t.Errorf("an opaque picture without metadata starts with %q", plain[:25])
	}
	s.SetMetadata(scene.Metadata{Title: "Odd"})
	file, _ := bothFiles(t, s, Options{Color: colorspace.Options{Model: colorspace.SRGB}})
	chunks, rest := "", file[12:]
	for len(rest) > 0 {
		chunks += string(rest[:4])
		rest = rest[8+(binary.LittleEndian.Uint32(rest[4:])+1)&^1:]
	}
	if chunks != "VP8XICCPVP8LXMP " || string(file[20:30]) != "\x34\x00\x00\x00\x2b\x01\x00\x01\x00\x00" ||
		int(binary.LittleEndian.Uint32(file[4:])) != len(file)-8 || !bytes.Contains(file, []byte(">Odd<")) {
		t.Errorf("the chunks are %q, after %q", chunks, file[:30])
	}
}

func TestFailuresWriteNothing(t *testing.T) {
	s := scene.New(200, 200)
	s.Fill(path.Circle(100, 100, 90), color.Black)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cancelWhenDrawn := func(done, total int) {
		if done == total-1 {
			cancel()
		}
	}
	for _, c := range []struct {
		want string
		opts Options
	}{
		{"at most 16384", Options{DPI: 96 * 82}},
		{"cannot be written as", Options{Strict: true, Color: colorspace.Options{Model: colorspace.CMYK}}},
		{"canceled", Options{Progress: cancelWhenDrawn}},
	} {
		var file bytes.Buffer
		if _, err := Encode(ctx, &file, s, c.opts); !strings.Contains(fmt.Sprint(err), c.want) || file.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q", err, file.Len(), c.want)
		}
	}
	reader, closed := io.Pipe()
	check(t, reader.Close())
	if _, err := Encode(t.Context(), closed, s, Options{}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a closed pipe gives %v", err)
	}
	var last [2]int
	_, err := Encode(t.Context(), io.Discard, s, Options{Progress: func(done, total int) { last = [2]int{done, total} }})
	if err != nil || last != [2]int{201, 201} {
		t.Errorf("got %v, and progress ends at %v", err, last)
	}
}
