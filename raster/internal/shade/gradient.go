package shade

import (
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Gradient is a Shader. It finds each pixel's parameter in float64, and then its
// colour in a table.
type Gradient struct {
	source *display.Gradient
	u, v   plane
	cone   cone
	table  Table
	fold   fold
}

// A cone is a radial gradient whose first circle lies at the origin and whose
// second lies on the x axis. The parameter of a point p solves at² - 2bt + c = 0
// with b = shift·p.x + r0·growth and c = |p|² - r0². Assembly reads the fields by
// their offsets.
type cone struct {
	shift, r0Growth, r0Squared, a float64
	perA, root                    float64 // t = (b + root·√(b² - ac))·perA if nested
	r0, growth                    float64
}

// nested reports whether one circle lies inside the other, so that exactly one
// circle of the family passes through each point.
func (c *cone) nested() bool { return c.a < 0 }

// NewGradient returns a shader for g, given the map from pixels to its space. With
// an empty table it computes each colour from the stops.
func NewGradient(g *display.Gradient, fromPixels path.Affine, table Table) Gradient {
	s := Gradient{source: g, table: table, fold: newFold(g.Spread, table.size-2)}
	d := g.To.Sub(g.From)
	length, axis := d.Length(), path.Pt(1, 0)
	if length > 0 {
		axis = path.Pt(d.X/length, d.Y/length)
	}
	size := 1.0
	switch g.Kind {
	case display.Linear:
		size = length
	case display.Radial:
		size = max(length, g.R0, g.R1)
		s.cone = newCone(length/size, g.R0/size, g.R1/size)
	}
	axis = path.Pt(axis.X/size, axis.Y/size)
	s.u, s.v = planes(fromPixels.Then(path.Translate(-g.From.X, -g.From.Y)).
		Then(path.Matrix(axis.X, -axis.Y, axis.Y, axis.X, 0, 0)))
	return s
}

func newCone(shift, r0, r1 float64) cone {
	growth := r1 - r0
	a := float64((shift - growth) * (shift + growth))
	// Circles that touch make the equation linear; nearly so, its roots cancel.
	if math.Abs(a) < 1e-9*growth*growth {
		a = 0
	}
	return cone{shift, r0 * growth, r0 * r0, a, 1 / a, -math.Copysign(1, growth), r0, growth}
}

// Shade implements Shader.
func (g *Gradient) Shade(dst []uint32, x, y int32, scratch *Scratch) {
	t, table := scratch.parameters[:len(dst)], g.tableIn(scratch)
	line := line{float64(x), g.u.perX, g.u.row(y), g.v.perX, g.v.row(y)}
	patchy := table.patchy
	switch {
	case g.source.Kind == display.Linear:
		linear(t, &line)
	case g.source.Kind == display.Sweep:
		sweep(t, &line, 1/g.source.Angle)
	case g.cone.nested():
		radial(t, &line, &g.cone)
	default:
		conical(t, &line, &g.cone)
		patchy = true
	}
	tabled := table.size > 0
	if tabled {
		if lookUp(dst, t, table.colors, &g.fold); !patchy {
			return
		}
	}
	for i, v := range t {
		if math.IsNaN(v) {
			dst[i] = 0
		} else if !tabled || dst[i] == steep {
			dst[i] = colorAt(g.source.Stops, g.fold.apply(v))
		}
	}
}

// tableIn returns the table, which it makes in scratch if it is deferred.
func (g *Gradient) tableIn(scratch *Scratch) *Table {
	if len(g.table.colors) == g.table.size {
		return &g.table
	}
	if scratch.gradient != g.source {
		scratch.gradient, scratch.table = g.source, NewTable(g.source.Stops, scratch.colors[:g.table.size])
	}
	return &scratch.table
}

// A line is a row of pixels from x on, in the gradient's space. Assembly reads the
// fields by their offsets.
type line struct{ x, uPerX, u, vPerX, v float64 }

func (l *line) at(i int) (u, v float64) {
	x := l.x + float64(i)
	return fp.MulAdd(x, l.uPerX, l.u), fp.MulAdd(x, l.vPerX, l.v)
}

func linearGo(t []float64, l *line) {
	for i := range t {
		t[i], _ = l.at(i)
	}
}

// solve returns b, c and the discriminant at a point.
func (c *cone) solve(u, v float64) (b, cc, discriminant float64) {
	b, cc = fp.MulAdd(u, c.shift, c.r0Growth), fp.Dot(u, u, v, v)-c.r0Squared
	return b, cc, float64(b*b) - float64(c.a*cc)
}

func radialGo(t []float64, l *line, c *cone) {
	for i := range t {
		b, _, discriminant := c.solve(l.at(i))
		t[i] = fp.MulAdd(math.Sqrt(math.Abs(discriminant)), c.root, b) * c.perA
	}
}

// conical stores NaN where no circle of the family passes.
func conical(t []float64, l *line, c *cone) {
	for i := range t {
		b, cc, discriminant := c.solve(l.at(i))
		larger := cc / (b + b)
		smaller := larger
		if c.a != 0 {
			root := math.Sqrt(discriminant)
			larger, smaller = (b+root)*c.perA, (b-root)*c.perA
		}
		switch {
		case fp.MulAdd(larger, c.growth, c.r0) >= 0:
			t[i] = larger
		case fp.MulAdd(smaller, c.growth, c.r0) >= 0:
			t[i] = smaller
		default:
			t[i] = math.NaN()
		}
	}
}

func sweep(t []float64, l *line, perAngle float64) {
	for i := range t {
		t[i] = angle(l.at(i)) * perAngle
	}
}

// angle returns the direction of (x, y) in [0, 2π], to within 1e-7: several times
// as fast as fp.Atan2, and still right to a hundredth of a pixel on a huge page.
func angle(x, y float64) float64 {
	near, far := math.Abs(y), math.Abs(x)
	swapped := near > far
	if swapped {
		near, far = far, near
	}
	a := 0.0
	if near > (math.Sqrt2-1)*far {
		a, near, far = math.Pi/4, near-far, near+far
	}
	if far > 0 {
		z := near / far
		zz, sum := -z*z, 1./15
		for _, c := range [...]float64{1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 1. / 3, 1} {
			sum = fp.MulAdd(sum, zz, c)
		}
		a = fp.MulAdd(sum, z, a)
	}
	if swapped {
		a = math.Pi/2 - a
	}
	if x < 0 {
		a = math.Pi - a
	}
	if y < 0 {
		a = 2*math.Pi - a
	}
	return a
}
