package pdf_test

import (
	"bytes"
	"compress/zlib"
	"encoding/xml"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/pdf"
	"github.com/casteljau/casteljau/internal/testing/goldenscenes"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// An object is the dictionary of an indirect object, and its stream if it has one.
type object struct{ dict, stream string }

// objects returns those of a file, with Flate undone.
func objects(t *testing.T, file []byte) (found []object) {
	t.Helper()
	start := regexp.MustCompile(`(?s)^\d+ 0 obj\n(.*?)(?:/Length (\d+)>>\nstream\n|\nendobj\n)`)
	for rest := file[bytes.Index(file, []byte(" 0 obj"))-1:]; !bytes.HasPrefix(rest, []byte("xref\n")); {
		match := start.FindSubmatch(rest)
		if match == nil {
			t.Fatalf("no object starts at %.40q", rest)
		}
		o, length := object{dict: string(match[1])}, 0
		if rest = rest[len(match[0]):]; match[2] != nil {
			length, _ = strconv.Atoi(string(match[2]))
			o.stream, rest = string(rest[:length]), bytes.TrimPrefix(rest[length:], []byte("\nendstream\nendobj\n"))
		}
		if r, err := zlib.NewReader(strings.NewReader(o.stream)); err == nil && strings.Contains(o.dict, "/FlateDecode") {
			plain, _ := io.ReadAll(r)
			o.stream = string(plain)
		}
		found = append(found, o)
	}
	return found
}

// isContent reports whether o is the content of a page, a form or a tile.
func (o object) isContent() bool {
	return o.dict == "<<" || o.dict == "<</Filter/FlateDecode" && !strings.Contains(o.stream, "begincmap") || strings.Contains(o.dict, "/BBox")
}

// operators returns the words of a content stream, without its strings.
func (o object) operators() []string {
	return strings.Fields(regexp.MustCompile(`(?s)\((?:\\.|[^\\)])*\)`).ReplaceAllString(o.stream, ""))
}

func deepestSave(content object) (deepest int) {
	depth := 0
	for _, word := range content.operators() {
		depth += map[string]int{"q": 1, "Q": -1}[word]
		deepest = max(deepest, depth)
	}
	return deepest
}

// archiveFaults checks those rules of PDF/A-2b that this writer could break.
func archiveFaults(t *testing.T, file []byte) (faults []string) {
	t.Helper()
	fault := func(broken bool, rule string) {
		if broken && !slices.Contains(faults, rule) {
			faults = append(faults, rule)
		}
	}
	all := objects(t, file)
	has := func(parts ...string) func(object) bool {
		return func(o object) bool {
			return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(o.dict, part) })
		}
	}
	fault(!regexp.MustCompile(`/ID\[<\w{32}><\w{32}>\]>>\nstartxref`).Match(file), "identifier")
	fault(!slices.ContainsFunc(all, has("/Catalog", "/Metadata", "/S/GTS_PDFA1", "/DestOutputProfile")), "output intent")
	var claim struct {
		Description struct {
			Part        string `xml:"http://www.aiim.org/pdfa/ns/id/ part,attr"`
			Conformance string `xml:"http://www.aiim.org/pdfa/ns/id/ conformance,attr"`
		} `xml:"RDF>Description"`
	}
	i := slices.IndexFunc(all, has("/Type/Metadata"))
	fault(i < 0 || xml.Unmarshal([]byte(all[i].stream), &claim) != nil || claim.Description.Part+claim.Description.Conformance != "2B", "claim")
	// Device colours other than grey must be those of the intent's profile.
	foreign := map[string][]string{"RGB": {"rg", "RG"}, "CMYK": {"k", "K"}}
	for _, o := range all {
		if strings.HasPrefix(o.dict, "<</N ") {
			delete(foreign, strings.TrimSpace(o.stream[16:20]))
		}
	}
	for _, o := range all {
		fault(has("/Interpolate true")(o), "interpolation")
		fault(has("/Type/Annot")(o) && !has("/F 4")(o), "printable links")
		fault(has("/Type/FontDescriptor")(o) && !has("/FontFile")(o), "embedded fonts")
		fault(o.isContent() && deepestSave(o) > 28, "saved states")
		for _, s := range regexp.MustCompile(`\([^)]*|<[0-9A-F]+`).FindAllString(o.dict, -1) {
			fault(len(s) > map[byte]int{'(': 32767, '<': 2 * 32767}[s[0]], "long strings")
		}
		for space, operators := range foreign {
			fault(has("/Device"+space)(o) || o.isContent() && slices.ContainsFunc(o.operators(), func(word string) bool {
				return slices.Contains(operators, word)
			}), "device colours")
		}
	}
	return faults
}

func TestArchivesKeepTheRules(t *testing.T) {
	awkward := scene.New(96, 96)
	awkward.SetMetadata(scene.Metadata{Title: "<&\x00\xff", Description: strings.Repeat("😀", 20000), AltText: strings.Repeat("é", 20000)})
	awkward.Link(path.XYWH(0, 0, 9, 9), "https://example.org/")
	awkward.Link(path.XYWH(0, 0, 9, 9), strings.Repeat("x", 40000))
	awkward.Link(path.XYWH(0, 0, 9, 9), "#page=2")
	awkward.Bookmark(path.Pt(5, 5), strings.Repeat("é", 20000), 1)
	pages := []*scene.Scene{awkward}
	for _, c := range goldenscenes.All() {
		if testtool.Exhaustive() || slices.Contains([]string{"jpeg", "text", "mask-luminance"}, c.Name) {
			s, err := c.Build()
			if err != nil {
				t.Fatal(err)
			}
			pages = append(pages, s)
		}
	}
	faultsWith := func(opts pdf.Options) []string {
		var file bytes.Buffer
		opts.DPI = 96
		if _, err := pdf.Encode(t.Context(), &file, pages, opts); err != nil {
			t.Fatal(err)
		}
		return archiveFaults(t, file.Bytes())
	}
	if got := faultsWith(pdf.Options{}); len(got) != 6 {
		t.Errorf("an ordinary PDF should break six rules, but breaks %q", got)
	}
	for _, model := range []colorspace.Model{colorspace.RGB, colorspace.SRGB, colorspace.Gray} {
		if got := faultsWith(pdf.Options{PDFA: true, Color: colorspace.Options{Model: model}}); got != nil {
			t.Errorf("in %v, the file breaks the rules on %q", model, got)
		}
	}
}

func TestWhatCannotBeArchivedIsRefused(t *testing.T) {
	for want, s := range map[string]*scene.Scene{"is 1.5 by 75 points": scene.New(2, 100), "is 75 by 15000 points": scene.New(100, 20000)} {
		var file bytes.Buffer
		if _, err := pdf.Encode(t.Context(), &file, []*scene.Scene{s}, pdf.Options{PDFA: true}); err == nil || !strings.Contains(err.Error(), want) || file.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q", err, file.Len(), want)
		}
	}
}
