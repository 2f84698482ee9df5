package offset

import (
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline/internal/boolean"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

// A corner is a vertex of the shape, with what is needed to offset it.
type corner struct {
	at      path.Point
	in, out path.Point // unit directions of the edges
	room    float64    // the length of the shorter edge
	turn    float64    // in radians, positive where the shape is convex
	join    stroke.Join
}

// corners returns a ring of corners for each polygon, and about how many
// points the far side of the band has.
func (o *offsetter) corners(shape []boolean.Polygon) (rings [][]corner, points int, err error) {
	arcPoints := 0.0
	for _, polygon := range shape {
		ring := make([]corner, len(polygon))
		for i, p := range polygon {
			if max(math.Abs(p.X), math.Abs(p.Y)) > maxCoordinate {
				return nil, 0, fmt.Errorf("the point (%g, %g) is not within ±%g", p.X, p.Y, maxCoordinate)
			}
			o.watch.Step(1)
			in, out := p.Sub(polygon[(i+len(polygon)-1)%len(polygon)]), polygon[(i+1)%len(polygon)].Sub(p)
			c := corner{at: p, in: in.Unit(), out: out.Unit(), room: min(in.Length(), out.Length())}
			c.turn = contour.Turn(c.in, c.out)
			if math.Abs(c.turn) > contour.Hairpin && !o.opens(c) {
				c.turn += math.Copysign(2*math.Pi, o.distance)
			}
			c.join = o.joinAt(c)
			if c.join == stroke.RoundJoin {
				arcPoints += o.arcSteps(c)
			}
			ring[i] = c
		}
		rings, points = append(rings, ring), points+len(ring)
	}
	if !(arcPoints <= maxPoints) {
		return nil, 0, fmt.Errorf("round joins need more than %d points at this tolerance", maxPoints)
	}
	return rings, points + int(arcPoints), nil
}

func (o *offsetter) joinAt(c corner) stroke.Join {
	cosHalf, reach := fp.Cos(c.turn/2), math.Abs(o.distance)
	switch {
	case o.style.Join == stroke.RoundJoin || o.smooth[c.at]:
		if reach*(1-cosHalf) < o.tolerance*arcShare*cosHalf && cosHalf > 0.99 {
			return stroke.MiterJoin // as good, with one point in place of two
		}
		return stroke.RoundJoin
	case o.style.Join == stroke.MiterJoin && cosHalf*o.style.MiterLimit >= 1 && reach < maxCoordinate*cosHalf:
		return stroke.MiterJoin
	}
	return stroke.BevelJoin
}

// opens reports whether the rectangles of the two edges leave a gap at c.
func (o *offsetter) opens(c corner) bool { return (c.turn > 0) == (o.distance > 0) }

// beside returns the point at the offset distance from p, across a direction.
func (o *offsetter) beside(p, direction path.Point) path.Point {
	return contour.Beside(p, direction, o.distance)
}

func (o *offsetter) miter(c corner) path.Point { return contour.Miter(c.at, c.in, c.out, o.distance) }

// arcSteps returns how many chords a round join needs. A chord across the
// angle a is within a²/8 of the unit circle.
func (o *offsetter) arcSteps(c corner) float64 {
	step := min(math.Sqrt(8*arcShare*o.tolerance/math.Abs(o.distance)), math.Pi/4)
	return math.Ceil(math.Abs(c.turn) / step)
}

// appendJoin appends the far side of a join, from one rectangle to the next.
func (o *offsetter) appendJoin(polygon boolean.Polygon, c corner) boolean.Polygon {
	o.watch.Step(1)
	polygon = append(polygon, o.beside(c.at, c.in))
	switch c.join {
	case stroke.MiterJoin:
		polygon = append(polygon, o.miter(c))
	case stroke.RoundJoin:
		for i, steps := 1.0, o.arcSteps(c); i < steps; i++ {
			polygon = append(polygon, o.beside(c.at, path.Rotate(c.turn*i/steps).Apply(c.in)))
		}
	}
	return append(polygon, o.beside(c.at, c.out))
}

// farSides traces the far side of the band. Where rectangles overlap it goes
// by way of the corner, which makes its winding number that of the shape, plus
// or minus one for each rectangle and join.
func (o *offsetter) farSides(rings [][]corner) []boolean.Polygon {
	sides := make([]boolean.Polygon, len(rings))
	for i, ring := range rings {
		for _, c := range ring {
			switch opens := o.opens(c); {
			case opens && c.join == stroke.MiterJoin, !opens && contour.OverlapIsInsideBoth(c.in, c.out, o.distance, c.room):
				sides[i] = append(sides[i], o.miter(c))
			case opens:
				sides[i] = o.appendJoin(sides[i], c)
			default:
				sides[i] = append(sides[i], o.beside(c.at, c.in), c.at, o.beside(c.at, c.out))
			}
		}
	}
	return sides
}
