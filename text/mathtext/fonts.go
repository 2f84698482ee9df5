package mathtext

import (
	"sync"

	"codeberg.org/go-fonts/latin-modern/lmmath"
	"codeberg.org/go-fonts/latin-modern/lmroman10bold"
	"codeberg.org/go-fonts/latin-modern/lmroman10bolditalic"
	"codeberg.org/go-fonts/latin-modern/lmroman10italic"
	"codeberg.org/go-fonts/latin-modern/lmroman10regular"
	"codeberg.org/go-fonts/latin-modern/lmroman7regular"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/internal/textaccess"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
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

func latinModernRoman(style *text.Style, small bool) *text.Font {
	switch bold := style.Weight >= shaping.Semibold; {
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
