package ps_test

import (
	"bytes"
	"encoding/ascii85"
	"image"
	"image/color"
	"image/jpeg"
	"io"
	"math/rand/v2"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

var dataBlock = regexp.MustCompile(`ReusableStreamDecode filter([^~]*)~>`)

// blocks returns the binary data in the file.
func (f file) blocks(t *testing.T) (blocks [][]byte) {
	for _, m := range dataBlock.FindAllStringSubmatch(f.text, -1) {
		data, err := io.ReadAll(ascii85.NewDecoder(strings.NewReader(m[1])))
		if err != nil {
			t.Fatal(err)
		}
		blocks = append(blocks, data)
	}
	return blocks
}

// ramps returns a colour and a grey image that change smoothly.
func ramps() []image.Image {
	colored, gray := image.NewRGBA(image.Rect(0, 0, 64, 64)), image.NewGray(image.Rect(0, 0, 64, 64))
	for y := range 64 {
		for x := range 64 {
			colored.Set(x, y, color.RGBA{uint8(4 * x), uint8(4 * y), 90, 255})
			gray.Set(x, y, color.Gray{Y: uint8(3*x + y)})
		}
	}
	return []image.Image{colored, gray}
}

func TestJPEGPassesThroughOnceEvenUnderAVeil(t *testing.T) {
	for _, m := range ramps() {
		var data bytes.Buffer
		if err := jpeg.Encode(&data, m, &jpeg.Options{Quality: 95}); err != nil {
			t.Fatal(err)
		}
		img, err := scene.NewJPEG(data.Bytes())
		if err != nil {
			t.Fatal(err)
		}
		s := scene.New(160, 80)
		s.Image(img, path.Translate(8, 8), scene.Smooth)
		s.Image(img, path.Rotate(0.2).Then(path.Translate(90, 2)), scene.Smooth)
		s.Fill(path.Circle(80, 40, 35), faint(red))
		f := save(t, ps.Options{Strict: true}, s)
		if blocks := f.blocks(t); len(blocks) != 1 || !bytes.Equal(blocks[0], data.Bytes()) {
			t.Errorf("%T: the file has %d blocks of data, want the JPEG alone", m, len(blocks))
		}
		f.mustMatch(t, readback.Tolerance{Levels: 5})
	}
}

func TestImages(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	noise := func(side int, opaque bool) *scene.Image {
		m := image.NewNRGBA(image.Rect(0, 0, side, side))
		for i := range m.Pix {
			if m.Pix[i] = uint8(random.IntN(256)); i%4 == 3 && opaque {
				m.Pix[i] = 0xff
			} else if i%12 == 3 {
				m.Pix[i] = 0
			}
		}
		img, err := scene.NewImage(m)
		if err != nil {
			t.Fatal(err)
		}
		return img
	}
	for name, img := range map[string]*scene.Image{"opaque": noise(4, true), "translucent": noise(4, false), "fine": noise(300, false)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			width, _ := img.Size()
			fit := path.Scale(60/float64(width), 60/float64(width))
			s := scene.New(240, 90)
			s.Fill(path.Rectangle(0, 40, 240, 20), green)
			s.Image(img, fit.Then(path.Translate(10, 10)), scene.Nearest)
			s.Image(img, fit.Then(path.Translate(80, 10)), scene.Smooth)
			s.Image(img, fit.Then(path.Rotate(0.3)).Then(path.Translate(175, 5)), scene.Smooth)
			save(t, ps.Options{Strict: true}, s).mustMatch(t, readback.Tolerance{Levels: 6})
		})
	}
}

func TestAZoomedInsetIsPreparedOnce(t *testing.T) {
	img, err := scene.NewImage(image.NewGray(image.Rect(0, 0, 400, 400)))
	if err != nil {
		t.Fatal(err)
	}
	allocated := func(dots int) uint64 {
		s := scene.New(200, 150)
		s.Image(img, path.Matrix(30, 0, 0, 30, -6000, -6000), scene.Smooth)
		scatter(s, dot(faint(blue)), dots, path.XYWH(0, 0, 200, 150))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		save(t, ps.Options{}, s)
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if few, many := allocated(2), allocated(40); many > 4*few {
		t.Errorf("2 dots over it take %d bytes, and 40 take %d", few, many)
	}
}
