package stroke

import (
	"sort"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A ruler cuts one segment by distance. It shares its quadrature and its solver with
// path.Measure, but cannot be one: it measures only the segments that can be seen, without
// allocating, and its rounding decides where the dashes in users' goldens fall.
type ruler struct {
	segment path.Segment
	length  float64
	curve   curve
	ticks   []tick // of a curve, from its start to its end
}

type tick struct{ t, distance float64 }

func (r *ruler) measure(s path.Segment) {
	r.segment = s
	if s.Degree() < 2 {
		r.segment.Verb, r.length = path.Line, s.Points[1].Sub(s.Points[0]).Length()
		return
	}
	points := cubic.Of(s)
	r.curve, r.length, r.ticks = newCurve(&points), 0, append(r.ticks[:0], tick{})
	size := r.curve.linear.Length() + r.curve.squared.Length() + r.curve.cubed.Length()
	numeric.Spans(r.speed, []float64{0.25, 0.5, 0.75}, size, func(t, length float64) {
		r.length += length
		r.ticks = append(r.ticks, tick{t, r.length})
	})
}

func (r *ruler) speed(t float64) float64 { return r.curve.velocity(t).Length() }

// parameter returns where a curve has come a distance.
func (r *ruler) parameter(distance float64) float64 {
	i := sort.Search(len(r.ticks), func(i int) bool { return r.ticks[i].distance > distance })
	if i == len(r.ticks) {
		return 1
	}
	from, to := r.ticks[i-1], r.ticks[i]
	distance -= from.distance
	if distance == 0 {
		return from.t
	}
	guess := fp.Lerp(from.t, to.t, distance/(to.distance-from.distance))
	return bernstein.Solve(from.t, to.t, guess, func(t float64) (float64, float64) {
		return numeric.Gauss(r.speed, from.t, t) - distance, r.speed(t)
	})
}

func (r *ruler) between(from, to float64) path.Segment {
	s := r.segment
	if s.Verb == path.Line {
		// Unlike Lerp, this keeps a coordinate that both ends share.
		chord := s.Points[1].Sub(s.Points[0])
		if to < r.length {
			s.Points[1] = s.Points[0].Add(chord.Mul(to / r.length))
		}
		s.Points[0] = s.Points[0].Add(chord.Mul(from / r.length))
		return s
	}
	end := r.parameter(to)
	s, _ = s.Split(end)
	if end > 0 {
		_, s = s.Split(r.parameter(from) / end)
	}
	return s
}

func (r *ruler) tangent(distance float64) path.Point {
	if r.segment.Verb == path.Line {
		return r.segment.Points[1].Sub(r.segment.Points[0]).Mul(1 / r.length)
	}
	// A little further on, the velocity is no longer that of a cusp.
	return unit(r.curve.velocity(r.parameter(distance) + 1e-9))
}
