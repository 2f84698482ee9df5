package gonumplot

import (
	"image"
	"image/color"
	"math"

	"github.com/casteljau/casteljau/interop/internal/paint"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A cell is an opaque, upright rectangle, as a heat map has for each value.
//
// Where two meet inside a pixel, anti-aliasing lets the background through, and
// each reader draws its own grid of pale seams. So a cell is stretched under
// the neighbours that are drawn after it, which hide the difference.
type cell struct {
	area  path.Rect
	color color.NRGBA
}

// underlap is the furthest that a cell is stretched. It covers a pixel down to 48 dpi.
const underlap = 2

// asRectangle reports whether p is an upright rectangle with an area.
func asRectangle(p *path.Path) (path.Rect, bool) {
	r, upright := p.UprightRect(path.Affine{})
	return r, upright && !r.Empty() && p.Err() == nil
}

// dataScale is the enlargement from which an image is taken for data.
const dataScale = 3

// asCells returns the pixels of an image as cells, if it is data and they are
// few. Readers differ on whether to blur such an image, and on where its pixels end.
func asCells(img image.Image, m path.Affine) ([]cell, bool) {
	const maxCells = 1 << 14
	r := img.Bounds()
	pixel, upright := asRectangle(path.Rectangle(0, 0, 1, 1).Transform(m))
	if !upright || min(pixel.Dx(), pixel.Dy()) < dataScale || r.Dx()*r.Dy() > maxCells {
		return nil, false
	}
	var cells []cell
	for y := range r.Dy() {
		for x := range r.Dx() {
			if c := paint.Color(img.At(r.Min.X+x, r.Min.Y+y)); c.A == 0xff {
				cells = append(cells, cell{path.XYWH(float64(x), float64(y), 1, 1).Transform(m), c})
			} else if c.A != 0 {
				return nil, false
			}
		}
	}
	return cells, true
}

// The sides of a rectangle. Opposite sides differ by 2.
const (
	left = iota
	top
	right
	bottom
)

// A border is one side of a cell, rounded so that neighbours agree on its ends.
type border struct {
	side int
	ends path.Rect
}

// borderOf returns a side of r, under the name that the given side has.
func borderOf(r path.Rect, side, name int) border {
	switch side {
	case left:
		r.Max.X = r.Min.X
	case top:
		r.Max.Y = r.Min.Y
	case right:
		r.Min.X = r.Max.X
	case bottom:
		r.Min.Y = r.Max.Y
	}
	// The odd scale keeps round coordinates away from the ties of rounding.
	round := func(p path.Point) path.Point { return path.Pt(math.Round(p.X*99991), math.Round(p.Y*99991)) }
	return border{name, path.Rect{Min: round(r.Min), Max: round(r.Max)}}
}

// later holds the cells that are drawn after some point, by their borders.
type later map[border]path.Rect

func (l later) neighbour(r path.Rect, side int) (path.Rect, bool) {
	n, ok := l[borderOf(r, side, (side+2)%4)]
	return n, ok
}

// stretch returns r, grown only into what later cells cover.
func (l later) stretch(r path.Rect) path.Rect {
	covered := r
	var across []path.Rect
	for _, side := range []int{left, right} {
		if n, ok := l.neighbour(r, side); ok {
			covered, across = covered.Union(n), append(across, n)
		}
	}
	for _, side := range []int{top, bottom} {
		n, ok := l.neighbour(r, side)
		for _, beside := range across { // the corners must be covered too
			diagonal, found := l.neighbour(beside, side)
			ok = ok && found && diagonal.Dy() >= min(n.Dy(), underlap)*0.999
		}
		if ok {
			covered = covered.Union(n)
		}
	}
	return covered.Intersect(r.Outset(underlap))
}

func drawCells(s *scene.Scene, cells []cell) {
	if len(cells) > 1 {
		after := later{}
		for i := len(cells) - 1; i >= 0; i-- {
			area := cells[i].area
			cells[i].area = after.stretch(area)
			for side := range 4 {
				after[borderOf(area, side, side)] = area
			}
		}
	}
	for _, c := range cells {
		s.Fill(path.Rectangle(c.area.Min.X, c.area.Min.Y, c.area.Dx(), c.area.Dy()), c.color)
	}
}
