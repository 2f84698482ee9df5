package ps_test

import (
	"image/color"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// copied distills the file, checks its fonts, and returns its words.
func (f file) copied(t *testing.T) string {
	t.Helper()
	pdf := f.distill(t)
	rows := strings.Split(strings.TrimSpace(output(t, "pdffonts", pdf)), "\n")[2:]
	for _, row := range rows {
		if row = strings.Join(strings.Fields(row), " "); !strings.Contains(row, " Type 1C Custom yes yes ") {
			t.Errorf("not an embedded Type 1 subset: %s", row)
		}
	}
	return strings.Join(strings.Fields(output(t, "pdftotext", "-raw", pdf, "-")), " ")
}

func TestTextCanBeCopied(t *testing.T) {
	lines := map[string]string{
		"truetype/noto/NotoSerif-Regular.ttf":          "office (fjord) \\ 100% déjà Việt q\u0301 Ωμέγα",
		"opentype/noto/NotoSansCJK-Regular.ttc":        "日本語の文章",
		"truetype/noto/NotoSansDevanagari-Regular.ttf": "क्षमा",
	}
	for file, line := range testtool.Sample(t, lines, "truetype/noto/NotoSerif-Regular.ttf") {
		t.Run(file, func(t *testing.T) {
			font, err := text.LoadFont(testtool.NeedFile(t, "/usr/share/fonts/"+file))
			if err != nil {
				t.Fatal(err)
			}
			s := scene.New(420, 40)
			text.Draw(s, line, 5, 28, text.Style{Font: font, Size: 20})
			f := save(t, ps.Options{Strict: true}, s)
			if got := f.copied(t); got != line {
				t.Errorf("copied %+q, want %+q", got, line)
			}
			f.mustMatch(t, readback.Tolerance{})
		})
	}
}

func TestMoreThan256Glyphs(t *testing.T) {
	var lines []string
	for _, span := range [][2]rune{{'A', 'Z'}, {'a', 'z'}, {'À', 'ß'}, {'à', 'ÿ'}, {'Ā', 'ğ'}, {'Ġ', 'Ŀ'},
		{'ŀ', 'ş'}, {'Š', 'ž'}, {'α', 'ω'}, {'А', 'Я'}, {'а', 'я'}} {
		var line []rune
		for r := span[0]; r <= span[1]; r++ {
			line = append(line, r)
		}
		lines = append(lines, string(line))
	}
	s := scene.New(360, 200)
	text.Draw(s, strings.Join(lines, "\n"), 5, 16, text.Style{Size: 14})
	f := save(t, ps.Options{Strict: true}, s)
	if got, want := f.copied(t), strings.Join(lines, " "); got != want {
		t.Errorf("copied\n%s\nwant\n%s", got, want)
	}
	f.mustMatch(t, readback.Tolerance{})
}

// However its ink gets onto the page, a word must be found exactly once.
func TestTextIsFoundOnce(t *testing.T) {
	word := func(s *scene.Scene, style text.Style) {
		style.Size = 40
		text.Draw(s, "Word", 10, 50, style)
	}
	veil := func(s *scene.Scene) { s.Fill(path.Circle(60, 40, 30), faint(red)) }
	label := scene.New(0, 0)
	word(label, text.Style{Paint: faint(blue)})
	drawings := map[string]func(*scene.Scene){
		"rotated":      func(s *scene.Scene) { word(s, text.Style{Angle: 0.2}) },
		"invisible":    func(s *scene.Scene) { word(s, text.Style{Paint: color.Transparent}) },
		"under a veil": func(s *scene.Scene) { word(s, text.Style{}); veil(s) },
		"translucent":  func(s *scene.Scene) { veil(s); word(s, text.Style{Paint: faint(blue)}) },
		"hatched":      func(s *scene.Scene) { word(s, text.Style{Paint: scene.Hatch(blue, 3, 4, 0)}) },
		"in a bitmap": func(s *scene.Scene) {
			veil(s)
			s.Layer(1, scene.BlendMultiply, func() { word(s, text.Style{Paint: blue}) })
		},
		"placed": func(s *scene.Scene) {
			veil(s)
			s.Place(label, path.Scale(1, 1.2))
			s.Place(label, path.Translate(500, 0))
		},
	}
	for name, draw := range testtool.Sample(t, drawings, "under a veil", "in a bitmap") {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := scene.New(120, 80)
			draw(s)
			f := save(t, ps.Options{}, s)
			if got := f.copied(t); strings.ReplaceAll(got, " ", "") != "Word" {
				t.Errorf("copied %q", got)
			}
			f.mustMatch(t, readback.Tolerance{})
		})
	}
}

func TestHugeGlyphs(t *testing.T) {
	sizes := []float64{150, 1e7}
	if testtool.Exhaustive() {
		sizes = []float64{150, 1500, 3000, 1e7}
	}
	for _, size := range sizes {
		s := scene.New(100, 100)
		// The corner of the letter is in the middle of the page.
		layout, err := text.NewLayout("L", text.Style{Size: size})
		if err != nil {
			t.Fatal(err)
		}
		layout.Draw(s, 50-layout.InkBounds().Min.X, 50)
		save(t, ps.Options{Strict: true}, s).mustMatch(t, readback.Tolerance{})
	}
}

func TestARotatedLabelDoesNotTurnThePage(t *testing.T) {
	s := scene.New(100, 200)
	text.Draw(s, "Temperature (K)", 20, 180, text.Style{Angle: -math.Pi / 2})
	info := output(t, "pdfinfo", save(t, ps.Options{}, s).distill(t))
	if !regexp.MustCompile(`Page rot: +0\n`).MatchString(info) {
		t.Error(info)
	}
}
