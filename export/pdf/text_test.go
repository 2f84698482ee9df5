package pdf_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/casteljau/casteljau/export/pdf"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func line(t *testing.T, file, content string) *scene.Scene {
	t.Helper()
	style := text.Style{Size: 13.5, Width: 580}
	if file != "" {
		var err error
		if style.Font, err = text.LoadFont(testtool.NeedFile(t, "/usr/share/fonts/"+file)); err != nil {
			t.Fatal(err)
		}
	}
	s := scene.New(600, 200)
	text.Draw(s, content, 10, 30, style)
	return s
}

// copied returns the text of a file, less the marks of direction that poppler adds.
func copied(t *testing.T, name string) string {
	t.Helper()
	marks := strings.NewReplacer("\u202a", "", "\u202b", "", "\u202c", "")
	return strings.Join(strings.Fields(marks.Replace(output(t, "pdftotext", name, "-"))), " ")
}

const cjk = "opentype/noto/NotoSansCJK-Regular.ttc"

func TestTextCanBeCopied(t *testing.T) {
	for name, c := range map[string]struct{ file, content string }{
		"plain":          {"", "AVATAR (To) \\ 50% café"},
		"ligatures":      {"truetype/noto/NotoSerif-Regular.ttf", "The office finds waffles, naïve Ångström"},
		"combining":      {"truetype/noto/NotoSans-Regular.ttf", "x\u0302 and q\u0323\u0307 or e\u0301t"},
		"japanese":       {cjk, "日本語のテキストを検索する"},
		"arabic":         {"truetype/noto/NotoNaskhArabic-Regular.ttf", "السلام عليكم ورحمة الله لا بأس"},
		"arabic vowels":  {"truetype/noto/NotoSansArabic-Regular.ttf", "مَرْحَبًا بِالْعَالَمِ"},
		"arabic marks":   {"truetype/noto/NotoNaskhArabic-Regular.ttf", "\u0645\u064f\u062d\u064e\u0645\u0651\u064e\u062f \u0644\u064e\u0627"},
		"hebrew marks":   {"truetype/noto/NotoSerifHebrew-Regular.ttf", "בְּרֵאשִׁית בָּרָא אֱלֹהִים"},
		"hebrew":         {"truetype/noto/NotoSansHebrew-Regular.ttf", "שָׁלוֹם עולם"},
		"devanagari":     {"truetype/noto/NotoSansDevanagari-Regular.ttf", "हिन्दी की किताब धर्म"},
		"thai":           {"truetype/noto/NotoSansThai-Regular.ttf", "น้ำที่ดื่ม"},
		"a colour glyph": {"truetype/noto/NotoColorEmoji.ttf", "😀"},
	} {
		t.Run(name, func(t *testing.T) {
			file, _ := save(t, pdf.Options{}, line(t, c.file, c.content))
			if got := copied(t, file); got != c.content {
				t.Errorf("pdftotext gives %+q, want %+q", got, c.content)
			}
			checkViewersCopy(t, file, c.content)
			embeddedSubset := regexp.MustCompile(`^[A-Z]{6}\+\S+ +Type 1C +\S+ +yes yes yes`)
			for _, row := range strings.Split(strings.TrimSpace(output(t, "pdffonts", file)), "\n")[2:] {
				if !embeddedSubset.MatchString(row) {
					t.Errorf("pdffonts lists %s", row)
				}
			}
		})
	}
}

// checkViewersCopy has the readers besides poppler copy the text of a file.
func checkViewersCopy(t *testing.T, file, want string) {
	t.Helper()
	// MuPDF leaves right-to-left text in visual order.
	sorted := func(s string) []rune {
		return slices.Sorted(slices.Values([]rune(strings.Join(strings.Fields(s), ""))))
	}
	if got := output(t, "mutool", "draw", "-q", "-F", "txt", file); !slices.Equal(sorted(got), sorted(want)) {
		t.Errorf("MuPDF gives %+q, want the characters of %+q", got, want)
	}
	if !testtool.Exhaustive() {
		return
	}
	readback.NeedViewers(t)
	for _, v := range readback.Viewers() {
		// PDFium swaps two marks on one right-to-left letter, which Unicode counts as the same text.
		if got, err := v.Copy(file); err != nil || norm.NFD.String(strings.TrimSpace(got)) != norm.NFD.String(want) {
			t.Errorf("%s gives %+q, %v, want %+q", v, got, err, want)
		}
	}
}

func TestManyGlyphs(t *testing.T) {
	var content strings.Builder
	for r := range rune(300) {
		content.WriteRune('一' + r)
	}
	file, _ := save(t, pdf.Options{}, line(t, cjk, content.String()))
	if got := strings.ReplaceAll(copied(t, file), " ", ""); got != content.String() {
		t.Errorf("pdftotext gives %s", got)
	}
}

func TestALineOfJapaneseIsSmall(t *testing.T) {
	_, data := save(t, pdf.Options{}, line(t, cjk, "吾輩は猫である。名前はまだ無い。どこで生れたかとんと見当がつかぬ。"))
	if t.Log(len(data), "bytes"); len(data) > 30000 {
		t.Error("the file is over 30 KB")
	}
}
