package primitive

import (
	"iter"
	"slices"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// children yields the elements in a primitive, which have no style of their own.
func (r *reader) children(n *dom.Node) iter.Seq[document.Element] {
	return func(yield func(document.Element) bool) {
		for child := range n.Elements() {
			if !r.docs.Visit(child) || !yield(document.Element{Docs: r.docs, Node: child, Style: r.docs.StyleOf(n)}) {
				return
			}
		}
	}
}

// pair returns two numbers, or one twice. If either is negative, both are zero.
func pair(e document.Element, name string, absent float64) path.Point {
	values, ok := document.Parsed(e, name, func(s string) ([]float64, bool) {
		values, ok := svgvalue.Numbers(s)
		return values, ok && (len(values) == 1 || len(values) == 2)
	})
	switch {
	case !ok:
		return path.Pt(absent, absent)
	case slices.Min(values) < 0:
		e.Docs.Invalid(e.Node, name, e.Value(name))
		return path.Point{}
	}
	return path.Pt(values[0], values[len(values)-1])
}

// storedNumbers returns a list that the scene is to keep.
func storedNumbers(e document.Element, name string) []float64 {
	values, _ := document.Parsed(e, name, svgvalue.Numbers)
	e.Docs.Budget.Spend(budget.Points, int64(len(values)))
	return values
}

// scaled takes lengths along the axes from the primitive's units to user space.
func (r *reader) scaled(v path.Point) path.Point {
	if !r.inBox {
		return v
	}
	box := r.user.Box(style.FillBox)
	return path.Pt(document.Limited(v.X*box.Dx()), document.Limited(v.Y*box.Dy()))
}

// scaledAlone is scaled for a length without a direction.
func (r *reader) scaledAlone(v float64) float64 {
	if !r.inBox {
		return v
	}
	return document.Limited(v * document.Diagonal(document.SizeOf(r.user.Box(style.FillBox))))
}

func (r *reader) position(e document.Element, x, y, z string) [3]float64 {
	at := r.scaled(path.Pt(e.Number(x, 0), e.Number(y, 0)))
	if r.inBox {
		at = at.Add(r.user.Box(style.FillBox).Min)
	}
	return [3]float64{at.X, at.Y, r.scaledAlone(e.Number(z, 0))}
}
