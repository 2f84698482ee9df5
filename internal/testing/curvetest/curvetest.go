// Package curvetest holds slow, obvious geometry that tests of paths and curves
// compare against.
package curvetest

import (
	"math"
	"math/rand/v2"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Source makes the same random input on every run.
type Source struct{ *rand.Rand }

// NewSource returns a source with the given seed.
func NewSource(seed uint64) Source { return Source{rand.New(rand.NewPCG(seed, 0))} }

// Between returns a number from lo to hi.
func (s Source) Between(lo, hi float64) float64 { return fp.Lerp(lo, hi, float64(s.Float64())) }

// Point returns a point with both coordinates between -100 and 100.
func (s Source) Point() path.Point { return path.Pt(s.Between(-100, 100), s.Between(-100, 100)) }

// Points returns n such points.
func (s Source) Points(n int) []path.Point {
	points := make([]path.Point, n)
	for i := range points {
		points[i] = s.Point()
	}
	return points
}

// Weights returns n weights between 1/spread and spread.
func (s Source) Weights(n int, spread float64) []float64 {
	weights := make([]float64, n)
	for i := range weights {
		weights[i] = fp.Pow(spread, s.Between(-1, 1))
	}
	return weights
}

// At evaluates a Bézier curve from its definition as a sum. Nil weights are all 1.
func At(points []path.Point, weights []float64, t float64) path.Point {
	if t == 1 {
		return points[len(points)-1]
	}
	var sum path.Point
	total, term := 0.0, 1.0 // term is C(n,i)·(t/(1-t))^i: the common factor cancels
	for i, p := range points {
		w := term
		if weights != nil {
			w = float64(w * weights[i])
		}
		sum, total = sum.Add(p.Sub(points[0]).Mul(w)), total+w
		term = float64(term * float64(len(points)-1-i) / float64(i+1) * (t / (1 - t)))
	}
	return points[0].Add(sum.Mul(1 / total))
}

// Trace returns a polyline with steps lines for each segment of p, which has one subpath.
func Trace(p *path.Path, steps int) []path.Point {
	line := []path.Point{p.Points()[0]}
	for s := range p.Segments() {
		for i := 1; i <= steps && s.Verb != path.Move; i++ {
			line = append(line, At(s.Points[:s.Degree()+1], nil, float64(i)/float64(steps)))
		}
	}
	return line
}

// Distance returns the distance from q to a polyline.
func Distance(q path.Point, line []path.Point) float64 {
	least := math.Inf(1)
	for i, a := range line {
		edge, v := line[min(i+1, len(line)-1)].Sub(a), q.Sub(a)
		v = v.Sub(edge.Mul(fp.Clamp(v.Dot(edge)/edge.Dot(edge), 0, 1)))
		if square := v.Dot(v); !(square >= least) {
			least = square
		}
	}
	return math.Sqrt(least)
}

// Gap returns the greatest distance from a vertex or a midpoint of either
// polyline to the other.
func Gap(a, b []path.Point) float64 { return max(reach(a, b), reach(b, a)) }

func reach(from, to []path.Point) float64 {
	greatest := 0.0
	for i, p := range from {
		greatest = max(greatest, Distance(p, to), Distance(p.Lerp(from[max(i-1, 0)], 0.5), to))
	}
	return greatest
}

// Length returns the length of a polyline.
func Length(line []path.Point) float64 {
	length := 0.0
	for i := 1; i < len(line); i++ {
		length += line[i].Sub(line[i-1]).Length()
	}
	return length
}
