package document

import (
	"slices"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A Root is the outermost svg element of a document that is drawn as a whole.
type Root struct {
	Element
	View View
	Size path.Point
}

// A Measure returns the size of a root from its content, given the sides that are known.
type Measure func(r *Root, known path.Point) path.Point

// RootOf returns the root of a document, and settles the units that depend on it.
func (set *Set) RootOf(doc *Document, measure Measure) *Root {
	s := set.StyleOf(doc.Root)
	doc.Cascade.Units.RootFontSize = s.Text.Size
	r := set.newRoot(doc.Root, s, measure)
	doc.Cascade.Units.Page = r.Size
	return r
}

// newRoot finds the size of a document. What width and height leave open comes
// from the viewBox, or else from measure.
func (set *Set) newRoot(n *dom.Node, s *style.Style, measure Measure) *Root {
	r := &Root{Element: set.Element(n, s, path.Rect{})}
	r.View = r.Element.View()
	width, hasWidth := r.side("width")
	height, hasHeight := r.side("height")
	natural := SizeOf(r.View.Box)
	switch {
	case hasWidth && hasHeight:
	case r.View.Box.Empty():
		r.View.HasBox = false
		natural = measure(r, path.Pt(width, height))
	case hasWidth:
		natural.Y = Limited(width * natural.Y / natural.X)
	case hasHeight:
		natural.X = Limited(height * natural.X / natural.Y)
	}
	r.Size = natural
	if hasWidth {
		r.Size.X = width
	}
	if hasHeight {
		r.Size.Y = height
	}
	return r
}

// side returns the width or height, unless it depends on a surrounding page.
func (r *Root) side(name string) (float64, bool) {
	for _, styled := range []bool{true, false} {
		e := r.Element
		e.StyledGeometry = styled
		l, _ := e.Units().Length(e.Value(name))
		if v, ok := e.Size(name); ok && l.Percent == 0 && !strings.Contains(e.Value(name), "v") { // vw, vh and so on
			return v, true
		}
	}
	return 0, false
}

// StatedSize returns the size as lengths. A side has the absolute unit that it is stated in,
// or else that of the other side, or none.
func (r *Root) StatedSize() (width, height string) {
	across, down := r.absoluteUnit("width"), r.absoluteUnit("height")
	if _, stated := r.side("width"); !stated {
		across = down
	}
	if _, stated := r.side("height"); !stated {
		down = across
	}
	return r.inUnit("width", r.Size.X, across), r.inUnit("height", r.Size.Y, down)
}

func (r *Root) absoluteUnit(name string) string {
	value, _ := r.Style.Override(name)
	if value == "" || value == "auto" {
		value = r.Node.Attr(name)
	}
	_, unit, _ := svgvalue.CutNumber(value)
	unit = strings.ToLower(unit)
	if slices.Contains([]string{"px", "pt", "pc", "in", "cm", "mm", "q"}, unit) {
		return unit
	}
	return ""
}

func (r *Root) inUnit(name string, pixels float64, unit string) string {
	const digits = 12 // which hides the rounding of the way there and back
	one, _ := r.unitsFor(name).Length("1" + unit)
	return strconv.FormatFloat(pixels/one.Px, 'g', digits, 64) + unit
}
