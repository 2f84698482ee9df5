package ps_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/image/draw"

	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// A file is what was written for some scenes.
type file struct {
	name     string
	text     string
	warnings []scene.Warning
	pages    []*scene.Scene
	opts     ps.Options
}

// save writes EPS for one page and PostScript for more, and checks the structure.
func save(t *testing.T, opts ps.Options, pages ...*scene.Scene) file {
	t.Helper()
	f := file{name: filepath.Join(t.ArtifactDir(), "test.ps"), pages: pages, opts: opts}
	var out bytes.Buffer
	var err error
	if len(pages) == 1 {
		f.name = filepath.Join(t.ArtifactDir(), "test.eps")
		f.warnings, err = ps.EncodeEPS(t.Context(), &out, pages[0], opts)
	} else {
		f.warnings, err = ps.Encode(t.Context(), &out, pages, opts)
	}
	if err != nil {
		t.Fatal(err)
	}
	f.text = out.String()
	f.write(t, f.text)
	checkStructure(t, f)
	return f
}

func (f file) write(t *testing.T, text string) {
	t.Helper()
	if err := os.WriteFile(f.name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

var structure = regexp.MustCompile(`^!PS-Adobe-3.0 BoundingBox HiResBoundingBox Creator Orientation (Title )?(For )?LanguageLevel DocumentData ` +
	`Pages PageOrder (DocumentMedia (\+ )*)?DocumentSuppliedResources (\+ )*EndComments ` +
	`BeginProlog BeginResource EndResource EndProlog BeginSetup (BeginFeature EndFeature )?(BeginResource EndResource )*EndSetup ` +
	`(Page (PageMedia )?PageBoundingBox BeginPageSetup EndPageSetup PageTrailer )+Trailer EOF $`)

func checkStructure(t *testing.T, f file) {
	t.Helper()
	var comments strings.Builder
	for line := range strings.Lines(f.text) {
		line = strings.TrimSuffix(line, "\n")
		if len(line) > 255 || strings.ContainsFunc(line, func(r rune) bool { return r < ' ' || r > '~' }) {
			t.Fatalf("the line %q is not short and 7-bit", line)
		}
		if strings.HasPrefix(line, "%") {
			comments.WriteString(strings.Trim(strings.Fields(line)[0], "%:") + " ")
		}
	}
	if got := comments.String(); !structure.MatchString(got) || strings.Count(got, " Page ") != len(f.pages) {
		t.Fatalf("the comments do not conform: %s", got)
	}
}

// mustBeVectors fails the test if anything became a bitmap.
func (f file) mustBeVectors(t *testing.T) file {
	t.Helper()
	if f.warnings != nil {
		t.Errorf("warnings: %v", f.warnings)
	}
	return f
}

// mustMatch has Ghostscript draw the file, and compares that with our own pixels.
func (f file) mustMatch(t *testing.T, tolerance readback.Tolerance) {
	t.Helper()
	var want []image.Image
	for _, s := range f.pages {
		// Drawn large and shrunk, as the reader's are, edges that meet blend alike.
		large, err := raster.Render(t.Context(), s, raster.Options{DPI: 4 * 96, Background: f.opts.Background})
		if err != nil {
			t.Fatal(err)
		}
		m := image.NewRGBA(image.Rectangle{Max: large.Rect.Max.Div(4)})
		average := draw.Kernel{Support: 0.5, At: func(float64) float64 { return 1 }}
		average.Scale(m, m.Rect, large, large.Rect, draw.Src, nil)
		want = append(want, m)
	}
	readback.Check(t, f.name, tolerance, want...)
}

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	testtool.Need(t, program)
	out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out)
	}
	return string(out)
}

// distill returns the name of the file as a PDF.
func (f file) distill(t *testing.T) string {
	t.Helper()
	pdf := f.name + ".pdf"
	if said := output(t, "gs", "-q", "-dEPSCrop", "-sDEVICE=pdfwrite", "-o", pdf, f.name); said != "" {
		t.Errorf("Ghostscript says: %s", said)
	}
	return pdf
}

func TestBoundingBoxes(t *testing.T) {
	for _, c := range []struct {
		width, height float64
		whole, exact  string
	}{
		{96, 48, "72 36", "72 36"},
		{80 * scene.Millimeter, 1, "227 1", "226.7717 .75"},
		{7 * scene.Point, 595 * scene.Point, "7 595", "7 595"},
	} {
		f := save(t, ps.Options{}, scene.New(c.width, c.height))
		want := fmt.Sprintf("%%!PS-Adobe-3.0 EPSF-3.0\n%%%%BoundingBox: 0 0 %s\n%%%%HiResBoundingBox: 0 0 %s", c.whole, c.exact)
		if !strings.HasPrefix(f.text, want) {
			t.Errorf("%g by %g starts\n%s\nwant\n%s", c.width, c.height, f.text[:len(want)], want)
		}
	}
}

func TestPagesKeepTheirSizesAndStandAlone(t *testing.T) {
	marker := scene.New(0, 0)
	marker.Fill(path.Circle(0, 0, 9), color.NRGBA{200, 0, 0, 200})
	var pages []*scene.Scene
	for _, size := range []path.Point{{X: 96, Y: 48}, {X: 32, Y: 200}, {X: 64, Y: 64}} {
		s := scene.New(size.X, size.Y)
		s.Place(marker, path.Translate(size.X-12, size.Y-12))
		pages = append(pages, s)
	}
	f := save(t, ps.Options{Background: color.NRGBA{0, 80, 255, 60}}, pages...).mustBeVectors(t)
	f.mustMatch(t, readback.Tolerance{})
	if n := strings.Count(f.text, " c\n"); n != 8 {
		t.Errorf("the file has %d curves, want the 8 of one circle", n)
	}

	// A spooler prints the last page alone by cutting the others out.
	f.write(t, f.text[:strings.Index(f.text, "%%Page: 1")]+f.text[strings.Index(f.text, "%%Page: 3"):])
	f.pages = pages[2:]
	f.mustMatch(t, readback.Tolerance{})
}

func TestFigureLeavesItsHostAsItWas(t *testing.T) {
	f := save(t, ps.Options{Title: "figure"}, randomScene(3, true))
	for _, forbidden := range []string{"setpagedevice", "initgraphics", "initclip", "initmatrix", "DOCINFO"} {
		if strings.Contains(f.text, forbidden) {
			t.Errorf("the figure uses %s", forbidden)
		}
	}
	const report = "count = countdictstack = matrix currentmatrix == currentlinewidth ="
	said := output(t, "gs", "-q", "-dNODISPLAY", "-dNOEPS", "-dBATCH", "-dNOPAUSE", "-c", "/showpage{}def 3 setlinewidth "+report, "-f", f.name, "-c", report)
	if before, after := said[:len(said)/2], said[len(said)/2:]; before != after {
		t.Errorf("the state before and after differs:\n%s", said)
	}
}

func TestStringsStayText(t *testing.T) {
	const author = "Zoë 日本語 😀)"
	title := "a) (error) print \\ ]]> <script>\n%%EOF\r%!" + strings.Repeat("%%Page: (", 60)
	s := scene.New(96, 96)
	s.Link(path.XYWH(0, 0, 48, 24), "https://example.com/a)\\(é b\n"+strings.Repeat("%%", 200))
	pdf := save(t, ps.Options{Title: title, Author: author}, s, s).mustBeVectors(t).distill(t)
	info := output(t, "pdfinfo", pdf) + output(t, "pdfinfo", "-url", pdf)
	for _, want := range []string{"a) (error) print \\ ]]> <script>", strings.Repeat("%%Page: (", 60), author,
		"https://example.com/a)\\(%C3%A9%20b%0A" + strings.Repeat("%%", 200) + "\n"} {
		if !strings.Contains(info, want) {
			t.Errorf("pdfinfo does not find %q in\n%s", want, info)
		}
	}
	save(t, ps.Options{Title: title, Author: "\xff\x00"}, s).distill(t)
}

// Numbers that round to zero make matrices singular and dashes illegal.
func TestVanishingSizes(t *testing.T) {
	img, err := scene.NewImage(ramps()[0])
	if err != nil {
		t.Fatal(err)
	}
	marker := dot(faint(red))
	for _, m := range []path.Affine{path.Scale(1e-30, 1e-30), path.Scale(1, 1e-30), path.Scale(1e-5, 1).Then(path.Rotate(1))} {
		s := scene.New(40, 40)
		s.Transform(m, func() {
			text.Draw(s, "small", 1, 20, text.Style{})
			s.Stroke(path.Circle(20, 20, 10), red, outline.Pen{Dashes: []float64{2}})
			s.Fill(path.Circle(20, 20, 10), scene.Hatch(red, 1, 2, 0))
			s.Fill(path.Circle(20, 20, 10), scene.RadialGradient{Radius: 30, Stops: []scene.Stop{{Color: red}, {Offset: 1, Color: blue}}})
			s.Image(img, path.Affine{}, scene.Smooth)
			scatter(s, marker, 2, path.XYWH(5, 5, 30, 30))
		})
		// A device paints every pixel that is touched, so a hairline may show.
		save(t, ps.Options{}, s).mustMatch(t, readback.Tolerance{Levels: 20})
	}
}

func TestFilledLinesLeaveNoHairline(t *testing.T) {
	p, err := path.Parse("M5 5H35M5 8L20 11L35 14zM5 20H35V35H5z")
	if err != nil {
		t.Fatal(err)
	}
	s := scene.New(40, 40)
	s.Fill(p, color.Black)
	s.Clip(path.Polyline(path.Pt(2, 2), path.Pt(2, 38)), func() { s.Fill(path.Rectangle(0, 0, 40, 40), color.Black) })
	s.Clip(path.Polyline(path.Pt(2, 2), path.Pt(38, 18)), func() { s.Fill(path.Rectangle(0, 0, 40, 40), color.Black) })
	save(t, ps.Options{}, s).mustMatch(t, readback.Tolerance{})
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestErrors(t *testing.T) {
	good, broken := scene.New(10, 10), scene.New(10, 10)
	broken.Fill(path.Circle(math.NaN(), 0, 1), color.Black)
	blended := scene.New(10, 10)
	blended.Layer(1, scene.BlendMultiply, func() { blended.Fill(path.Circle(5, 5, 4), color.Black) })
	canceled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, c := range map[string]struct {
		ctx   context.Context
		pages []*scene.Scene
		opts  ps.Options
	}{
		"no pages":           {t.Context(), nil, ps.Options{}},
		"page 2: scene.Fill": {t.Context(), []*scene.Scene{good, broken}, ps.Options{}},
		"scene is nil":       {t.Context(), []*scene.Scene{nil}, ps.Options{}},
		"no area":            {t.Context(), []*scene.Scene{scene.New(0, 5)}, ps.Options{}},
		"DPI is -1":          {t.Context(), []*scene.Scene{good}, ps.Options{DPI: -1}},
		"lower the DPI":      {t.Context(), []*scene.Scene{blended}, ps.Options{DPI: 1e9}},
		"background":         {t.Context(), []*scene.Scene{good}, ps.Options{Background: color.RGBA{R: 9}}},
		"no blend modes":     {t.Context(), []*scene.Scene{good, blended}, ps.Options{Strict: true}},
		"canceled":           {canceled, []*scene.Scene{good}, ps.Options{}},
	} {
		var out bytes.Buffer
		_, err := ps.Encode(c.ctx, &out, c.pages, c.opts)
		if err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %v after %d bytes, want an error about %q and none", err, out.Len(), want)
		}
		if c.opts.Strict && !errors.As(err, new(scene.Warning)) {
			t.Errorf("%v is not a warning", err)
		}
	}
	if _, err := ps.EncodeEPS(t.Context(), fullDisk{}, good, ps.Options{}); !errors.Is(err, errFull) {
		t.Errorf("got %v, want the writer's error", err)
	}
}

func TestADistillerReadsTheTitleOfAFigure(t *testing.T) {
	for _, title := range []string{"Plain", "Bézier – “curves” ﬁž", `(a) 5% \101 (b`, "曲线 (é) 😀", "þÿ"} {
		info := output(t, "pdfinfo", save(t, ps.Options{Title: title, Author: "Zoë"}, scene.New(96, 96)).distill(t))
		for key, want := range map[string]string{"Title": title, "Author": "Zoë"} {
			if !regexp.MustCompile("(?m)^" + key + ": +" + regexp.QuoteMeta(want) + "$").MatchString(info) {
				t.Errorf("the %s is not %q in\n%s", key, want, info)
			}
		}
	}
}
