package pdf_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// book returns pages of 300 by 300, 450 and 600 points.
func book() []*scene.Scene {
	pages := []*scene.Scene{scene.New(400, 400), scene.New(400, 600), scene.New(400, 800)}
	part := func(s *scene.Scene, name string, x, y float64) {
		s.Name(name, func() { s.Fill(path.Rectangle(x, y, 20, 20), color.Black) })
	}
	part(pages[1], "key", 40, 80)
	part(pages[2], "key", 80, 160)
	part(pages[2], "größe 1", -8, 40)
	for i, url := range []string{"#page=3&zoom=50", "#key", "#gr%C3%B6%C3%9Fe%201", "#nameddest=key", "https://example.org/#key"} {
		pages[0].Link(path.XYWH(0, 20*float64(i), 50, 10), url)
	}
	pages[2].Link(path.XYWH(0, 0, 9, 9), "#key")
	pages[2].Link(path.XYWH(0, 20, 9, 9), "#top")

	pages[0].Bookmark(path.Point{}, "One (1)", 1)
	pages[0].Bookmark(path.Pt(40, 80), "Deep", 3)
	inset := scene.New(10, 10)
	inset.Clip(path.Rectangle(0, 0, 1, 1), func() { inset.Bookmark(path.Pt(4, 8), "Bézier 曲線", 2) })
	pages[1].Place(inset, path.Matrix(2, 0, 0, 2, 100, 200))
	pages[1].Bookmark(path.Pt(0, 900), "Below", 3)
	pages[2].Bookmark(path.Point{}, "Two", 1)
	return pages
}

func saveBook(t *testing.T, pages []*scene.Scene, opts export.Options) string {
	t.Helper()
	var file bytes.Buffer
	name := filepath.Join(t.TempDir(), "book."+opts.Format.String())
	opts.Strict = true
	if _, err := export.EncodePages(t.Context(), &file, pages, opts); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, file.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func printed(t *testing.T, program string, args ...string) string {
	t.Helper()
	testtool.Need(t, program)
	out, err := exec.Command(program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out)
	}
	return strings.ReplaceAll(string(out), "warning: ICC support is not available\n", "")
}

func TestPDFJSFollowsBookmarksAndLinks(t *testing.T) {
	if !testtool.Exhaustive() {
		t.Skip("starting a browser is for the full sweep")
	}
	readback.NeedViewers(t)
	const want = `- One (1): page 1 at 0,300
-- Deep: page 1 at 30,240
-- Bézier 曲線: page 2 at 81,288
--- Below: page 2 at 0,0
- Two: page 3 at 0,600
1: page 3 at 0,600
1: page 2 at 30,390
1: page 3 at 0,570
1: page 2 at 30,390
1: https://example.org/#key
3: page 3 at 60,480
3: page 3 at 0,600
`
	got, err := readback.Navigation(saveBook(t, book(), export.Options{Format: export.PDF}))
	if err != nil || got != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestMuPDFFollowsBookmarksAndLinks(t *testing.T) {
	script := filepath.Join(t.TempDir(), "links.js")
	if err := os.WriteFile(script, []byte(`var d = new Document(scriptArgs[0]);
		for (var i = 0; i < d.countPages(); i++) d.loadPage(i).getLinks().forEach(function (link) { print(link.uri) })`), 0o600); err != nil {
		t.Fatal(err)
	}
	converted := filepath.Join(t.TempDir(), "converted.pdf")
	printed(t, "gs", "-q", "-sDEVICE=pdfwrite", "-o", converted, saveBook(t, book(), export.Options{Format: export.PS}))
	// MuPDF counts from the top.
	want := strings.Fields(`- "One (1)" 1,0,0   | "Deep" 1,30,60   - "Bézier 曲線" 2,81,162   | "Below" 2,0,450   | "Two" 3,0,0
		3,0,0 2,30,60 3,0,30 2,30,60 https://example.org/#key 3,60,120 3,0,0`)
	for _, name := range []string{saveBook(t, book(), export.Options{Format: export.PDF, PDFA: true}), converted} {
		said := printed(t, "mutool", "show", name, "outline") + printed(t, "mutool", "run", script, name)
		if got := strings.Fields(regexp.MustCompile(`#page=|&zoom=\w+`).ReplaceAllString(said, "")); !slices.Equal(got, want) {
			t.Errorf("%s has\n%s", name, said)
		}
		printed(t, "qpdf", "--check", name)
	}
}

func TestOutlineItemsAreChainedAndCounted(t *testing.T) {
	file, err := os.ReadFile(saveBook(t, book(), export.Options{Format: export.PDF}))
	if err != nil {
		t.Fatal(err)
	}
	find := func(start string) (number, dict string) {
		match := regexp.MustCompile(`(\d+) 0 obj\n(.*` + regexp.QuoteMeta(start) + `.*)`).FindSubmatch(file)
		return string(match[1]), string(match[2])
	}
	root, rootDict := find("/Type/Outlines")
	one, oneDict := find("(One ")
	two, twoDict := find("(Two)")
	_, deepDict := find("(Deep)")
	_, catalog := find("/Catalog")
	for _, c := range [][2]string{
		{rootDict, fmt.Sprintf("/First %s 0 R/Last %s 0 R/Count 5>>", one, two)}, {oneDict, "/Count 3>>"}, {oneDict, "/Parent " + root + " "},
		{twoDict, "/Prev " + one + " "}, {deepDict, "/Parent " + one + " "}, {catalog, "/PageMode/UseOutlines"},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("%s lacks %s", c[0], c[1])
		}
	}
}

func TestLinksThatLeadNowhereWarn(t *testing.T) {
	for _, c := range []struct {
		format           export.Format
		url, warning, in string
	}{
		{export.PDF, "#page=1", "", "/Dest"},
		{export.PDF, "#a b", "", "/Dest"},
		{export.PDF, "#page=2", "#page=2 was left out", ""},
		{export.PDF, "#page=0", "#page=0 was left out", ""},
		{export.PS, "#absent", "#absent was left out", ""},
		{export.EPS, "#key", "#fragment were left out", ""},
		{export.SVG, "#key", "", `href="#fig-key"`},
		{export.SVG, "#around", "", `href="#around"`},
		{export.SVG, "#a%20b", "cannot be an id", "href"},
		{export.SVG, "#page=1", "has no pages", "href"},
		{export.SVG, "bookmark", "bookmarks were left out", ""},
		{export.EPS, "bookmark", "bookmarks were left out", ""},
	} {
		s := scene.New(50, 50)
		s.Name("key", func() { s.Name("a b", func() { s.Fill(path.Circle(9, 9, 5), color.Black) }) })
		if c.url == "bookmark" {
			s.Bookmark(path.Point{}, "Title", 1)
		} else {
			s.Link(path.XYWH(0, 0, 9, 9), c.url)
		}
		var file strings.Builder
		warnings, err := export.Encode(t.Context(), &file, s, export.Options{Format: c.format, IDPrefix: "fig"})
		hasLink := regexp.MustCompile(`/Link|<a |/OUT`).MatchString(file.String())
		if err != nil || !strings.Contains(fmt.Sprint(warnings), c.warning) || c.warning == "" && warnings != nil ||
			!strings.Contains(file.String(), c.in) || hasLink != (c.in != "") {
			t.Errorf("%s in %v: got %v, %v and\n%s", c.url, c.format, warnings, err, &file)
		}
	}
}

func TestBadBookmarksAreErrors(t *testing.T) {
	for want, add := range map[string]func(*scene.Scene){
		"title is empty":      func(s *scene.Scene) { s.Bookmark(path.Point{}, "", 1) },
		"levels count from 1": func(s *scene.Scene) { s.Bookmark(path.Point{}, "a", 0) },
	} {
		s := scene.New(9, 9)
		add(s)
		if !strings.Contains(fmt.Sprint(s.Err()), want) {
			t.Errorf("got %v, want %q", s.Err(), want)
		}
	}
}

func TestTaggedPagesLieInOneDocumentElement(t *testing.T) {
	pages := []*scene.Scene{scene.New(9, 9), scene.New(9, 9)}
	pages[0].SetMetadata(scene.Metadata{AltText: "A chart"})
	got := printed(t, "pdfinfo", "-struct", saveBook(t, pages, export.Options{Format: export.PDF}))
	if !regexp.MustCompile(`^Document\n  Figure.*\n  Figure.*\n$`).MatchString(got) {
		t.Errorf("the structure is\n%s", got)
	}
}

func TestSRGBLabelsGraysToo(t *testing.T) {
	gray := image.NewGray(image.Rect(0, 0, 8, 8))
	var photo bytes.Buffer
	if err := jpeg.Encode(&photo, gray, nil); err != nil {
		t.Fatal(err)
	}
	fromJPEG, _ := scene.NewJPEG(photo.Bytes())
	fromPixels, _ := scene.NewImage(gray)
	s := scene.New(9, 9)
	s.Fill(path.Circle(4, 4, 3), color.Gray{Y: 128})
	s.Image(fromJPEG, path.Affine{}, scene.Nearest)
	s.Image(fromPixels, path.Translate(1, 1), scene.Nearest)
	for model, want := range map[colorspace.Model]int{colorspace.RGB: 3, colorspace.SRGB: 0} {
		file, err := os.ReadFile(saveBook(t, []*scene.Scene{s}, export.Options{Format: export.PDF, Color: colorspace.Options{Model: model}}))
		if err != nil {
			t.Fatal(err)
		}
		unlabelled := slices.DeleteFunc(objects(t, file), func(o object) bool {
			return !strings.Contains(o.dict, "/DeviceGray") && (!o.isContent() || !slices.Contains(o.operators(), "g"))
		})
		if len(unlabelled) != want {
			t.Errorf("in %v, %d objects have device greys, want %d", model, len(unlabelled), want)
		}
	}
}
