// Package fillet rounds corners with arcs that touch the path on both sides.
//
// Coordinates must have been scaled to at most about 1.
package fillet

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

const (
	// slightest is the least turn, in radians, that is a corner.
	slightest = 1e-3
	// speck is the size of a segment that only rounding has made.
	speck = 0x1p-44
	// slack is the share of a length by which two lengths still count as equal.
	slack = 1e-9
	// maxTrials bounds the search for a radius that fits, and maxNewtonSteps each trial.
	maxTrials, maxNewtonSteps = 200, 30
)

// A corner joins two sides, which are the smooth stretches of a contour.
type corner struct {
	in, out *path.Measure
	// The arc has this radius, or none, and reaches this far along each side.
	radius, back, on float64
	clockwise        bool
}

// Round returns p with its corners rounded.
func Round(p *path.Path, radius float64) *path.Path {
	result := new(path.Path)
	for _, c := range contour.Stroked(p) {
		if sides := sidesOf(&c); len(sides) > 1 || len(sides) == 1 && c.Closed {
			result.Append(round(sides, c.Closed, radius))
			continue
		}
		for _, s := range c.Steps {
			result.AppendSegment(s)
		}
	}
	return result
}

// sidesOf divides a contour at its corners. A closed one without corners has no sides.
func sidesOf(c *contour.Contour) []*path.Measure {
	segments := slices.DeleteFunc(c.Segments, func(s path.Segment) bool { return contour.Size(&s) <= speck })
	n := len(segments)
	var starts []int
	for i, s := range segments {
		if i == 0 && !c.Closed || math.Abs(contour.Turn(contour.Arriving(segments[(i+n-1)%n]), contour.Leaving(s))) > slightest {
			starts = append(starts, i)
		}
	}
	sides := make([]*path.Measure, len(starts))
	for k, start := range starts {
		end := starts[0] + n
		if k+1 < len(starts) {
			end = starts[k+1]
		}
		var side path.Path
		for i := start; i < end; i++ {
			side.AppendSegment(segments[i%n])
		}
		sides[k] = side.Measure()
	}
	return sides
}

func round(sides []*path.Measure, closed bool, radius float64) *path.Path {
	n := len(sides)
	corners := make([]corner, n) // at the end of each side
	for i := range corners {
		if c := &corners[i]; closed || i < n-1 {
			*c = newCorner(sides[i], sides[(i+1)%n])
			c.fit(radius, c.in.Length(), c.out.Length())
		}
	}
	// Two corners that want more of a side than there is share it in proportion.
	shares := make([]float64, n)
	for i, side := range sides {
		shares[i] = min(1, side.Length()/(corners[(i+n-1)%n].on+corners[i].back))
	}
	for i := range corners {
		if c, next := &corners[i], (i+1)%n; c.radius > 0 && min(shares[i], shares[next]) < 1 {
			c.fit(c.radius, c.back*shares[i], c.on*shares[next])
		}
	}
	result := new(path.Path)
	start, _ := sides[0].At(corners[n-1].on)
	result.MoveTo(start.X, start.Y)
	for i, side := range sides {
		c := &corners[i]
		if from, to := corners[(i+n-1)%n].on, side.Length()-c.back; to-from > 4*slack*side.Length() {
			contour.Continue(result, side.Slice(from, to))
		}
		if c.radius > 0 {
			_, before := c.in.At(c.in.Length() - c.back)
			end, after := c.out.At(c.on)
			result.ArcTo(c.radius, c.radius, 0, before.Cross(after) > 0 != c.clockwise, c.clockwise, end.X, end.Y)
		}
	}
	if closed {
		result.Close()
	}
	return result
}

func newCorner(in, out *path.Measure) corner {
	// Tangents a little way off tell the turn at a cusp too.
	near := float64(min(in.Length(), out.Length()) * 1e-6)
	_, before := in.At(in.Length() - near)
	_, after := out.At(near)
	return corner{in: in, out: out, clockwise: before.Cross(after) > 0}
}

// fit finds an arc that keeps within the room on each side, making the radius smaller
// until there is one.
func (c *corner) fit(radius, roomBack, roomOn float64) {
	for range maxTrials {
		back, on, ok := c.touch(radius, min(roomBack, roomOn))
		switch excess := max(back/roomBack, on/roomOn); {
		case !ok:
			radius *= 0.8
		case excess > 1+slack:
			radius /= excess
		default:
			c.radius, c.back, c.on = radius, min(back, roomBack), min(on, roomOn)
			return
		}
		if radius < speck {
			break
		}
	}
	c.radius, c.back, c.on = 0, 0, 0
}

// touch finds how far from the corner a circle touches both sides. Its centre is where
// their offsets cross, which Newton's method finds from the answer for straight sides.
func (c *corner) touch(radius, room float64) (back, on float64, ok bool) {
	inward := radius
	if c.clockwise {
		inward = -radius
	}
	// centre returns the offset of a side, which goes on straight beyond its ends, and its derivative.
	centre := func(side *path.Measure, distance float64) (at, derivative, tangent path.Point) {
		offset := func(distance float64) (path.Point, path.Point) {
			p, tangent := side.At(distance)
			p = p.Add(tangent.Mul(distance - min(max(distance, 0), side.Length())))
			return contour.Beside(p, tangent, inward), tangent
		}
		step := float64(room * 1e-5)
		at, tangent = offset(distance)
		ahead, _ := offset(distance + step)
		return at, ahead.Sub(at).Mul(1 / step), tangent
	}
	_, before := c.in.At(c.in.Length())
	_, after := c.out.At(0)
	back = min(radius*before.Sub(after).Length()/before.Add(after).Length(), room/2)
	on = back
	for range maxNewtonSteps {
		p, u, along := centre(c.in, c.in.Length()-back)
		q, v, onward := centre(c.out, on)
		gap := q.Sub(p)
		if gap.Length() <= speck*(1+radius+back) {
			// An offset runs backward where its side bends more tightly than the circle.
			return back, on, back > 0 && on > 0 && u.Dot(along) > 0 && v.Dot(onward) > 0
		}
		back, on = back-gap.Cross(v)/u.Cross(v), on+gap.Cross(u)/u.Cross(v)
	}
	return 0, 0, false
}
