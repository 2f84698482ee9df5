package band

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

const (
	// coarseSteps is how many equal steps of its parameter sample a gentle curve.
	coarseSteps = 8
	// A curve is gentle if no such step changes its velocity by more than this share. As that is
	// a quadratic, it can then hide no cusp and no sudden turn between the samples.
	gentleChange = 0.35
	// A parallel curve is regular if each step takes its tip forward by this share of the foot's way.
	regularShare = 1.0 / 16
	// widestCubic is the greatest turn, in radians, over which one cubic is tried for several curves.
	widestCubic = 2
)

// coarseNormals returns the normals at equal steps along a gentle curve, or nil for any other.
func (b *builder) coarseNormals(s *path.Segment) []normal {
	if b.oneSided { // an offset keeps the very cubics that were released
		return nil
	}
	var normals [coarseSteps + 1]normal
	var previous path.Point
	for i := range normals {
		foot, velocity := contour.Motion(s, float64(i)/coarseSteps)
		change := velocity.Sub(previous)
		slower := min(velocity.Dot(velocity), previous.Dot(previous))
		if i > 0 && !(change.Dot(change) < gentleChange*gentleChange*slower) {
			return nil
		}
		normals[i] = newNormal(foot, velocity.Unit(), b.Radius)
		previous = velocity
	}
	return append(b.take(len(normals))[:0], normals[:]...)
}

// classify checks that coarse normals will do for this side of a curve, or else replaces them.
func (b *builder) classify(s *stretch) {
	switch {
	case isRegular(s.normals):
	case b.isFan(s.normals):
		s.kind, s.normals = fan, append(s.normals[:1], *s.last())
	default:
		s.kind, s.normals = dense, b.denseNormals(&s.segment)
	}
}

func isRegular(normals []normal) bool {
	for i := 1; i < len(normals); i++ {
		from, to := &normals[i-1], &normals[i]
		way := to.foot.Sub(from.foot)
		if to.tip.Sub(from.tip).Dot(way) < regularShare*way.Dot(way) {
			return false
		}
	}
	return true
}

// isFan reports whether the first and the last normal can stand for all, as they all meet in one
// point. That is so inside a circular arc whose radius is the pen's. It is so inside a tighter one
// too, if the pen is round, which needs no normal beyond that point.
func (b *builder) isFan(normals []normal) bool {
	first, last := &normals[0], &normals[len(normals)-1]
	slack := b.Tolerance * fitShare / 2
	if !slices.ContainsFunc(normals, func(n normal) bool { return n.tip.Sub(first.tip).Length() > slack }) {
		return true
	}
	if !b.round || !first.crosses(last) {
		return false
	}
	centre := first.crossing(last)
	return !slices.ContainsFunc(normals, func(n normal) bool { return math.Abs(centre.Sub(n.foot).Dot(n.tangent)) > slack })
}

// followCoarse adds cubics for regular stretches that continue each other, each for as many as it
// can. If one needs several, all are sampled densely, so that the cubics can end anywhere.
func (b *builder) followCoarse(stretches []stretch) {
	b.lineTo(stretches[0].normals[0].tip)
	start := len(b.line)
	for from := 0; from < len(stretches); {
		var fitted path.Segment
		to := numeric.Farthest(from, len(stretches), 1, 0, func(to int) bool {
			s, ok := b.fitCoarse(stretches[from:to])
			if ok {
				fitted = s
			}
			return ok
		})
		if to == from {
			b.line = b.line[:start]
			b.followDense(stretches)
			return
		}
		b.line, from = append(b.line, fitted), to
	}
	b.at = stretches[len(stretches)-1].last().tip
}

// fitCoarse fits one segment to the tips of some stretches. The share of the tolerance that dense
// normals give to their chords is left for between the tips.
func (b *builder) fitCoarse(stretches []stretch) (path.Segment, bool) {
	b.tips = b.tips[:0]
	turn := 0.0
	for _, s := range stretches {
		b.Watch.Step(len(s.normals))
		for i := range s.normals[1:] {
			b.tips = append(b.tips, s.normals[i].tip)
			turn += math.Abs(s.normals[i].tangent.Cross(s.normals[i+1].tangent))
		}
	}
	if len(stretches) > 1 && turn > widestCubic {
		return path.Segment{}, false
	}
	first, last := &stretches[0].normals[0], stretches[len(stretches)-1].last()
	b.tips = append(b.tips, last.tip)
	return b.smooth.Fit(b.tips, first.tangent, last.tangent, b.Tolerance*fitShare)
}

// densify samples a coarse stretch densely, between the ends that its joints have given it.
func (b *builder) densify(s *stretch) {
	first, last := s.normals[0], *s.last()
	normals := b.denseNormals(&s.segment)
	for len(normals) > 2 && normals[1].tip.Sub(first.tip).Dot(first.tangent) <= 0 {
		normals = normals[1:]
	}
	for len(normals) > 2 && normals[len(normals)-2].tip.Sub(last.tip).Dot(last.tangent) >= 0 {
		normals = normals[:len(normals)-1]
	}
	normals[0], normals[len(normals)-1] = first, last
	s.kind, s.normals = dense, normals
}
