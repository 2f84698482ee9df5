package goldenscenes

import (
	"cmp"
	"image"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/hyphen"
)

func fittingCases() []Case {
	return []Case{fallible("text-fitted", fitted), fallible("text-flowed", flowed), fallible("text-svg-glyphs", svgGlyphs)}
}

// fitted has an ellipsis in each direction, shrinking, balanced lines, tab stops, and an
// image that covers a box and is contained in one.
func fitted(s *scene.Scene) error {
	fallback, err := loadFonts("arabic.ttf")
	for i, c := range []struct {
		text  string
		style text.Style
	}{
		{"A title that is too long for its two lines", text.Style{MaxLines: 2, Ellipsis: "…"}},
		{"السلام عليكم السلام عليكم", text.Style{Size: 18, MaxLines: 1, Ellipsis: "…"}},
		{"Shrunk until it fits its box", text.Style{Size: 40, MinSize: 6, MaxHeight: 34}},
		{"Lines of one length", text.Style{LineBreaking: text.BreakBalanced, Align: text.AlignCenter}},
		{"Tea\t3.5\nCake\t12.25", text.Style{Tabs: []text.TabStop{{Position: 80, Align: text.TabDecimal}}}},
	} {
		style := c.style
		style.Size, style.Fallback, style.Width, style.VerticalAnchor = cmp.Or(style.Size, 13), fallback, 108, text.Top
		at(s, 6+i%2*120, 8+i/2*52, func() {
			s.Fill(path.Rectangle(0, 0, 108, 34), yellow.alpha(70))
			text.Draw(s, c.text, 0, 0, style)
		})
	}
	img, imageErr := scene.NewImage(&image.Gray{Pix: []byte{20, 90, 160, 230, 230, 160, 90, 20}, Stride: 4, Rect: image.Rect(0, 0, 4, 2)})
	s.Fill(path.Rectangle(186, 112, 36, 36), yellow.alpha(70))
	s.ImageIn(img, path.XYWH(136, 112, 36, 36), scene.Cover, scene.Nearest)
	s.ImageIn(img, path.XYWH(186, 112, 36, 36), scene.Contain, scene.Nearest)
	return cmp.Or(err, imageErr)
}

// flowed is a paragraph in two columns, hyphenated and broken as a whole.
func flowed(s *scene.Scene) error {
	patterns, err := hyphen.Parse([]byte("n1t r1p l1y o1li"))
	if err != nil {
		return err
	}
	style := text.Style{Size: 12, Width: 108, MaxHeight: 100, VerticalAnchor: text.Top, Align: text.AlignJustify,
		LineBreaking: text.BreakOptimal, Hyphenator: patterns}
	left, err := text.NewLayout("A curve is found by repeated interpolation between its control points. Each round has "+
		"one point fewer than the last, and the final one lies on the curve. No polynomial is ever written down.", style)
	if err != nil {
		return err
	}
	left.Draw(s, 6, 30)
	right, err := left.Rest(style)
	right.Draw(s, 126, 30)
	return err
}

// svgGlyphs replaces the colour glyphs of a font by one SVG document.
func svgGlyphs(s *scene.Scene) error {
	const document = `<svg xmlns="http://www.w3.org/2000/svg">
		<linearGradient id="g"><stop stop-color="#f4c020"/><stop offset="1" stop-color="#d83a34"/></linearGradient>
		<circle id="glyph1" cx="450" cy="-400" r="400" fill="url(#g)"/>
		<path id="glyph2" d="M50 0H850L450-800Z" fill="currentColor"/>
		<rect id="glyph3" x="100" y="-750" width="700" height="700" rx="150" fill="var(--color0)"/></svg>`
	file, err := fonts.ReadFile("testdata/fonts/badges.ttf")
	if err != nil {
		return err
	}
	faces, err := sfnt.Parse(file)
	if err != nil {
		return err
	}
	delete(faces[0], "COLR")
	faces[0]["SVG "] = append(sfnt.Data{}.Append16(0, 0, 10, 0, 0, 1, 1, 3, 0, 14, 0, len(document)), document...)
	font, err := text.ParseFont(faces[0].File())
	text.Draw(s, "ABC", 12, 108, text.Style{Size: 72, Font: svgread.WithGlyphs(font), Paint: green})
	return err
}
