package style

import (
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
)

// A Paragraph holds the inherited properties that arrange lines, lists and tables.
type Paragraph struct {
	LineHeight LineHeight
	Align      Keyword
	Indent     svgvalue.Length
	TabSize    float64 // in spaces; zero means 8
	// Spaces is a value of white-space-collapse.
	Spaces       Keyword
	NoWrap       bool
	OverflowWrap Keyword
	WordBreak    Keyword

	ListStyle       Keyword
	ListInside      bool
	CollapseBorders bool
	BorderSpacing   [2]float64
}

// KeepsBreaks reports whether a line feed ends a line.
func (p *Paragraph) KeepsBreaks() bool { return p.Spaces != "" && p.Spaces != "preserve-spaces" }

// KeepsSpaces reports whether each of several spaces counts.
func (p *Paragraph) KeepsSpaces() bool { return p.Spaces != "" && p.Spaces != "preserve-breaks" }

// A LineHeight is a length whose percentage refers to each element's own font
// size. Unless it is Set, the font gives the height.
type LineHeight struct {
	svgvalue.Length
	Set bool
}

func lineHeight(t *target, v string) (LineHeight, bool) {
	if factor, ok := svgvalue.Number(v); ok {
		return LineHeight{svgvalue.Length{Percent: min(100*factor, svgvalue.Max)}, true}, factor >= 0
	}
	l, ok := size(t, v)
	return LineHeight{svgvalue.Length{Px: min(l.Of(t.units.FontSize), svgvalue.Max)}, true}, ok
}

// paragraphField ignores invalid values without a word. Editors write these
// properties, in forms of their own, on text that is not set in lines.
func paragraphField[T any](at func(*Paragraph) *T, parse parser[T]) *property {
	p := textField(func(t *Text) *T { return at(&t.Paragraph) }, parse).only(cssOnly)
	strict := p.parse
	p.parse = func(t *target, v string) bool { return strict(t, v) || !t.node.HTML }
	return p
}

// whiteSpace returns the property white-space or, without wraps, white-space-collapse.
func whiteSpace(wraps bool) *property {
	return &property{text: true,
		parse: func(t *target, v string) bool {
			spaces, ok := keyword("collapse", "preserve preserve-breaks preserve-spaces break-spaces")(t, v)
			if wraps {
				spaces, ok = oneOf(map[string]Keyword{"normal": "", "nowrap": "", "pre": "preserve", "pre-wrap": "preserve",
					"pre-line": "preserve-breaks", "break-spaces": "break-spaces"})(t, v)
			}
			if ok {
				t.Text.Spaces = spaces
				t.Text.KeepsSpace = t.Text.KeepsSpaces()
			}
			if ok && wraps {
				t.Text.NoWrap = hasWord("nowrap pre", v)
			}
			return ok
		},
		copy: func(to, from *Style) {
			if to.Text.Spaces, to.Text.KeepsSpace = from.Text.Spaces, from.Text.KeepsSpace; wraps {
				to.Text.NoWrap = from.Text.NoWrap
			}
		},
	}
}

func textAlign(t *target, v string) (Keyword, bool) {
	if strings.EqualFold(v, "match-parent") {
		return t.parent.Text.Align, true
	}
	return keyword("start", "end left right center justify -webkit-left -webkit-right -webkit-center")(t, v)
}

func listStyleType(t *target, v string) (Keyword, bool) {
	return keyword("disc", "none circle square decimal decimal-leading-zero lower-alpha upper-alpha "+
		"lower-latin upper-latin lower-roman upper-roman lower-greek")(t, v)
}

func listStyle() *property {
	return &property{text: true, source: cssOnly,
		parse: func(t *target, v string) bool {
			t.Text.ListStyle, t.Text.ListInside = "", false
			for _, word := range svgvalue.Fields(v) {
				if kind, ok := listStyleType(t, word); ok {
					t.Text.ListStyle = kind
				}
				t.Text.ListInside = t.Text.ListInside || strings.EqualFold(word, "inside")
			}
			return !strings.Contains(v, "(")
		},
		copy: func(to, from *Style) {
			to.Text.ListStyle, to.Text.ListInside = from.Text.ListStyle, from.Text.ListInside
		},
	}
}

func borderSpacing(t *target, v string) (spacing [2]float64, ok bool) {
	list, ok := t.units.Lengths(v)
	if !ok || len(list) == 0 || len(list) > 2 {
		return spacing, false
	}
	return [2]float64{max(list[0].Px, 0), max(list[len(list)-1].Px, 0)}, true
}
