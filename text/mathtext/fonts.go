package mathtext

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-fonts/latin-modern/lmmath"
	"codeberg.org/go-fonts/latin-modern/lmroman10bold"
	"codeberg.org/go-fonts/latin-modern/lmroman10bolditalic"
	"codeberg.org/go-fonts/latin-modern/lmroman10italic"
	"codeberg.org/go-fonts/latin-modern/lmroman10regular"
	"codeberg.org/go-fonts/latin-modern/lmroman7regular"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/textaccess"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext/internal/layout"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// Font returns Latin Modern Math. As a Fallback of a [text.Style], it gives plain text
// the symbols that its own font lacks, such as ∈, ℝ and ⟨ ⟩.
func Font() *text.Font { return textaccess.Wrap(latinModernMath().Font) }

// The built-in fonts are each parsed when first used, so that starting a program costs nothing.
var builtIn struct {
	math struct {
		sync.Once
		font *mathfont.Font
	}
	regular, bold, italic, boldItalic, script lazyFont
}

type lazyFont struct {
	once sync.Once
	font *text.Font
}

func (l *lazyFont) get(data []byte) *text.Font {
	l.once.Do(func() { l.font = textaccess.Wrap(must(font.ParseFirst(data))) })
	return l.font
}

func latinModernMath() *mathfont.Font {
	m := &builtIn.math
	m.Do(func() { m.font = must(mathfont.New(must(font.ParseFirst(lmmath.TTF)))) })
	return m.font
}

// must is for the fonts that are part of the program, which the tests all load.
func must[T *font.Font | *mathfont.Font](f T, err error) T {
	if err != nil {
		panic(err)
	}
	return f
}

const semibold = 600

func latinModernRoman(style *text.Style, small bool) *text.Font {
	switch bold := style.Weight >= semibold; {
	case bold && style.Italic:
		return builtIn.boldItalic.get(lmroman10bolditalic.TTF)
	case bold:
		return builtIn.bold.get(lmroman10bold.TTF)
	case style.Italic:
		return builtIn.italic.get(lmroman10italic.TTF)
	case small:
		return builtIn.script.get(lmroman7regular.TTF)
	}
	return builtIn.regular.get(lmroman10regular.TTF)
}

// words sets the words of one label, and of the formulas in it.
type words struct {
	style    text.Style
	mathFont *mathfont.Font // nil for the default
	warnings []scene.Warning
	err      error
}

// withFont gives a style a font if it names none, and the mathematical fonts to fall back on.
func (w *words) withFont(style text.Style, small bool) text.Style {
	style.Fallback = slices.Clip(style.Fallback)
	if w.mathFont != nil {
		style.Fallback = append(style.Fallback, textaccess.Wrap(w.mathFont.Font))
	}
	style.Fallback = append(style.Fallback, Font())
	switch {
	case style.Font != nil || style.Family != "":
	case w.mathFont != nil:
		style.Font = textaccess.Wrap(w.mathFont.Font)
	default:
		style.Font = latinModernRoman(&style, small)
	}
	return style
}

// shape sets words within a formula.
func (w *words) shape(source tex.Words, small bool) ([]layout.TextGlyph, float64) {
	outer, face := &w.style, source.Face
	style := text.Style{Size: 1, Font: outer.Font, Family: outer.Family, Fallback: outer.Fallback, Collection: outer.Collection,
		Weight: outer.Weight, Stretch: outer.Stretch, Italic: outer.Italic || face.Italic, Features: outer.Features, Language: outer.Language}
	if face.Bold {
		style.Weight = max(style.Weight, text.Bold)
	}
	// A face that there is no font for comes from the alphabets of the mathematical font.
	oneFace := outer.Family == "" && (outer.Font != nil || w.mathFont != nil)
	if face.Alphabet != tex.Default || oneFace && face != (tex.Face{}) {
		source.Text = strings.Map(face.Letter, source.Text)
		style.Weight, style.Italic = 0, false
	}
	l, err := text.NewLayout(source.Text, w.withFont(style, small))
	if err != nil {
		w.err = cmp.Or(w.err, withoutCall(err))
		return nil, 0
	}
	w.warnings = append(w.warnings, l.Warnings()...)
	var glyphs []layout.TextGlyph
	for g := range l.Glyphs() {
		glyphs = append(glyphs, layout.TextGlyph{Font: textaccess.Font(g.Font), ID: uint32(g.ID), At: g.At, Text: g.Text})
	}
	return glyphs, l.Advance()
}
