package readback

import (
	"image"
	"image/color"
	"image/draw"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// box returns a page of 80 by 40 pixels with a rectangle on it.
func box(r image.Rectangle, c color.Color) *image.RGBA {
	m := image.NewRGBA(image.Rect(0, 0, 80, 40))
	draw.Draw(m, r, image.NewUniform(c), image.Point{}, draw.Src)
	return m
}

func write(t *testing.T, name, contents string) string {
	t.Helper()
	name = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(name, []byte(contents), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

const eps = "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 60 30\n0 .4 .8 setrgbcolor 6 12 30 15 rectfill showpage\n"

func TestEveryReaderDrawsAtThePhysicalSize(t *testing.T) {
	want := box(image.Rect(8, 4, 48, 24), color.RGBA{0, 102, 204, 255})
	Check(t, write(t, "a.svg", `<svg xmlns="http://www.w3.org/2000/svg" width="60pt" height="30pt">`+
		`<rect x="8" y="4" width="40" height="20" fill="#06c"/></svg>`), Tolerance{}, want)
	name := write(t, "a.eps", eps)
	Check(t, name, Tolerance{}, want)
	testtool.Need(t, "gs")
	if said, err := exec.Command("gs", "-q", "-dEPSCrop", "-sDEVICE=pdfwrite", "-o", name+".pdf", name).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	Check(t, name+".pdf", Tolerance{}, want)
}

func TestAnythingSaidIsAnError(t *testing.T) {
	testtool.Need(t, "gs", "qpdf")
	name := write(t, "a.eps", eps+"(look out) =\n")
	if _, err := Readers(name)[0].Draw(name, 96); err == nil || !strings.Contains(err.Error(), "look out") {
		t.Errorf("got %v, want the warning", err)
	}
	if CheckPDF(write(t, "a.pdf", "%PDF-1.4\n")) == nil {
		t.Error("qpdf passed a file without pages")
	}
}

func TestCompare(t *testing.T) {
	r, gray := image.Rect(8, 4, 48, 24), color.Gray{Y: 100}
	softEdge, speck := box(r, gray), box(r, gray)
	draw.Draw(softEdge, image.Rect(48, 4, 49, 24), image.NewUniform(color.Gray{Y: 215}), image.Point{}, draw.Src)
	draw.Draw(speck, image.Rect(60, 30, 62, 32), image.NewUniform(color.Gray{Y: 200}), image.Point{}, draw.Src)
	for name, c := range map[string]struct {
		got  image.Image
		same bool
	}{
		"an edge off by a quarter pixel": {softEdge, true},
		"three levels off":               {box(r, color.Gray{Y: 103}), true},
		"four levels off":                {box(r, color.Gray{Y: 104}), false},
		"moved by a pixel":               {box(r.Add(image.Pt(1, 0)), gray), false},
		"a faint speck":                  {speck, false},
		"a smaller page":                 {box(r, gray).SubImage(image.Rect(0, 0, 78, 40)), false},
	} {
		if err := Compare(c.got, box(r, gray), Tolerance{}); (err == nil) != c.same {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
