package svg_test

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

type element struct {
	name, text string
	attributes map[string]string
}

// document is the elements of a file, in order, as encoding/xml reads them.
type document []*element

func encode(t *testing.T, s *scene.Scene, opts svg.Options) (d document) {
	t.Helper()
	var file bytes.Buffer
	if _, err := svg.Encode(t.Context(), &file, s, opts); err != nil {
		t.Fatal(err)
	}
	var open document
	for decoder := xml.NewDecoder(&file); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return d
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			e := &element{name: token.Name.Local, attributes: map[string]string{}}
			for _, a := range token.Attr {
				e.attributes[a.Name.Local] = a.Value
			}
			d, open = append(d, e), append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if len(open) > 0 {
				open[len(open)-1].text += string(token)
			}
		}
	}
}

func (d document) all(name string) document {
	return slices.DeleteFunc(slices.Clone(d), func(e *element) bool { return e.name != name })
}

func (d document) values(attribute string) (values []string) {
	for _, e := range d {
		if v, ok := e.attributes[attribute]; ok {
			values = append(values, v)
		}
	}
	return values
}

func TestPathDataIsAccurate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	v := func() float64 { return []float64{0, 0.5, 1, 300 * random.Float64(), random.Float64()}[random.IntN(5)] }
	p := path.Rectangle(0, 0, 300, 300)
	for range 5000 {
		[]func(){
			func() { p.MoveTo(v(), v()); p.LineTo(v(), v()) }, func() { p.LineTo(v(), v()) }, p.Close,
			func() { p.QuadTo(v(), v(), v(), v()) }, func() { p.CubicTo(v(), v(), v(), v(), v(), v()) },
		}[random.IntN(5)]()
	}
	s := scene.New(300, 300)
	s.Fill(p, color.Black)
	got, err := path.Parse(encode(t, s, svg.Options{}).values("d")[0])
	if err != nil || !slices.Equal(got.Verbs(), p.Verbs()) {
		t.Fatalf("the segments differ (%v)", err)
	}
	for i, q := range got.Points() {
		if q.Sub(p.Points()[i]).Length() > 0.0071 {
			t.Fatalf("point %d is %v, want %v", i, q, p.Points()[i])
		}
	}
}

func TestStringsStayText(t *testing.T) {
	const hostile = ")\\ ]]> </title><script>\"'&amp;\r\n\t日本語 😀"
	s := scene.New(10, 10)
	s.Link(path.XYWH(0, 0, 5, 5), "https://example.com/"+hostile)
	d := encode(t, s, svg.Options{Title: hostile + "\x00\x1b\xff\uffff"})
	if got := d.all("title")[0].text; got != hostile+"\ufffd\ufffd\ufffd\ufffd" {
		t.Errorf("the title is %q", got)
	}
	if got := d.values("href"); !slices.Equal(got, []string{"https://example.com/" + hostile}) || len(d.all("script")) > 0 {
		t.Errorf("the links are %q", got)
	}
}

func clipped(radius float64) *scene.Scene {
	s := scene.New(20, 20)
	s.Clip(path.Circle(10, 10, 8), func() { s.Fill(path.Circle(0, 0, radius), scene.Hatch(color.Black, 1, 3, 1)) })
	return s
}

func TestIDsDoNotClash(t *testing.T) {
	a, b := encode(t, clipped(12), svg.Options{}).values("id"), encode(t, clipped(13), svg.Options{}).values("id")
	if len(a) == 0 || slices.ContainsFunc(a, func(id string) bool { return slices.Contains(b, id) }) {
		t.Errorf("two drawings have the ids %q and %q", a, b)
	}
	for _, id := range encode(t, clipped(12), svg.Options{IDPrefix: "fig_1"}).values("id") {
		if !strings.HasPrefix(id, "fig_1") {
			t.Errorf("the id %q lacks the prefix", id)
		}
	}
	for _, prefix := range []string{"1a", "a\"", "a b", "é"} {
		if _, err := svg.Encode(t.Context(), io.Discard, clipped(12), svg.Options{IDPrefix: prefix}); err == nil {
			t.Errorf("the prefix %q is accepted", prefix)
		}
	}
}

func TestJPEGLosesOnlyItsOrientation(t *testing.T) {
	var plain bytes.Buffer
	if err := jpeg.Encode(&plain, image.NewGray(image.Rect(0, 0, 8, 4)), nil); err != nil {
		t.Fatal(err)
	}
	oriented := func(orientation byte) []byte {
		exif := "\xff\xe1\x00\x22Exif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00"
		return slices.Concat(plain.Bytes()[:2], []byte(exif), []byte{orientation, 0, 0, 0, 0, 0, 0}, plain.Bytes()[2:])
	}
	for orientation, want := range map[byte][]byte{1: oriented(1), 6: plain.Bytes()} {
		img, err := scene.NewJPEG(oriented(orientation))
		if err != nil {
			t.Fatal(err)
		}
		s := scene.New(8, 4)
		s.Image(img, path.Affine{}, scene.Smooth)
		got := encode(t, s, svg.Options{}).all("image").values("href")[0]
		if got != "data:image/jpeg;base64,"+base64.StdEncoding.EncodeToString(want) {
			t.Errorf("orientation %d: the image is %.80s...", orientation, got)
		}
	}
}

func TestALongPageKeepsItsOrder(t *testing.T) {
	const count = 40_000 // a few megabytes
	s := scene.New(count, 10)
	s.Clip(path.Circle(0, 0, 2*count), func() {
		for i := range count {
			s.Fill(path.Circle(float64(i), 5, 1), color.Black)
		}
	})
	data := encode(t, s, svg.Options{}).all("circle").values("cx")
	if len(data) != count {
		t.Fatalf("there are %d circles", len(data))
	}
	for i, x := range data {
		if x != strconv.Itoa(i) {
			t.Fatalf("circle %d is at %s", i, x)
		}
	}
}

// A browser would draw a document in its place at the size of the filter's units, and blur it.
func TestAPixelatedImageInAFilterIsItsOwnFile(t *testing.T) {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 4, 2))); err != nil {
		t.Fatal(err)
	}
	for attributes, wantBitmap := range map[string]bool{
		`image-rendering="optimizeSpeed"`: true, "": false, `image-rendering="optimizeSpeed" preserveAspectRatio="xMinYMin slice"`: false,
	} {
		s, _, err := svgread.Read(t.Context(), strings.NewReader(`<svg width="40" height="40"><filter id="f" x="0" y="0" width="1" height="1"><feImage `+attributes+
			` href="data:image/png;base64,`+base64.StdEncoding.EncodeToString(file.Bytes())+`"/></filter><rect width="40" height="40" filter="url(#f)"/></svg>`), svgread.Options{})
		if err != nil {
			t.Fatal(err)
		}
		written := encode(t, s, svg.Options{}).all("feImage")
		data, isBitmap := strings.CutPrefix(written.values("href")[0], "data:image/png;base64,")
		if isBitmap != wantBitmap {
			t.Errorf("with %s, the image is %.40s", attributes, data)
		} else if isBitmap {
			size, err := png.DecodeConfig(base64.NewDecoder(base64.StdEncoding, strings.NewReader(data)))
			if place := slices.Concat(written.values("y"), written.values("height")); err != nil || size.Width < 40 || !slices.Equal(place, []string{"10", "20"}) {
				t.Errorf("the bitmap is %d wide, with the y and height %q: %v", size.Width, place, err)
			}
		}
	}
}
