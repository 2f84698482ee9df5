package convert

import (
	"iter"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// children yields the elements in a primitive, none of which has a style.
func (r *primitiveReader) children(n *dom.Node) iter.Seq[attributes] {
	return func(yield func(attributes) bool) {
		for child := range n.Elements() {
			if !r.c.visit(child) || !yield(attributes{c: r.c, node: child, style: r.style}) {
				return
			}
		}
	}
}

func (a attributes) number(name string, absent float64) float64 {
	if v, ok := parsed(a, name, svgvalue.Number); ok {
		return v
	}
	return absent
}

// pair returns two numbers, or one twice. If either is negative, both are zero.
func (a attributes) pair(name string, absent float64) path.Point {
	values, ok := parsed(a, name, func(s string) ([]float64, bool) {
		values, ok := svgvalue.Numbers(s)
		return values, ok && (len(values) == 1 || len(values) == 2)
	})
	switch {
	case !ok:
		return path.Pt(absent, absent)
	case slices.Min(values) < 0:
		a.c.invalid(a.node, name, a.text(name))
		return path.Point{}
	}
	return path.Pt(values[0], values[len(values)-1])
}

// storedNumbers returns a list that the scene is to keep.
func (a attributes) storedNumbers(name string) []float64 {
	values, _ := parsed(a, name, svgvalue.Numbers)
	a.c.Budget.Spend(budget.Points, int64(len(values)))
	return values
}

// keyword returns the index of an attribute's value among some words.
func (a attributes) keyword(name, absent, words string) int {
	list := strings.Fields(words)
	if i, ok := parsed(a, name, func(s string) (int, bool) { return slices.Index(list, s), slices.Contains(list, s) }); ok {
		return i
	}
	return slices.Index(list, absent)
}

// scaled takes lengths along the axes from the primitive's units to user space.
func (r *primitiveReader) scaled(v path.Point) path.Point {
	if !r.inBox {
		return v
	}
	box := r.box(style.FillBox)
	return path.Pt(limited(v.X*box.Dx()), limited(v.Y*box.Dy()))
}

// scaledAlone is scaled for a length without a direction.
func (r *primitiveReader) scaledAlone(v float64) float64 {
	if !r.inBox {
		return v
	}
	return limited(v * diagonal(sizeOf(r.box(style.FillBox))))
}

func (r *primitiveReader) position(a attributes, x, y, z string) [3]float64 {
	at := r.scaled(path.Pt(a.number(x, 0), a.number(y, 0)))
	if r.inBox {
		at = at.Add(r.box(style.FillBox).Min)
	}
	return [3]float64{at.X, at.Y, r.scaledAlone(a.number(z, 0))}
}
