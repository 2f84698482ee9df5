package subset_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/internal/subset"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
)

// run returns a program's output, and fails the test if it complains.
func run(t *testing.T, program string, args ...string) []byte {
	t.Helper()
	testtool.Need(t, program)
	var complaints bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 && program != "mutool" { // which warns that it has no colour management
		t.Fatalf("%s: %v\n%s%s", program, err, out, &complaints)
	}
	return out
}

func save(t *testing.T, name string, data []byte) string {
	t.Helper()
	name = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(name, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

// asPostScript shows codes at 200 points on a page of 400.
func asPostScript(t *testing.T, f *subset.Font, codes []byte) string {
	return save(t, "font.ps", fmt.Appendf(nil, "%%!PS\n<</PageSize[400 400]>>setpagedevice\n%s"+
		"/%s 200 selectfont 20 150 moveto<%x>show showpage\n", f.Type1(), f.Name(), codes))
}

// asPDF is asPostScript for the CFF form.
func asPDF(t *testing.T, f *subset.Font, codes []byte) string {
	stream := func(keys string, data []byte) string {
		return fmt.Sprintf("<<%s/Length %d>>stream\n%s\nendstream", keys, len(data), data)
	}
	first, widths := f.Widths()
	for i := range widths {
		widths[i] *= 1000
	}
	objects := []string{
		"<</Type/Catalog/Pages 2 0 R>>",
		"<</Type/Pages/Count 1/Kids[3 0 R]>>",
		"<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 400]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>",
		stream("", fmt.Appendf(nil, "BT/F 200 Tf 20 150 Td<%x>Tj ET", codes)),
		fmt.Sprintf("<</Type/Font/Subtype/Type1/BaseFont/%s/FirstChar %d/LastChar %d/Widths%v/FontDescriptor 6 0 R/ToUnicode 8 0 R>>",
			f.Name(), first, first+len(widths)-1, widths),
		fmt.Sprintf("<</Type/FontDescriptor/FontName/%s/Flags 4/FontFile3 7 0 R>>", f.Name()),
		stream("/Subtype/Type1C", f.CFF()),
		stream("", f.ToUnicode()),
	}
	file, table := "%PDF-1.4\n", "xref\n0 9\n0000000000 65535 f \n"
	for i, object := range objects {
		table += fmt.Sprintf("%010d 00000 n \n", len(file))
		file += fmt.Sprintf("%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return save(t, "font.pdf", fmt.Appendf(nil, "%s%strailer<</Size 9/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n", file, table, len(file)))
}

func ghostscript(t *testing.T, device, file string, args ...string) []byte {
	return run(t, "gs", append(append([]string{"-q", "-sDEVICE=" + device, "-o", "-"}, args...), file)...)
}

// ink returns the area and the centre of what is black.
func ink(m image.Image) (area float64, center path.Point) {
	for y := range m.Bounds().Dy() {
		for x := range m.Bounds().Dx() {
			black := 1 - float64(color.GrayModel.Convert(m.At(x, y)).(color.Gray).Y)/255
			area, center = area+black, center.Add(path.Pt(float64(x)+0.5, float64(y)+0.5).Mul(black))
		}
	}
	return area, center.Mul(1 / area)
}

func TestReadersDrawTheOutline(t *testing.T) {
	// The square overlaps the disc, and must not cancel it.
	outline := path.Circle(0.2, -0.3, 0.2)
	outline.Append(path.Rectangle(0.1, -0.4, 0.2, 0.2))
	wantArea, wantCenter := 2*math.Pi*40*40, path.Pt(20+40+50, 250-60)
	for _, units := range []int{1000, 2048} {
		var set subset.Set
		c := add(t, &set, &oneShapeFont{"Disc", units, 0.5, outline}, 7, "é")
		codes := []byte{c.Code, c.Code}
		ps, pdf := asPostScript(t, c.Font, codes), asPDF(t, c.Font, codes)
		for reader, data := range map[string][]byte{
			"Ghostscript, Type 1": ghostscript(t, "pnggray", ps),
			"Ghostscript, CFF":    ghostscript(t, "pnggray", pdf),
			"MuPDF":               run(t, "mutool", "draw", "-q", "-F", "png", "-o", "-", pdf),
			"poppler":             run(t, "pdftoppm", "-png", "-r", "72", pdf),
		} {
			m, err := png.Decode(bytes.NewReader(data))
			if err != nil {
				t.Fatal(reader, err)
			}
			if area, center := ink(m); math.Abs(area/wantArea-1) > 0.01 || center.Sub(wantCenter).Length() > 1 {
				t.Errorf("%s, %d units: ink of %.0f around %v, want %.0f around %v", reader, units, area, center, wantArea, wantCenter)
			}
		}
	}
}

func TestReadersCopyTheText(t *testing.T) {
	texts := []string{"o", "ffi", "c", "é", "", "e\u0301", ")", "\\", "語", "𝛼", "o"}
	font := &oneShapeFont{"Narrow", 1000, 0.15, path.Rectangle(0, -0.5, 0.1, 0.5)}
	var set subset.Set
	var codes []byte
	for id, text := range texts {
		codes = append(codes, add(t, &set, font, uint32(id), text).Code)
	}
	f := set.Fonts()[0]
	withText := slices.Delete(slices.Clone(codes), 4, 5)
	distilled := save(t, "distilled.pdf", ghostscript(t, "pdfwrite", asPostScript(t, f, withText)))
	for form, pdf := range map[string]string{"CFF": asPDF(t, f, codes), "Type 1": distilled} {
		got := strings.Join(strings.Fields(string(run(t, "pdftotext", "-raw", pdf, "-"))), "")
		if want := strings.Join(texts, ""); got != want {
			t.Errorf("%s: copied %+q, want %+q", form, got, want)
		}
		row := strings.Join(strings.Fields(string(run(t, "pdffonts", pdf))), " ")
		if !strings.Contains(row, "+Narrow Type 1C") || !strings.Contains(row, " yes yes ") {
			t.Errorf("%s: not an embedded subset: %s", form, row)
		}
	}
}
