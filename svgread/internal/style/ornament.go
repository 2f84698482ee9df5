package style

import (
	"iter"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
)

// A BoxShadow is one entry of box-shadow.
type BoxShadow struct {
	Shadow
	Spread float64
	Inset  bool
}

// An Outline is a line around a box that takes no room.
type Outline struct {
	Width, Offset float64
	Style         Keyword
	Color         Color
}

// HTMLText holds the inherited properties that only the text of HTML has.
type HTMLText struct {
	// Fill takes the place of color for glyphs, unless it is None.
	Fill            Paint
	UnderlineOffset Measure // which counts only if it is Stated
	CrossesInk      bool    // an underline leaves no gaps for descenders
}

// Stated is the keyword of an underline's offset that is not automatic.
const Stated Keyword = "stated"

func addOrnaments(all map[string]*property) {
	all["box-shadow"] = layoutField(func(l *Layout) *[]BoxShadow { return &l.Shadows }, or("none", listOf(boxShadow)))
	all["outline-width"] = layoutField(func(l *Layout) *float64 { return &l.Outline.Width }, borderWidth)
	all["outline-offset"] = layoutField(func(l *Layout) *float64 { return &l.Outline.Offset }, absoluteLength)
	all["outline-color"] = layoutField(func(l *Layout) *Color { return &l.Outline.Color }, colorValue)
	all["outline-style"] = layoutField(func(l *Layout) *Keyword { return &l.Outline.Style },
		keyword("none", "auto solid dashed dotted double groove ridge inset outset"))
	all["outline"] = anyOrder(all["outline-width"], all["outline-style"], all["outline-color"])
	all["text-overflow"] = layoutField(func(l *Layout) *bool { return &l.Ellipsis }, either("clip", "ellipsis"))
	all["-webkit-line-clamp"] = layoutField(func(l *Layout) *float64 { return &l.LineClamp }, or("none", nonNegative))
	all["-webkit-text-fill-color"] = textField(func(t *Text) *Paint { return &t.HTML.Fill }, paint)
	all["text-decoration-skip-ink"] = textField(func(t *Text) *bool { return &t.HTML.CrossesInk }, either("auto all", "none"))
	all["text-underline-offset"] = textField(func(t *Text) *Measure { return &t.HTML.UnderlineOffset }, or("auto", underlineOffset))
}

func underlineOffset(t *target, v string) (Measure, bool) {
	m, ok := measure("", length)(t, v)
	return Measure{m.Length, Stated}, ok
}

func boxShadow(t *target, v string) (s BoxShadow, ok bool) {
	words := svgvalue.Fields(strings.ToLower(v))
	if i := slices.Index(words, "inset"); i >= 0 {
		s.Inset, words = true, slices.Delete(words, i, i+1)
	}
	const lengthsBeforeSpread = 3
	lengths := 0
	for i, word := range words {
		if px, isLength := absoluteLength(t, word); isLength && lengths == lengthsBeforeSpread {
			s.Spread, words = px, slices.Delete(words, i, i+1)
			break
		} else if isLength {
			lengths++
		}
	}
	s.Shadow, ok = shadow(t, words)
	s.Deviation /= 2 // this property gives a radius, which is twice the deviation
	return s, ok && !slices.ContainsFunc(words, lacksUnit)
}

const undrawnCount = 19

// undrawn lists the properties of HTML that are not drawn, each with the values that have
// no effect, and what it must apply to in order to have any. It never changes.
var undrawn = [undrawnCount]struct {
	name, idle string
	applies    func(*Style) bool // nil for any element
}{
	{"align-content", "normal stretch", func(s *Style) bool { return s.Layout.FlexWrap != "" || isBlockOf(s, "block") }},
	{"place-content", "normal", func(s *Style) bool { return isBlockOf(s, "block") || isBlockOf(s, "flex") }},
	{"place-items", "normal", func(s *Style) bool { return isBlockOf(s, "flex") }},
	{"aspect-ratio", "auto", func(s *Style) bool { return s.Layout.Size[Across].Keyword != "" || s.Layout.Size[Down].Keyword != "" }},
	{"background-blend-mode", "normal", hasImages},
	{"background-position-x", "0 0% 0px left", hasImages},
	{"background-position-y", "0 0% 0px top", hasImages},
	{"border-image", "none", nil},
	{"border-image-source", "none", nil},
	{"box-decoration-break", "slice", func(s *Style) bool { return s.Layout.Display == "" }},
	{"caption-side", "top", nil},
	{"empty-cells", "show", nil},
	{"list-style-image", "none", nil},
	{"text-align-last", "auto", nil},
	{"text-emphasis", "none", nil},
	{"text-emphasis-style", "none", nil},
	{"text-underline-position", "auto", func(s *Style) bool { return s.AllLines&Underline != 0 }},
	{"-webkit-text-stroke", "0 0px", nil},
	{"-webkit-text-stroke-width", "0 0px", nil},
}

func hasImages(s *Style) bool {
	return slices.ContainsFunc(s.Layout.Images, func(m Image) bool { return m.Kind != "" })
}

// isBlockOf reports whether display is a kind of container, in a line or not.
func isBlockOf(s *Style, kind string) bool { return strings.HasSuffix(string(s.Layout.Display), kind) }

func addUndrawn(all map[string]*property) {
	for i, u := range undrawn {
		all[u.name] = layoutField(func(l *Layout) *bool { return &l.undrawn[i] }, isNot(u.idle))
	}
}

// Undrawn yields the properties that would change how an element of HTML looks, but are ignored.
func Undrawn(s *Style) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i, u := range undrawn {
			if s.Layout.undrawn[i] && (u.applies == nil || u.applies(s)) && !yield(u.name) {
				return
			}
		}
	}
}
