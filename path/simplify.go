package path

import (
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/curve/numeric"
)

// Simplify returns p with fewer vertices in each run of lines, by the method of
// Ramer, Douglas and Peucker. Neither path is anywhere farther than the
// tolerance from the other. Curves and the ends of subpaths are kept. The result
// may cross itself where p passes within twice the tolerance of itself.
func (p *Path) Simplify(tolerance float64) (*Path, error) {
	if err := p.checkTolerance("Simplify", tolerance, 0); err != nil {
		return nil, err
	}
	simple := new(Path)
	var run []Point // the lines not yet written, from the current point on
	flush := func() {
		if len(run) > 1 {
			scale := numeric.UnitScale(largestCoordinate(run))
			simple.appendSimplified(run, scale, tolerance*scale, 0)
		}
	}
	for s := range p.Segments() {
		if s.Verb == Line {
			run = append(run, s.End())
			continue
		}
		if s.Verb == Close && len(run) > 1 {
			run = append(run, s.End())
			flush()
			// Close draws the last of those lines.
			simple.verbs, simple.points = simple.verbs[:len(simple.verbs)-1], simple.points[:len(simple.points)-1]
		} else {
			flush()
		}
		simple.AppendSegment(s)
		run = append(run[:0], s.End())
	}
	flush()
	return simple, nil
}

// freeSplits is the depth to which a run is cut at its farthest vertex. On a
// spiral or zigzag that peels off one vertex at a time, so deeper cuts keep to
// the middle half, which makes the worst case O(n log n).
const freeSplits = 48

// appendSimplified adds lines that stand in for a run, whose first point is the
// current one. The tolerance holds for coordinates times scale.
func (p *Path) appendSimplified(run []Point, scale, tolerance float64, depth int) {
	last := len(run) - 1
	cut, distance := farthestVertex(run, 1, last, scale)
	if distance <= tolerance {
		p.add(Line, run[last])
		return
	}
	if depth >= freeSplits && last >= 8 {
		cut, _ = farthestVertex(run, last/4, last-last/4, scale)
	}
	p.appendSimplified(run[:cut+1], scale, tolerance, depth+1)
	p.appendSimplified(run[cut:], scale, tolerance, depth+1)
}

// farthestVertex looks in run[from:to] for the vertex farthest from run's chord.
func farthestVertex(run []Point, from, to int, scale float64) (index int, distance float64) {
	origin := run[0].Mul(scale)
	end := run[len(run)-1].Mul(scale).Sub(origin)
	chord, square := numeric.ChordTo(end.X, end.Y), 0.0
	index = from
	for i := from; i < to; i++ {
		v := run[i].Mul(scale).Sub(origin)
		if d := chord.SquaredDistance(v.X, v.Y); d > square {
			index, square = i, d
		}
	}
	return index, math.Sqrt(square)
}

func largestCoordinate(points []Point) float64 {
	largest := 0.0
	for _, p := range points {
		largest = max(largest, math.Abs(p.X), math.Abs(p.Y))
	}
	return largest
}

// checkTolerance returns p's own error, or one about the tolerance.
func (p *Path) checkTolerance(call string, tolerance, least float64) error {
	if p.Err() != nil {
		return p.Err()
	}
	if err := numeric.CheckTolerance(tolerance, least); err != nil {
		return fmt.Errorf("path.%s: %w", call, err)
	}
	return nil
}
