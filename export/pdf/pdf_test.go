package pdf_test

import (
	"bytes"
	"encoding/json"
	"image"
	"image/color"
	"image/jpeg"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/pdf"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func save(t *testing.T, opts pdf.Options, pages ...*scene.Scene) (name string, data []byte) {
	t.Helper()
	var file bytes.Buffer
	if warnings, err := pdf.Encode(t.Context(), &file, pages, opts); err != nil || warnings != nil {
		t.Fatal(warnings, err)
	}
	name = filepath.Join(t.ArtifactDir(), "test.pdf")
	if err := os.WriteFile(name, file.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	return name, file.Bytes()
}

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	testtool.Need(t, program)
	out, err := exec.CommandContext(t.Context(), program, args...).Output()
	if err != nil {
		t.Fatalf("%s: %v", program, err)
	}
	return string(out)
}

func TestPagesKeepTheirSizes(t *testing.T) {
	marker := scene.New(0, 0)
	marker.Fill(path.Circle(0, 0, 9), color.NRGBA{200, 0, 0, 200})
	background := color.NRGBA{0, 80, 255, 60}
	var pages []*scene.Scene
	var want []image.Image
	for _, size := range []path.Point{{X: 96, Y: 48}, {X: 30, Y: 200}, {X: 64, Y: 64}} {
		s := scene.New(size.X, size.Y)
		s.Place(marker, path.Translate(size.X-12, size.Y-12))
		m, err := raster.Render(t.Context(), s, raster.Options{Background: background})
		if err != nil {
			t.Fatal(err)
		}
		pages, want = append(pages, s), append(want, m)
	}
	name, data := save(t, pdf.Options{Background: background}, pages...)
	if n := bytes.Count(data, []byte("/Subtype/Form")); n != 1 {
		t.Errorf("the marker is stored %d times", n)
	}
	readback.Check(t, name, readback.Tolerance{}, want...)
}

func TestStringsStayText(t *testing.T) {
	const title, author = "a) \\ (b >> endobj", "Zoë\n日本語 😀)"
	s := scene.New(96, 96)
	s.Link(path.XYWH(0, 0, 48, 24), "https://example.com/a)\\(é b\n")
	name, _ := save(t, pdf.Options{Title: title, Author: author}, s)
	objects := strings.Join(strings.Fields(output(t, "qpdf", "--json=2", "--json-key=qpdf", name)), " ")
	quoted := func(s string) string {
		var b strings.Builder
		encoder := json.NewEncoder(&b)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode("u:" + s); err != nil {
			t.Fatal(err)
		}
		return strings.TrimSpace(b.String())
	}
	for _, want := range []string{`"/Title": ` + quoted(title), `"/Author": ` + quoted(author),
		`"/URI": ` + quoted("https://example.com/a)\\(%C3%A9%20b%0A"), `"/Rect": [ 0, 54, 36, 72 ]`} {
		if !strings.Contains(objects, want) {
			t.Errorf("qpdf does not find %s in %s", want, objects)
		}
	}
}

func TestJPEGPassesThrough(t *testing.T) {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, image.NewRGBA(image.Rect(0, 0, 8, 4)), nil); err != nil {
		t.Fatal(err)
	}
	img, err := scene.NewJPEG(file.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	s := scene.New(100, 100)
	s.Image(img, path.Scale(10, 10), scene.Smooth)
	s.Image(img, path.Rotate(1), scene.Smooth)
	if _, data := save(t, pdf.Options{}, s); bytes.Count(data, file.Bytes()) != 1 {
		t.Errorf("the file holds the JPEG %d times", bytes.Count(data, file.Bytes()))
	}
}

func TestBadPagesAreNamed(t *testing.T) {
	for want, pages := range map[string][]*scene.Scene{
		"no pages":                 nil,
		"page 2: the scene is nil": {scene.New(1, 1), nil},
		"page 1 is 1e+30 by 1":     {scene.New(1e30, 1)},
	} {
		if _, err := pdf.Encode(t.Context(), io.Discard, pages, pdf.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
