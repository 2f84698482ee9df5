package flatten

import (
	"math"

	"github.com/casteljau/casteljau/internal/curve/bernstein"
	"github.com/casteljau/casteljau/internal/curve/numeric"
	"github.com/casteljau/casteljau/path"
)

// A frame is the coordinate system in which one curve is subdivided. It is
// scaled so that squares cannot overflow, and centred between the curve's ends
// so that rounding follows the size of the curve, not its place.
type frame struct {
	scale    float64    // a power of two
	origin   path.Point // after scaling
	rounding float64    // bounds the arithmetic's error, in the curve's own units
}

func frameOf(points []path.Point) frame {
	largest, size := 0.0, 0.0
	for _, p := range points {
		largest = max(largest, math.Abs(p.X), math.Abs(p.Y))
	}
	f := frame{scale: numeric.UnitScale(largest)}
	f.origin = middle(points[0].Mul(f.scale), points[len(points)-1].Mul(f.scale))
	for _, p := range points {
		p = f.enter(p)
		size = max(size, math.Abs(p.X), math.Abs(p.Y))
	}
	// A cut moves a control point by at most 2^-50 of the size for each degree,
	// and leaving the frame rounds once more.
	cuts := size * (maxDepth * 0x1p-50) * float64(len(points)-1) / f.scale
	f.rounding = float64(cuts) + float64(largest*0x1p-51) + math.SmallestNonzeroFloat64
	return f
}

// leastTolerance leaves half of the tolerance for the chords.
func (f frame) leastTolerance() float64 { return 2 * f.rounding }

func (f frame) enter(p path.Point) path.Point { return p.Mul(f.scale).Sub(f.origin) }

func (f frame) leave(p path.Point) path.Point { return p.Add(f.origin).Mul(1 / f.scale) }

// place moves a curve into the frame, in homogeneous coordinates if it has weights.
func (f frame) place(room []float64, points []path.Point, weights []float64) bernstein.Net {
	if weights == nil {
		for _, p := range points {
			p = f.enter(p)
			room = append(room, p.X, p.Y)
		}
		return bernstein.Net{Coords: room, Dim: 2}
	}
	unit := numeric.UnitScale(bernstein.Largest(weights))
	for i, p := range points {
		w := weights[i] * unit
		p = f.enter(p).Mul(w)
		room = append(room, p.X, p.Y, w)
	}
	return bernstein.Net{Coords: room, Dim: 3}
}

func project(v []float64) path.Point { return path.Pt(bernstein.Project(v)) }
