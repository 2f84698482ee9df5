package path

import (
	"cmp"
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// A Knot is a point that a Hobby spline passes through.
type Knot struct {
	At Point
	// In and Out are the directions in which the spline arrives and leaves, as
	// vectors of any length. If only one is set it serves for both, and if both
	// are zero the spline chooses. Two that differ make a corner.
	In, Out Point
	// TensionIn and TensionOut pull the curves before and after the knot towards
	// their chords. Zero means 1, and the least is 0.75.
	TensionIn, TensionOut float64
}

// HobbySpline returns a path with one cubic from each knot to the next, chosen
// as by the ".." of METAFONT, MetaPost and Asymptote.
//
// The directions that are not given make the curvature nearly continuous, so
// knots on a circle give nearly that circle. A free end has the curvature of
// the knot next to it. A knot that repeats the one before it makes a corner.
func HobbySpline(knots ...Knot) *Path { return hobbySpline("HobbySpline", knots, false) }

// ClosedHobbySpline is [HobbySpline] continued from the last knot to the first.
func ClosedHobbySpline(knots ...Knot) *Path { return hobbySpline("ClosedHobbySpline", knots, true) }

// A hobbyLeg is the way from one knot to the next.
type hobbyLeg struct {
	from, to, chord Point
	// out and in are the directions at its start and its end, or zero.
	out, in Point
	// alpha and beta are the reciprocals of the tensions there.
	alpha, beta float64
	// theta is the angle from the chord to the direction at the start, and phi
	// that from the direction at the end to the chord.
	theta, phi float64
}

func hobbySpline(call string, knots []Knot, closed bool) *Path {
	p := new(Path)
	for _, k := range knots {
		if !p.check(call, k.At.X, k.At.Y, k.In.X, k.In.Y, k.Out.X, k.Out.Y, k.TensionIn, k.TensionOut) {
			return p
		}
		if least := min(cmp.Or(k.TensionIn, 1), cmp.Or(k.TensionOut, 1)); least < 0.75 {
			p.fail(call, fmt.Sprintf("the tension %g is less than 0.75", least))
			return p
		}
	}
	if len(knots) == 0 {
		return p
	}
	legs := hobbyLegs(knots, closed)
	chooseAngles(legs, closed)
	p.MoveTo(knots[0].At.X, knots[0].At.Y)
	for _, l := range legs {
		first := Rotate(l.theta).Apply(l.chord).Mul(hobbyHandle(l.theta, l.phi, l.alpha))
		second := Rotate(-l.phi).Apply(l.chord).Mul(hobbyHandle(l.phi, l.theta, l.beta))
		p.add(Cubic, l.from.Add(first), l.to.Sub(second), l.to)
	}
	if closed {
		p.Close()
	}
	return p
}

func hobbyLegs(knots []Knot, closed bool) []hobbyLeg {
	const tautest = 1e9 // beyond which handles are nothing, and squares would vanish
	var legs []hobbyLeg
	for i, k := range knots {
		if next := knots[(i+1)%len(knots)]; closed || i+1 < len(knots) {
			legs = append(legs, hobbyLeg{
				from: k.At, to: next.At, chord: next.At.Sub(k.At),
				out: cmp.Or(k.Out, k.In), in: cmp.Or(next.In, next.Out),
				alpha: 1 / min(cmp.Or(k.TensionOut, 1), tautest), beta: 1 / min(cmp.Or(next.TensionIn, 1), tautest),
			})
		}
	}
	return legs
}

// hobbyHandle returns the length of a handle in chords, by Hobby's formula, given the
// angles at its own end and at the other.
func hobbyHandle(own, other, slackness float64) float64 {
	sinOwn, cosOwn := fp.Sincos(own)
	sinOther, cosOther := fp.Sincos(other)
	bend := (sinOwn - float64(sinOther/16)) * (sinOther - float64(sinOwn/16)) * (cosOwn - cosOther)
	ratio := fp.MulAdd(math.Sqrt2, bend, 2) / (3 * (1 + fp.Dot(math.Phi-1, cosOwn, 2-math.Phi, cosOther)))
	return min(math.Abs(ratio*slackness), 4)
}

// angleTo returns the angle from u to v, which is π and not -π if they are opposite.
func angleTo(u, v Point) float64 {
	u, v = u.Unit(), v.Unit()
	return fp.Atan2(u.Cross(v)+0, u.Dot(v))
}

// chooseAngles solves each run of legs between knots where the spline is not free.
func chooseAngles(legs []hobbyLeg, closed bool) {
	n := len(legs)
	startsRun := func(i int) bool {
		l, before := &legs[i%n], &legs[(i+n-1)%n]
		return i%n == 0 && !closed || l.out != (Point{}) || l.chord == (Point{}) || before.chord == (Point{})
	}
	first := 0
	for first < n && !startsRun(first) {
		first++
	}
	var run []*hobbyLeg
	for i := first; i < first+n; i++ {
		run = append(run, &legs[i%n])
		if startsRun(i + 1) {
			solveRun(run)
			run = run[:0]
		}
	}
	if len(run) > 0 {
		solveRing(run)
	}
}

// A hobbyEquation says that before·θ[k-1] + own·θ[k] + after·θ[k+1] = value, where θ[k]
// is the angle from the chord of leg k to the direction at its start.
type hobbyEquation struct{ before, own, after, value float64 }

// evenCurvature returns the equation for the knot between two legs, given the turn of the
// chords at the knot after it. To first order, the curvature at the start of a leg of
// length d is 2(β(θ+φ) - 3θ)/(α²d), and at its end likewise; and φ = -θ[k] - turn[k].
func evenCurvature(in, out *hobbyLeg, nextTurn float64) hobbyEquation {
	share := in.chord.Length() / (in.chord.Length() + out.chord.Length())
	back, on := (1-share)/(in.beta*in.beta), share/(out.alpha*out.alpha)
	b, d := float64((3-in.alpha)*back), float64(out.beta*on)
	return hobbyEquation{in.alpha * back, fp.MulAdd(3-out.beta, on, b), d, -fp.Dot(b, angleTo(in.chord, out.chord), d, nextTurn)}
}

// curlRatio returns the angle at a free end, as a multiple of that at the other end of
// its leg, that gives both the same curvature.
func curlRatio(free, other float64) float64 {
	chi := float64(free * free / (other * other))
	return min(fp.MulAdd(3-free, chi, other)/fp.MulAdd(free, chi, 3-other), 4)
}

func solveRun(run []*hobbyLeg) {
	first, last := run[0], run[len(run)-1]
	if first.chord == (Point{}) || len(run) == 1 && first.out == (Point{}) && last.in == (Point{}) {
		return
	}
	start := hobbyEquation{own: 1, value: angleTo(first.chord, first.out)}
	if first.out == (Point{}) {
		ratio := curlRatio(first.alpha, first.beta)
		start = hobbyEquation{own: 1, after: ratio, value: -ratio * turnAfter(run, 0)}
	}
	end := hobbyEquation{own: 1, value: angleTo(last.chord, last.in)}
	if last.in == (Point{}) {
		end = hobbyEquation{before: curlRatio(last.beta, last.alpha), own: 1}
	}
	solveBetween(run, start, end)
}

// solveRing solves a closed spline that is free at every knot. The angles are linear in
// that at the first knot, so two trials of it give the one that meets its own equation.
func solveRing(ring []*hobbyLeg) {
	first, last := ring[0], ring[len(ring)-1]
	turn, seam := angleTo(last.chord, first.chord), evenCurvature(last, first, turnAfter(ring, 0))
	miss := func(theta float64) float64 {
		solveBetween(ring, hobbyEquation{own: 1, value: theta}, hobbyEquation{own: 1, value: theta + turn})
		return fp.Dot(seam.before, last.theta, seam.own, theta) + fp.MulAdd(seam.after, ring[1].theta, -seam.value)
	}
	atZero, atOne := miss(0), miss(1)
	miss(atZero / (atZero - atOne))
}

// turnAfter returns the turn of the chords at the end of a leg, or zero after the last.
func turnAfter(run []*hobbyLeg, i int) float64 {
	if i+1 == len(run) {
		return 0
	}
	return angleTo(run[i].chord, run[i+1].chord)
}

// solveBetween sets the angles of a run, given the equations for its ends. The last
// unknown is -φ of the last leg. The system is tridiagonal.
func solveBetween(run []*hobbyLeg, start, end hobbyEquation) {
	rows := []hobbyEquation{start}
	for i := 1; i < len(run); i++ {
		rows = append(rows, evenCurvature(run[i-1], run[i], turnAfter(run, i)))
	}
	rows = append(rows, end)
	for i := 1; i < len(rows); i++ {
		row, above := &rows[i], rows[i-1]
		k := -row.before / above.own
		row.own, row.value = fp.MulAdd(k, above.after, row.own), fp.MulAdd(k, above.value, row.value)
	}
	theta := rows[len(run)].value / rows[len(run)].own
	for i := len(run) - 1; i >= 0; i-- {
		run[i].phi = -theta - turnAfter(run, i)
		theta = fp.MulAdd(-rows[i].after, theta, rows[i].value) / rows[i].own
		run[i].theta = theta
	}
}
