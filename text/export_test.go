package text_test

import (
	"fmt"
	"image/color"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/golden/scenetest"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func run(program string, args ...string) error {
	if out, err := exec.Command(program, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", program, err, out)
	}
	return nil
}

// toPDF saves a scene as PDF, or as EPS that Ghostscript converts.
func toPDF(t *testing.T, s *scene.Scene, extension string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "text."+extension)
	if warnings, err := export.File(name, s); err != nil || warnings != nil {
		t.Fatal(warnings, err)
	}
	if extension == "pdf" {
		return name
	}
	testtool.Need(t, "ps2pdf")
	if err := run("ps2pdf", "-dEPSCrop", name, name+".pdf"); err != nil {
		t.Fatal(err)
	}
	return name + ".pdf"
}

// wantEmbedded checks that a PDF has only subset fonts, and gives back the lines.
func wantEmbedded(t *testing.T, pdf string, lines []string) {
	t.Helper()
	testtool.Need(t, "pdffonts", "pdftotext")
	rows := strings.Split(strings.TrimSpace(string(must(exec.Command("pdffonts", pdf).Output()))), "\n")[2:]
	subset := regexp.MustCompile(`^[A-Z]{6}\+\S+ +(CID )?Type [01]C? .* yes yes (yes|no) `)
	for _, row := range rows {
		if !subset.MatchString(row) {
			t.Errorf("not an embedded subset: %s", row)
		}
	}
	// pdftotext marks right-to-left text with format characters.
	got := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) {
			return -1
		}
		return r
	}, string(must(exec.Command("pdftotext", pdf, "-").Output())))
	for _, line := range lines {
		if len(rows) == 0 || !strings.Contains(got, line) {
			t.Errorf("%q is not in\n%s", line, got)
		}
	}
}

func page(style text.Style, lines ...string) *scene.Scene {
	s := scene.New(700, 30*float64(len(lines))+30)
	for i, line := range lines {
		text.Draw(s, line, 10, 30*float64(i+1), style)
	}
	return s
}

func TestTextCanBeCopied(t *testing.T) {
	latin := []string{"The office staff: fjörd’s café, déjà vu", "AVATAR Wave"}
	styles := map[string]text.Style{"Go": {}, "Noto": multilingual(), "Inter": {Font: testFont("variable.ttf"), Weight: 650}}
	for name, style := range testtool.Sample(t, styles, "Inter") {
		for _, extension := range []string{"pdf", "eps"} {
			t.Run(name+"."+extension, func(t *testing.T) { wantEmbedded(t, toPDF(t, page(style, latin...), extension), latin) })
		}
	}
	others := []string{sample("japanese"), "مرحبا بالعالم", "السلام عليكم", "שלום עולם", "नमस्ते दुनिया", "สวัสดีชาวโลก"}
	wantEmbedded(t, toPDF(t, page(multilingual(), others...), "pdf"), others)
}

func TestTurnedAndColorTextCanBeCopied(t *testing.T) {
	s := page(text.Style{Font: testFont("colr.ttf")}, "mno", "", "", "")
	text.Draw(s, "Voltage (mV)", 100, 140, text.Style{Angle: -math.Pi / 2})
	for _, extension := range []string{"pdf", "eps"} {
		t.Run(extension, func(t *testing.T) { wantEmbedded(t, toPDF(t, s, extension), []string{"mno", "Voltage (mV)"}) })
	}
}

func TestManyGlyphsCanBeCopied(t *testing.T) {
	var lines []string
	count := 0
	for r := 'À'; r < 'ӿ'; r++ {
		if _, ok := (*text.Font)(nil).Glyph(r); ok && (unicode.IsLower(r) || unicode.IsUpper(r)) {
			if count%40 == 0 {
				lines = append(lines, "")
			}
			lines[len(lines)-1], count = lines[len(lines)-1]+string(r), count+1
		}
	}
	if count <= 256 {
		t.Fatalf("only %d glyphs", count)
	}
	for _, extension := range []string{"pdf", "eps"} {
		t.Run(extension, func(t *testing.T) { wantEmbedded(t, toPDF(t, page(text.Style{}, lines...), extension), lines) })
	}
}

func TestCJKLineMakesASmallPDF(t *testing.T) {
	style := text.Style{Font: must(text.LoadFont(testtool.NeedFile(t, notoCJK)))}
	pdf := toPDF(t, page(style, sample("japanese")), "pdf")
	size := must(os.Stat(pdf)).Size()
	if t.Log(size, "bytes"); size >= 30000 {
		t.Errorf("the PDF has %d bytes", size)
	}
	wantEmbedded(t, pdf, []string{sample("japanese")})
}

func TestScenes(t *testing.T) {
	for name, draw := range map[string]func(*scene.Scene){"scripts": drawScripts, "labels": drawLabels} {
		t.Run(name, func(t *testing.T) {
			s := scene.New(420, 240)
			draw(s)
			scenetest.AssertWith(t, s, scenetest.Options{Formats: []export.Format{export.SVG, export.EPS, export.PDF},
				Background: color.White, Strict: true})
		})
	}
}

func drawScripts(s *scene.Scene) {
	style := multilingual()
	style.Size, style.Width, style.Align, style.VerticalAnchor = 24, 400, text.AlignJustify, text.Top
	text.Draw(s, "The office staff: مرحبا بالعالم, שָׁלוֹם 12 עוֹלָם, क्षत्रिय हिन्दी, ที่นี่ ญี่ปุ่น, 日本語の文章を、横にも組みます。\nالسَّلَامُ عَلَيْكُمْ", 10, 10, style)
}

func drawLabels(s *scene.Scene) {
	blue := color.RGBA{R: 20, G: 70, B: 180, A: 255}
	text.DrawSpans(s, []text.Span{{Text: "E", Italic: true}, {Text: " = mc"}, {Text: "2", Position: text.Superscript},
		{Text: " H", Weight: text.Bold}, {Text: "2", Position: text.Subscript}, {Text: "O ", Weight: text.Bold},
		{Text: "under", Underline: true, Paint: blue}, {Text: " "}, {Text: "out", Strikethrough: true}}, 50, 35, text.Style{Size: 26})
	text.Draw(s, "Turned", 25, 120, text.Style{Size: 24, Angle: -math.Pi / 2, Anchor: text.Center, VerticalAnchor: text.Middle})
	arc := lay("round a circle", text.Style{Size: 24, Anchor: text.Center, Underline: true})
	must(arc.Along(path.Circle(125, 150, 55), 259)).Draw(s, 0, 0)

	inter := text.Style{Font: testFont("variable.ttf"), Size: 48, Weight: 200}
	text.Draw(s, "Wave", 230, 100, inter)
	inter.Weight = 900
	inter.Paint = scene.LinearGradient{From: path.Pt(230, 0), To: path.Pt(370, 0), Stops: []scene.Stop{{Color: blue}, {Offset: 1, Color: color.RGBA{R: 220, A: 255}}}}
	text.Draw(s, "Wave", 230, 155, inter)
	s.Stroke(lay("Path", text.Style{Size: 60, Weight: text.Bold}).Path().Transform(path.Translate(230, 220)), blue, outline.Pen{Width: 2})
}

func TestLiveTextDoesNotCutAWordInArabic(t *testing.T) {
	flat := lay("مرحبا", multilingual())
	for live, l := range map[bool]*text.Layout{true: flat, false: must(flat.Along(path.Circle(0, 0, 30), 0))} {
		var file strings.Builder
		s := scene.New(100, 100)
		l.Draw(s, 50, 50)
		must(export.Encode(t.Context(), &file, s, export.Options{Format: export.SVG, LiveText: true}))
		if strings.Contains(file.String(), "<text") != live {
			t.Errorf("whether the text is live is not %t:\n%s", live, &file)
		}
	}
}
