package bernstein

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/fp"
)

// maxFitRounds bounds the refinement of parameters.
const maxFitRounds = 100

// A Fit is the problem of passing a curve near points, in at most three dimensions.
type Fit struct {
	Data  Net
	Fixed int // how many control points at each end stay as they are
}

// At returns the least-squares curve for the given parameters.
func (f Fit) At(degree int, ts []float64) Net {
	guess := Net{Dim: f.Data.Dim}
	for i := range degree + 1 {
		nearest := int64(i) * int64(f.Data.Degree()) / int64(max(degree, 1))
		guess.Coords = append(guess.Coords, f.Data.Point(int(nearest))...)
	}
	return f.Improve(guess, ts, 1)
}

// Near returns a least-squares curve with parameters of its own choosing. It
// starts from even ones and from chord lengths, and keeps the better result.
func (f Fit) Near(degree int) Net {
	chords, _ := ChordParameters(f.Data)
	byChords, chordsCost := f.refine(degree, chords)
	byCount, countCost := f.refine(degree, evenParameters(len(chords)))
	if countCost < chordsCost {
		return byCount
	}
	return byChords
}

// refine is the Levenberg–Marquardt method with the parameters eliminated: a
// lower grip makes a bolder step, which is taken back if it does not help.
func (f Fit) refine(degree int, ts []float64) (curve Net, cost float64) {
	curve = f.At(degree, ts)
	ts, cost = f.project(curve, ts)
	allowed := f.wandering(curve, ts)
	for round, grip := 0, 1.0; round < maxFitRounds && grip <= 1; round++ {
		next := f.Improve(curve, ts, grip)
		nextTs, nextCost := f.project(next, ts)
		if !(nextCost < cost && f.wandering(next, nextTs) <= allowed) {
			grip *= 4
			continue
		}
		settled := grip < 0x1p-8 && nextCost > cost*(1-1e-4)
		if curve, ts, cost, grip = next, nextTs, nextCost, max(grip/4, 0x1p-30); settled {
			break
		}
	}
	return curve, cost
}

// Improve returns the curve with the least squared errors at the parameters. The
// part of an error that is along the given curve is weighted by grip, except at
// the first and last points: below 1, the points can slide.
func (f Fit) Improve(curve Net, ts []float64, grip float64) Net {
	dim, count := curve.Dim, curve.Degree()+1
	system := NewLeastSquares((count - 2*f.Fixed) * dim)
	basis, row := make([]float64, count), make([]float64, len(system.rows))
	for i, t := range ts {
		Basis(basis, t)
		miss, velocity := f.miss(curve, i, t)
		slide := 0.0
		if square := dot(velocity, velocity); square > 0 && i > 0 && i < len(ts)-1 {
			slide = (1 - grip) / square
		}
		for k := range dim {
			var axis vector
			for j := range axis {
				axis[j] = float64(-slide * velocity[k] * velocity[j])
			}
			axis[k]++
			for j := range row {
				row[j] = axis[j%dim] * basis[f.Fixed+j/dim]
			}
			system.Add(row, dot(axis, miss))
		}
	}
	curve = curve.Clone()
	for j, change := range system.Solve() {
		curve.Coords[f.Fixed*dim+j] += change
	}
	return curve
}

// project moves the inner parameters towards the nearest points of the curve,
// and returns them with the sum of the squared distances.
func (f Fit) project(curve Net, ts []float64) (moved []float64, cost float64) {
	moved = slices.Clone(ts)
	for i := range moved {
		miss, velocity := f.miss(curve, i, moved[i])
		for round := 0; round < 4 && i > 0 && i < len(ts)-1; round++ {
			t := fp.Clamp(moved[i]+dot(miss, velocity)/dot(velocity, velocity), 0, 1)
			nextMiss, nextVelocity := f.miss(curve, i, t)
			if !(dot(nextMiss, nextMiss) < dot(miss, miss)) {
				break
			}
			moved[i], miss, velocity = t, nextMiss, nextVelocity
		}
		cost += dot(miss, miss)
	}
	return moved, cost
}

// wandering sums how far the curve, between each two points, leaves the ball that
// has them as a diameter. Unchecked, a fit gains by looping about between points.
func (f Fit) wandering(curve Net, ts []float64) (total float64) {
	for i := 1; i < len(ts); i++ {
		before, _ := f.miss(curve, i-1, ts[i-1])
		after, _ := f.miss(curve, i, ts[i])
		for _, fraction := range [...]float64{0.25, 0.75} {
			t := fp.Lerp(ts[i-1], ts[i], fraction)
			back, _ := f.miss(curve, i-1, t)
			ahead, _ := f.miss(curve, i, t)
			total += max(0, dot(back, ahead)-float64(2*(dot(before, before)+dot(after, after))))
		}
	}
	return total
}

type vector [3]float64

func dot(a, b vector) float64 { return fp.MulAdd(a[2], b[2], fp.Dot(a[0], b[0], a[1], b[1])) }

// miss returns the vector from the curve at t to a data point, and the velocity.
func (f Fit) miss(curve Net, point int, t float64) (miss, velocity vector) {
	var room [polyRoom]float64
	column := curve.CopyTo(room[:])
	for ; column.Degree() > 0; column = column.Step(t) {
		for k := range column.Dim {
			velocity[k] = float64(curve.Degree()) * (column.Coords[column.Dim+k] - column.Coords[k])
		}
	}
	for k, v := range f.Data.Point(point) {
		miss[k] = v - column.Coords[k]
	}
	return miss, velocity
}

// ChordParameters returns how far along the polyline through the points each one
// is, as a fraction of its length, and that length.
func ChordParameters(points Net) (ts []float64, length float64) {
	ts = make([]float64, points.Degree()+1)
	for i := 1; i < len(ts); i++ {
		var step vector
		for k, v := range points.Point(i) {
			step[k] = v - points.Point(i - 1)[k]
		}
		length += math.Sqrt(dot(step, step))
		ts[i] = length
	}
	if length == 0 {
		return evenParameters(len(ts)), 0
	}
	for i := range ts {
		ts[i] /= length
	}
	return ts, length
}

func evenParameters(n int) []float64 {
	ts := make([]float64, n)
	for i := range ts {
		ts[i] = float64(i) / float64(max(n-1, 1))
	}
	return ts
}
