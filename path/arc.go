package path

import (
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// maxArcTurns bounds the memory that one call to Arc can take.
const maxArcTurns = 1000

// Arc adds a part of the ellipse with centre (cx, cy) and radii rx and ry, from
// the angle start through the angle sweep. A line joins it to an open subpath.
//
// Arcs are stored as cubics of at most 45°, which stray from the ellipse by
// less than 4.3e-6 of its larger radius.
func (p *Path) Arc(cx, cy, rx, ry, start, sweep float64) {
	if !p.check("Arc", cx, cy, rx, ry, start, sweep) || !p.checkRadii("Arc", rx, ry) {
		return
	}
	if math.Abs(sweep) > maxArcTurns*2*math.Pi {
		p.fail("Arc", "the sweep is more than 1000 turns")
		return
	}
	ellipse := Matrix(rx, 0, 0, ry, cx, cy)
	switch first := ellipse.Apply(direction(start)); {
	case p.Empty() || p.verbs[len(p.verbs)-1] == Close:
		p.MoveTo(first.X, first.Y)
	case first != p.Current():
		p.LineTo(first.X, first.Y)
	}
	p.unitArc(ellipse, start, sweep, ellipse.Apply(direction(start+sweep)))
}

// ArcTo adds an elliptical arc to (x, y) as SVG's A command does, except that
// the rotation of the ellipse is in radians. Of the four arcs that fit, large
// picks one of more than half a turn, and clockwise the direction. Radii too
// small to reach are scaled up, and a zero radius gives a line. The accuracy is
// that of [Path.Arc].
func (p *Path) ArcTo(rx, ry, rotation float64, large, clockwise bool, x, y float64) {
	if !p.check("ArcTo", rx, ry, rotation, x, y) {
		return
	}
	from, to := p.Current(), Point{x, y}
	if !p.Empty() && from == to {
		return
	}
	// Work where the ellipse is the unit circle and the chord's middle is the origin.
	rx, ry = math.Abs(rx), math.Abs(ry)
	half := Rotate(-rotation).Apply(from.Sub(to).Mul(0.5))
	half = Point{half.X / rx, half.Y / ry}
	reach := half.Length()
	if p.Empty() || !fp.Finite(reach) || reach < 1e-150 {
		p.LineTo(x, y)
		return
	}
	if reach > 1 {
		rx, ry, half, reach = rx*reach, ry*reach, half.Mul(1/reach), 1
	}
	apothem := math.Sqrt((1 - reach) * (1 + reach))
	sweep := float64(2 * fp.Atan2(reach, apothem))
	if large {
		sweep = 2*math.Pi - sweep
	}
	if !clockwise {
		sweep = -sweep
	}
	if large == clockwise {
		apothem = -apothem
	}
	centre := Point{half.Y, -half.X}.Mul(apothem / reach)
	middle := from.Lerp(to, 0.5)
	ellipse := Translate(centre.X, centre.Y).Then(Scale(rx, ry)).Then(Rotate(rotation)).Then(Translate(middle.X, middle.Y))
	radial := half.Sub(centre)
	p.unitArc(ellipse, fp.Atan2(radial.Y, radial.X), sweep, to)
}

// unitArc adds the image under m of an arc of the unit circle. The caller gives
// the end so that it can be exact.
func (p *Path) unitArc(m Affine, start, sweep float64, end Point) {
	pieces := math.Ceil(math.Abs(sweep)/(math.Pi/4) - 1e-9)
	step := sweep / pieces
	handle := 4. / 3 * fp.Tan(float64(step/4))
	linear := m
	linear.e, linear.f = 0, 0
	tangent := func(u Point) Point { return linear.Apply(Point{-u.Y, u.X}).Mul(handle) }

	from, u := p.Current(), direction(start)
	p.resume(from)
	for i := 1.0; i <= pieces; i++ {
		v := direction(fp.MulAdd(i, step, start))
		to := m.Apply(v)
		if i == pieces {
			to = end
		}
		p.add(Cubic, from.Add(tangent(u)), to.Sub(tangent(v)), to)
		from, u = to, v
	}
}

func (p *Path) checkRadii(call string, rx, ry float64) bool {
	if rx < 0 || ry < 0 {
		p.fail(call, "a radius is negative")
		return false
	}
	return true
}
