package goldenscenes

import (
	"slices"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func typographyCases() []Case {
	return []Case{
		fallible("text-translucent", translucentJoins), fallible("text-vertical", verticalAndImitated),
		fallible("text-selection", selection), fallible("text-palettes", palettes),
	}
}

// translucentJoins has letters that overlap, and must be no darker there.
func translucentJoins(s *scene.Scene) error {
	fallback, err := loadFonts("arabic.ttf", "devanagari.ttf")
	s.Fill(path.Rectangle(0, 44, width, 12), yellow)
	text.Draw(s, "السلام عليكم", 8, 56, text.Style{Size: 44, Fallback: fallback, Paint: blue.alpha(128)})
	text.Draw(s, "हिन्दी", 8, 136, text.Style{Size: 52, Fallback: fallback, Paint: red.alpha(128)})
	fade := scene.LinearGradient{From: path.Pt(130, 0), To: path.Pt(230, 0),
		Stops: []scene.Stop{{Color: green.alpha(200)}, {Offset: 1, Color: purple.alpha(90)}}}
	text.Draw(s, "سلام", 130, 136, text.Style{Size: 52, Fallback: fallback, Paint: fade})
	return err
}

func verticalAndImitated(s *scene.Scene) error {
	loaded, err := loadFonts("japanese.otf", "hebrew.ttf")
	if err != nil {
		return err
	}
	style := text.Style{Size: 24, Fallback: loaded, WritingMode: text.Vertical, Width: 130, VerticalAnchor: text.Top}
	text.DrawSpans(s, []text.Span{{Text: "曲線を描く"}, {Text: "Go", Underline: true, Paint: red}, {Text: "曲線"}}, 236, 10, style)
	style.WritingMode = text.VerticalUpright
	text.Draw(s, "Go曲線", 160, 10, style)
	for i, style := range []text.Style{{}, {Weight: text.Bold}, {Italic: true}, {Weight: text.Bold, Italic: true, Paint: blue.alpha(150)}} {
		style.Font, style.Size, style.Fallback, style.ImitateBold, style.ImitateItalic = loaded[0], 26, loaded, true, true
		at(s, 6, 32+38*i, func() { text.Draw(s, "曲線שלום", 0, 0, style) })
	}
	return nil
}

func selection(s *scene.Scene) error {
	fallback, err := loadFonts("hebrew.ttf")
	if err != nil {
		return err
	}
	layout, err := text.NewLayout("One שלום two, and a second line", text.Style{Size: 24, Fallback: fallback, Width: 190, Angle: degrees(12)})
	if err != nil {
		return err
	}
	at(s, 34, 50, func() {
		boxes := new(path.Path)
		for _, box := range slices.Concat(layout.Selection(1, 8), layout.Selection(15, 27)) {
			boxes.Append(box)
		}
		s.Fill(boxes, yellow)
		for caret := range layout.Carets() {
			s.Stroke(path.Polyline(caret.Top, caret.Bottom), blue, pen(0.6))
		}
		layout.Draw(s, 0, 0)
	})
	return nil
}

// palettes gives a colour font a second palette, of its colours in reverse.
func palettes(s *scene.Scene) error {
	file, err := fonts.ReadFile("testdata/fonts/badges.ttf")
	if err != nil {
		return err
	}
	faces, err := sfnt.Parse(file)
	if err != nil {
		return err
	}
	table := faces[0]["CPAL"]
	count := table.U16(2)
	colors := slices.Collect(slices.Chunk(table.Slice(table.U32(8), 4*count), 4))
	table = append(sfnt.Data{}.Append16(0, count, 2, 2*count).Append32(16).Append16(0, count), slices.Concat(colors...)...)
	slices.Reverse(colors)
	faces[0]["CPAL"] = append(table, slices.Concat(colors...)...)
	font, err := text.ParseFont(faces[0].File())
	for palette := range 2 {
		at(s, 12, 68+80*palette, func() { text.Draw(s, "ABC", 0, 0, text.Style{Size: 72, Font: font, Palette: palette}) })
	}
	return err
}
