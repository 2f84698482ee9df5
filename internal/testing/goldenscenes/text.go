package goldenscenes

import (
	"embed"
	"slices"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// fonts have only the characters that the scenes use.
//
//go:embed testdata/fonts/*tf
var fonts embed.FS

func textCases() []Case {
	return append([]Case{
		page("text", plainText), page("text-anchors", anchors), page("text-paragraphs", paragraphs), page("text-spans", spans),
		fallible("text-outlines", textOutlines), fallible("text-along", textAlong),
		fallible("text-scripts", scripts), fallible("text-variable", variable), fallible("text-color", colorFonts),
	}, slices.Concat(typographyCases(), fittingCases())...)
}

func loadFonts(names ...string) ([]*text.Font, error) {
	loaded := make([]*text.Font, len(names))
	for i, name := range names {
		var err error
		if loaded[i], err = text.LoadFontFS(fonts, "testdata/fonts/"+name); err != nil {
			return nil, err
		}
	}
	return loaded, nil
}

func plainText(s *scene.Scene) {
	text.Draw(s, "Bézier curves", 8, 32, text.Style{Size: 30})
	text.Draw(s, "Bold, (ünïcødé) & <tags>", 8, 56, text.Style{Size: 17.3, Weight: text.Bold, Paint: blue})
	text.Draw(s, "Italic Ελληνικά Кириллица", 8, 78, text.Style{Italic: true, Paint: red})
	text.Draw(s, `mono \ [0O] {1lI}`, 8, 100, text.Style{Family: "Go Mono", Size: 15})
	text.Draw(s, "SPACED", 8, 124, text.Style{LetterSpacing: 8, Paint: green})
	text.Draw(s, "missing: \u0e01", 140, 124, text.Style{})
	text.Draw(s, "Small text keeps its weight between the pixels.", 8.3, 146.6, text.Style{Size: 9.5})
}

func anchors(s *scene.Scene) {
	styles := []text.Style{
		{VerticalAnchor: text.Top}, {Anchor: text.Center, VerticalAnchor: text.Middle}, {Anchor: text.Right, VerticalAnchor: text.Bottom},
		{}, {Anchor: text.Center, Angle: degrees(-90)}, {Anchor: text.Right, VerticalAnchor: text.Middle, Angle: degrees(-40)},
	}
	cells(s, len(styles), func(i int) {
		s.Stroke(data("M4 40.5H76M40.5 4V76"), yellow, pen(1))
		styles[i].Size = 18
		text.Draw(s, "Hgy", 40.5, 40.5, styles[i])
	})
}

func paragraphs(s *scene.Scene) {
	for i, align := range []text.Align{text.AlignLeft, text.AlignCenter, text.AlignRight, text.AlignJustify} {
		at(s, 6+i%2*120, 4+i/2*80, func() {
			s.Fill(path.Rectangle(0, 0, 108, 72), gray.alpha(80))
			text.Draw(s, "A curve is cut in two until each piece is flat.\nThen stop.", 0, 0,
				text.Style{Size: 13, Width: 108, Align: align, VerticalAnchor: text.Top, LineHeight: 1.35})
		})
	}
}

func spans(s *scene.Scene) {
	style := text.Style{Size: 24}
	text.DrawSpans(s, []text.Span{
		{Text: "x", Italic: true}, {Text: "2", Position: text.Superscript}, {Text: " + H"}, {Text: "2", Position: text.Subscript}, {Text: "O "},
		{Text: "big", Size: 36, Weight: text.Bold, Paint: red},
	}, 10, 44, style)
	text.DrawSpans(s, []text.Span{
		{Text: "under", Underline: true, Paint: blue}, {Text: " and "}, {Text: "struck", Strikethrough: true},
	}, 10, 86, style)
	s.Fill(path.Rectangle(0, 118, width, 10), yellow)
	text.Draw(s, "translucent", 10, 136, text.Style{Size: 36, Paint: purple.alpha(150)})
}

func textOutlines(s *scene.Scene) error {
	style := text.Style{Size: 64, Weight: text.Bold}
	layout, err := text.NewLayout("Ag", style)
	if err != nil {
		return err
	}
	at(s, 14, 58, func() { s.Stroke(layout.Path(), ink, outline.Pen{Width: 2, Join: outline.RoundJoin}) })
	at(s, 134, 58, func() {
		s.Clip(layout.Path(), func() { s.Transform(path.Scale(1.5, 1).Then(path.Translate(0, -60)), func() { stripes(s) }) })
	})
	style.Paint = scene.LinearGradient{From: path.Pt(14, 0), To: path.Pt(100, 0), Stops: sunset()}
	text.Draw(s, "Ag", 14, 138, style)
	style.Paint = scene.Hatch(green, 4, 6, 0)
	s.Transform(path.Translate(134, 138), func() { text.Draw(s, "Ag", 0, 0, style) })
	return nil
}

func textAlong(s *scene.Scene) error {
	words := []string{"Text that follows a winding road", "and goes round and round"}
	for i, p := range []*path.Path{data("M8 50C80-20 150 100 232 30"), path.Circle(120, 112, 30)} {
		layout, err := text.NewLayout(words[i], text.Style{Size: 15})
		if err == nil {
			layout, err = layout.Along(p, 4)
		}
		if err != nil {
			return err
		}
		s.Stroke(p, yellow, pen(2))
		layout.Draw(s, 0, 0)
	}
	return nil
}

func scripts(s *scene.Scene) error {
	fallback, err := loadFonts("arabic.ttf", "hebrew.ttf", "devanagari.ttf", "japanese.otf")
	for i, line := range []string{"السلام عليكم", "a שָׁלוֹם (12) b", "हिन्दी क्षत्रिय", "曲線を描く"} {
		at(s, 12, 32+38*i, func() { text.Draw(s, line, 0, 0, text.Style{Size: 27, Fallback: fallback}) })
	}
	return err
}

// variable sets a font between its masters, where it has to interpolate.
func variable(s *scene.Scene) error {
	inter, err := loadFonts("inter.ttf")
	if err != nil {
		return err
	}
	for i, axes := range []map[string]float64{{"wght": 137}, {"wght": 333.3, "slnt": -3.7}, {"wght": 615}, {"wght": 871, "slnt": -9.1}} {
		font, err := inter[0].Vary(axes)
		if err != nil {
			return err
		}
		at(s, 6, 32+38*i, func() { text.Draw(s, "Variable AVgé8&", 0, 0, text.Style{Size: 26.5, Font: font}) })
	}
	return nil
}

// colorFonts shows a COLRv0 glyph, two of COLRv1 and a bitmap.
func colorFonts(s *scene.Scene) error {
	loaded, err := loadFonts("badges.ttf", "emoji.ttf")
	if err != nil {
		return err
	}
	text.Draw(s, "ABC", 0, 72, text.Style{Size: 80, Font: loaded[0]})
	text.Draw(s, "An 🍊!", 30, 140, text.Style{Size: 48, Fallback: loaded[1:]})
	return nil
}
