package pages

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func TestFormatOf(t *testing.T) {
	for start, want := range map[string]Format{
		"%PDF-1.7": PDF, "junk\n%PDF-1.3\n%!": PDF, "%!PS-Adobe-3.0\n%%Title: an EPSF in it": PostScript, "\x04%!": PostScript,
		"%!PS-Adobe-3.0 EPSF-3.0": EPS, "%%!PS-Adobe-3.0 EPSF-3.0": EPS, "\xc5\xd0\xd3\xc6": EPS, "%!PS\n%PDF-1.4 was its source": PostScript,
		"<svg><text>100%! %PDF-": SVG, "\x1f\x8b%!": SVG, "MM\x00*": TIFF,
	} {
		if got := FormatOf([]byte(start)); got != want {
			t.Errorf("%q is %s, want %s", start, got, want)
		}
	}
}

// flag returns a file of one inch by a half, whose left half is red.
func flag(t *testing.T, opts export.Options) []byte {
	t.Helper()
	s := scene.New(96, 48)
	s.Fill(path.Rectangle(0, 0, 48, 48), color.NRGBA{R: 0xff, A: 0xff})
	var file bytes.Buffer
	if _, err := export.Encode(t.Context(), &file, s, opts); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func checkFlag(t *testing.T, file []byte, reader string, pages int, paper uint8) *Document {
	t.Helper()
	d, err := Open(t.Context(), file, Options{DPI: 48, Reader: reader})
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	m, err := d.Page(pages - 1)
	if err != nil || d.Count != pages || m.Bounds() != image.Rect(0, 0, 48, 24) || d.Warnings != nil {
		t.Fatalf("got %v, %d pages and the warnings %q", err, d.Count, d.Warnings)
	}
	left, right := color.RGBAModel.Convert(m.At(5, 5)).(color.RGBA), color.RGBAModel.Convert(m.At(40, 5)).(color.RGBA)
	if left.R < 250 || left.G > 5 || right != (color.RGBA{paper, paper, paper, paper}) {
		t.Errorf("the halves are %v and %v", left, right)
	}
	return d
}

func TestEveryFormatIsRead(t *testing.T) {
	testtool.Need(t, "gs", "mutool", "pdftoppm")
	for format := export.PNG; format <= export.WebP; format++ {
		t.Run(format.String(), func(t *testing.T) {
			file, paper := flag(t, export.Options{Format: format, DPI: 48}), uint8(0)
			if FormatOf(file).OnPaper() {
				paper = 0xff
			}
			if _, err := os.Stat(checkFlag(t, file, "", 1, paper).folder); err == nil {
				t.Error("the temporary folder is still there")
			}
			if format != export.PS && format != export.EPS { // which would be valid programs
				d, err := Open(t.Context(), file[:40], Options{})
				if err == nil {
					_, err = d.Page(0)
				}
				if err == nil {
					t.Error("a file that is cut short gives no error")
				}
			}
		})
	}
	for earlier, want := range map[string]string{"": "MuPDF 1.", "poppler 0.1": "poppler 2"} {
		if d := checkFlag(t, flag(t, export.Options{Format: export.PDF}), earlier, 1, 0xff); !strings.HasPrefix(d.Reader, want) {
			t.Errorf("after %q, the reader is %q", earlier, d.Reader)
		}
	}
	checkFlag(t, append([]byte("%"), flag(t, export.Options{Format: export.EPS})...), "", 1, 0xff)
}

func TestTIFFCanHaveInksAndPages(t *testing.T) {
	inks := flag(t, export.Options{Format: export.TIFF, DPI: 48, Color: colorspace.Options{Model: colorspace.CMYK}})
	checkFlag(t, inks, "", 1, 0xff)
	const loop = "II*\x00\x08\x00\x00\x00\x00\x00\x08\x00\x00\x00"
	if _, err := Open(t.Context(), []byte(loop), Options{}); !strings.Contains(fmt.Sprint(err), "damaged") {
		t.Errorf("a loop of pages gives %v", err)
	}
	testtool.Need(t, "tiffcp")
	t.Chdir(t.TempDir())
	err := errors.Join(os.WriteFile("a.tif", flag(t, export.Options{Format: export.TIFF}), 0o600), os.WriteFile("b.tif", inks, 0o600),
		exec.Command("tiffcp", "-B", "a.tif", "b.tif", "both.tif").Run())
	both, _ := os.ReadFile("both.tif")
	if err != nil {
		t.Fatal(err)
	}
	checkFlag(t, both, "", 2, 0xff)
}

func TestLossyWebPIsNotWashedOut(t *testing.T) {
	testtool.Need(t, "cwebp")
	cmd := exec.Command("cwebp", "-q", "100", "-o", "-", "--", "-")
	cmd.Stdin = bytes.NewReader(flag(t, export.Options{Format: export.PNG, DPI: 48}))
	file, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	checkFlag(t, file, "", 1, 0)
}

func TestAnEndlessProgramCanBeCancelled(t *testing.T) {
	testtool.Need(t, "gs")
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := Open(ctx, []byte("%!\n{} loop"), Options{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}
