package bezier

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

const (
	// cornerCosine marks a turn of about 66° or more as a corner.
	cornerCosine = 0.4
	// Directions are taken over this many tolerances, to see past noise.
	directionReach = 6
)

// FitPath returns a path of few cubics that passes within the tolerance of every
// point, in order, and through the first and the last. Its joints are smooth,
// except at corners, where the points turn by more than about 66°. If the last
// point is the first, the path is closed.
func FitPath(points []path.Point, tolerance float64) (*path.Path, error) {
	const call = "FitPath"
	whole := Curve(slices.Compact(slices.Clone(points))).view()
	if err := Curve(points).view().check(call); err != nil {
		return nil, err
	}
	largest := whole.largestCoordinate()
	rounding, scale := float64(largest*0x1p-48), numeric.UnitScale(largest)
	if err := numeric.CheckTolerance(tolerance, 2*rounding); err != nil {
		return nil, failure(call, err)
	}
	tr := newTrace(whole.relativeTo(path.Point{}, scale).points, (tolerance-rounding)*scale)
	p := path.Polyline(whole.first())
	from := 0
	for _, corner := range tr.corners {
		for from < corner {
			var c Curve
			from, c = tr.longestCubic(from, corner)
			c = c.Transform(path.Scale(1/scale, 1/scale))
			p.CubicTo(c[1].X, c[1].Y, c[2].X, c[2].Y, whole.points[from].X, whole.points[from].Y)
		}
	}
	if tr.closed {
		p.Close()
	}
	if err := p.Err(); err != nil {
		return nil, failure(call, err)
	}
	return p, nil
}

// A trace is a row of points to be followed by cubics.
type trace struct {
	points    Curve
	tolerance float64
	closed    bool
	corners   []int // in order, from the first point to the last
	// smoothSeam is set for a closed trace whose first point is not a corner.
	smoothSeam bool
}

func newTrace(points Curve, tolerance float64) trace {
	last := len(points) - 1
	tr := trace{points: points, tolerance: tolerance, closed: last > 1 && points[0] == points[last], corners: []int{0}}
	// Several points near a corner turn sharply, and the sharpest stands for them.
	sharpest := 1.0
	for i := 1; i < last; i++ {
		turn := tr.turn(i, tr.neighbour(i, 0), tr.neighbour(i, last))
		if turn >= cornerCosine {
			continue
		}
		previous := &tr.corners[len(tr.corners)-1]
		if *previous == 0 || points[i].Sub(points[*previous]).Length() > directionReach*tolerance {
			tr.corners, sharpest = append(tr.corners, i), turn
		} else if turn < sharpest {
			*previous, sharpest = i, turn
		}
	}
	tr.corners = append(tr.corners, last)
	tr.smoothSeam = tr.closed && tr.turn(0, tr.neighbour(last, 0), tr.neighbour(0, last)) >= cornerCosine
	return tr
}

// neighbour returns a point on the way from i to limit that is clear of i's noise.
func (tr trace) neighbour(i, limit int) int {
	for step := 1; ; step += (step + 1) / 2 {
		j := min(max(limit, i-step), i+step)
		if j == limit || tr.points[j].Sub(tr.points[i]).Length() >= directionReach*tr.tolerance {
			return j
		}
	}
}

// turn returns the cosine of the turn at i.
func (tr trace) turn(i, before, after int) float64 {
	in, out := tr.points[i].Sub(tr.points[before]), tr.points[after].Sub(tr.points[i])
	if min(in.Length(), out.Length()) <= 2*tr.tolerance {
		return 1 // so near an end, a turn may be noise
	}
	return in.Unit().Dot(out.Unit())
}

// direction returns the unit tangent at i, which lies between two corners. It is
// that of the circle through three nearby points.
func (tr trace) direction(i, firstCorner, lastCorner int) path.Point {
	before, after, last := tr.neighbour(i, firstCorner), tr.neighbour(i, lastCorner), len(tr.points)-1
	switch {
	case tr.smoothSeam && (i == 0 || i == last):
		before, after = tr.neighbour(last, tr.corners[len(tr.corners)-2]), tr.neighbour(0, tr.corners[1])
	case i == firstCorner:
		return tr.leaving(i, after, lastCorner)
	case i == lastCorner:
		return tr.leaving(i, before, firstCorner).Mul(-1)
	}
	in, out := tr.points[i].Sub(tr.points[before]), tr.points[after].Sub(tr.points[i])
	return in.Unit().Mul(out.Length()).Add(out.Unit().Mul(in.Length())).Unit()
}

// leaving returns the direction from a corner towards its neighbour next: the
// tangent at next, mirrored in the chord.
func (tr trace) leaving(corner, next, limit int) path.Point {
	chord := tr.points[next].Sub(tr.points[corner]).Unit()
	if next == limit {
		return chord
	}
	tangent := tr.direction(next, min(corner, limit), max(corner, limit))
	if limit < corner {
		tangent = tangent.Mul(-1)
	}
	return chord.Mul(2 * chord.Dot(tangent)).Sub(tangent)
}

// longestCubic finds how far towards the next corner one cubic reaches.
func (tr trace) longestCubic(from, corner int) (to int, cubic Curve) {
	k, _ := slices.BinarySearch(tr.corners, corner)
	previous := tr.corners[k-1]
	start := tr.direction(from, previous, corner)
	to = numeric.Farthest(from, corner, 1, 0, func(to int) bool {
		c, ok := fitCubic(tr.points[from:to+1], start, tr.direction(to, previous, corner), tr.tolerance)
		if ok {
			cubic = c
		}
		return ok
	})
	return to, cubic
}

// fitCubic chooses the lengths of the handles of a cubic with given ends and end
// directions, and reports whether it passes within the tolerance of the points.
// Package outline has a fitter of its own; its internal/fit says why.
func fitCubic(points Curve, start, end path.Point, tolerance float64) (Curve, bool) {
	ts, length := bernstein.ChordParameters(points.net())
	first, last := points[0], points[len(points)-1]
	c := Curve{first, first.Add(start.Mul(length / 3)), last.Sub(end.Mul(length / 3)), last}
	if len(points) == 2 {
		return c, true
	}
	// Letting the points slide along the curve more freely in each round converges
	// much faster than fitting and projecting by turns.
	for _, tangentWeight := range [...]float64{1, 0.3, 0.1, 0.03, 0.01, 0.01, 0.003, 0.003} {
		a, b := handleChanges(c, points, ts, start, end, tangentWeight)
		a = fp.Clamp(c[1].Sub(first).Dot(start)+a, length/100, length)
		b = fp.Clamp(last.Sub(c[2]).Dot(end)+b, length/100, length)
		c[1], c[2] = first.Add(start.Mul(a)), last.Sub(end.Mul(b))
		for i := 1; i < len(ts)-1; i++ {
			ts[i] = c.view().approach(points[i], ts[i])
		}
		if follows(c, points, ts, tolerance) {
			return c, true
		}
	}
	return nil, false
}

// handleChanges solves for the changes in the lengths of c's handles that bring
// it nearest to the points. Errors along the curve are weighted by tangentWeight.
func handleChanges(c, points Curve, ts []float64, start, end path.Point, tangentWeight float64) (a, b float64) {
	system := bernstein.NewLeastSquares(2)
	for i, t := range ts {
		point, velocity := c.view().motion(t)
		along, common := velocity.Unit(), 3*t*(1-t)
		for _, axis := range [...]path.Point{along.Mul(tangentWeight), {X: -along.Y, Y: along.X}} {
			system.Add([]float64{axis.Dot(start) * common * (1 - t), -axis.Dot(end) * common * t}, axis.Dot(points[i].Sub(point)))
		}
	}
	x := system.Solve()
	return x[0], x[1]
}

// follows reports whether c passes each point at its parameter, and does not
// wander off between them.
func follows(c, points Curve, ts []float64, tolerance float64) bool {
	for i := 1; i < len(ts); i++ {
		step, middle := points[i].Sub(points[i-1]), c.At(fp.Lerp(ts[i-1], ts[i], 0.5)).Sub(points[i-1])
		stray := math.Sqrt(numeric.ChordTo(step.X, step.Y).SquaredDistance(middle.X, middle.Y))
		if !(c.At(ts[i]).Sub(points[i]).Length() <= tolerance && stray <= fp.MulAdd(0.2, step.Length(), tolerance)) {
			return false
		}
	}
	return true
}
