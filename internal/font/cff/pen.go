package cff

import (
	"math"

	"github.com/casteljau/casteljau/path"
)

// A pen builds a path from relative steps in font units.
type pen struct {
	path  *path.Path
	place func(x, y float64) path.Point
	at    path.Point
	open  bool
}

// draw applies a path operator, and reports whether it is one and has operands
// that fit it.
func (p *pen) draw(op int, a []float64) bool {
	switch n := len(a); {
	case op == opRMoveTo && n >= 2:
		p.move(a[n-2], a[n-1])
	case op == opHMoveTo && n >= 1:
		p.move(a[n-1], 0)
	case op == opVMoveTo && n >= 1:
		p.move(0, a[n-1])
	case op == opRLineTo:
		p.lines(a)
	case op == opHLineTo || op == opVLineTo:
		for i, d := range a {
			if (i%2 == 0) == (op == opHLineTo) {
				p.lines([]float64{d, 0})
			} else {
				p.lines([]float64{0, d})
			}
		}
	case op == opRRCurveTo:
		p.curves(a...)
	case op == opRCurveLine && n >= 2:
		p.curves(a[:n-2]...)
		p.lines(a[n-2:])
	case op == opRLineCurve && n >= 6:
		p.lines(a[:n-6])
		p.curves(a[n-6:]...)
	case op == opHHCurveTo || op == opVVCurveTo:
		p.parallelCurves(a, op == opHHCurveTo)
	case op == opHVCurveTo || op == opVHCurveTo:
		p.turningCurves(a, op == opHVCurveTo)
	default:
		return p.flex(op, a)
	}
	return true
}

// parallelCurves start and end along one axis, but for an optional first operand.
func (p *pen) parallelCurves(a []float64, horizontal bool) {
	across := 0.0
	if len(a)%2 == 1 {
		across, a = a[0], a[1:]
	}
	for ; len(a) >= 4; a, across = a[4:], 0 {
		if horizontal {
			p.curves(a[0], across, a[1], a[2], a[3], 0)
		} else {
			p.curves(across, a[0], a[1], a[2], 0, a[3])
		}
	}
}

// turningCurves each start along one axis and end along the other, but for an
// optional last operand.
func (p *pen) turningCurves(a []float64, horizontal bool) {
	for ; len(a) >= 4; a, horizontal = a[4:], !horizontal {
		across := 0.0
		if len(a) == 5 {
			across = a[4]
		}
		if horizontal {
			p.curves(a[0], 0, a[1], a[2], across, a[3])
		} else {
			p.curves(0, a[0], a[1], a[2], a[3], across)
		}
	}
}

// flex draws a pair of curves that a hinting renderer may flatten.
func (p *pen) flex(op int, a []float64) bool {
	switch n := len(a); {
	case op == opFlex && n == 13:
		p.curves(a[:12]...)
	case op == opHFlex && n == 7:
		p.curves(a[0], 0, a[1], a[2], a[3], 0, a[4], 0, a[5], -a[2], a[6], 0)
	case op == opHFlex1 && n == 9:
		p.curves(a[0], a[1], a[2], a[3], a[4], 0, a[5], 0, a[6], a[7], a[8], -(a[1] + a[3] + a[7]))
	case op == opFlex1 && n == 11:
		dx, dy := a[0]+a[2]+a[4]+a[6]+a[8], a[1]+a[3]+a[5]+a[7]+a[9]
		if math.Abs(dx) > math.Abs(dy) {
			p.curves(append(a[:11:11], -dy)...)
		} else {
			p.curves(append(a[:10:10], -dx, a[10])...)
		}
	default:
		return false
	}
	return true
}

func (p *pen) move(dx, dy float64) {
	p.closeContour()
	p.step(dx, dy)
}

func (p *pen) step(dx, dy float64) path.Point {
	p.at = p.at.Add(path.Pt(dx, dy))
	return p.place(p.at.X, p.at.Y)
}

func (p *pen) openContour() {
	if !p.open {
		start := p.step(0, 0)
		p.path.MoveTo(start.X, start.Y)
		p.open = true
	}
}

func (p *pen) closeContour() {
	p.path.Close()
	p.open = false
}

func (p *pen) lines(a []float64) {
	for ; len(a) >= 2; a = a[2:] {
		p.openContour()
		end := p.step(a[0], a[1])
		p.path.LineTo(end.X, end.Y)
	}
}

func (p *pen) curves(a ...float64) {
	for ; len(a) >= 6; a = a[6:] {
		p.openContour()
		first, second, end := p.step(a[0], a[1]), p.step(a[2], a[3]), p.step(a[4], a[5])
		p.path.CubicTo(first.X, first.Y, second.X, second.Y, end.X, end.Y)
	}
}
