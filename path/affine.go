package path

import (
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/fp"
)

// An Affine is an affine map of the plane. The zero value is the identity.
type Affine struct {
	// The diagonal is stored as its bits xor those of 1, which makes the zero
	// value the identity without losing precision.
	a, d       uint64
	b, c, e, f float64
}

const bitsOfOne = 0x3ff << 52

// diagonal decodes the field a or d. Methods read the fields one by one: an Affine is too
// large for the compiler to keep in registers, and copying it would take most of their time.
func diagonal(bits uint64) float64 { return math.Float64frombits(bits ^ bitsOfOne) }

// Matrix returns the map from (x, y) to (ax + cy + e, bx + dy + f). SVG,
// PostScript and PDF list the coefficients in the same order.
func Matrix(a, b, c, d, e, f float64) Affine {
	// Adding 0 turns -0 into 0, so that equal maps compare equal.
	return Affine{math.Float64bits(float64(a)+0) ^ bitsOfOne, math.Float64bits(float64(d)+0) ^ bitsOfOne, b, c, e, f}
}

// Translate returns the map that moves by (x, y).
func Translate(x, y float64) Affine { return Affine{e: x, f: y} }

// Scale returns the map that scales about the origin.
func Scale(x, y float64) Affine { return Matrix(x, 0, 0, y, 0, 0) }

// Rotate returns the map that turns about the origin by an angle in radians,
// clockwise on a page with y down. Quarter turns are exact.
func Rotate(angle float64) Affine {
	u := direction(angle)
	return Matrix(u.X, u.Y, -u.Y, u.X, 0, 0)
}

// Skew returns the map that shears along x and y by angles in radians.
func Skew(x, y float64) Affine { return Affine{b: fp.Tan(y), c: fp.Tan(x)} }

// direction returns the unit vector at an angle. It removes the error that
// rounding π leaves at quarter turns.
func direction(angle float64) Point {
	sin, cos := fp.Sincos(angle)
	switch noise := min(math.Abs(angle)*0x1p-51, 1e-12); {
	case math.Abs(sin) < noise:
		sin = 0
	case math.Abs(cos) < noise:
		cos = 0
	}
	return Point{cos, sin}
}

// Coefficients returns the arguments that [Matrix] takes to make m.
func (m Affine) Coefficients() (a, b, c, d, e, f float64) {
	return diagonal(m.a), m.b, m.c, diagonal(m.d), m.e, m.f
}

// Apply returns the image of p.
func (m Affine) Apply(p Point) Point {
	return Point{fp.Dot(diagonal(m.a), p.X, m.c, p.Y) + m.e, fp.Dot(m.b, p.X, diagonal(m.d), p.Y) + m.f}
}

// Then returns the map that applies m first and next after it.
func (m Affine) Then(next Affine) Affine {
	a, d := diagonal(m.a), diagonal(m.d)
	top, bottom := Point{diagonal(next.a), next.c}, Point{next.b, diagonal(next.d)}
	// Adding 0 turns -0 into 0.
	return Matrix(top.Dot(Point{a, m.b}), bottom.Dot(Point{a, m.b})+0, top.Dot(Point{m.c, d})+0, bottom.Dot(Point{m.c, d}),
		top.Dot(Point{m.e, m.f})+next.e, bottom.Dot(Point{m.e, m.f})+next.f)
}

// Invert returns the map that undoes m, and whether there is a finite one.
func (m Affine) Invert() (Affine, bool) {
	a, b, c, d, e, f := diagonal(m.a), m.b, m.c, diagonal(m.d), m.e, m.f
	det := fp.Dot(a, d, -b, c)
	a, b, c, d = d/det, -b/det, -c/det, a/det
	e, f = -fp.Dot(a, e, c, f), -fp.Dot(b, e, d, f)
	if !fp.AllFinite(det, a, b, c, d, e, f) {
		return Affine{}, false
	}
	return Matrix(a, b, c, d, e, f), true
}

// MaxScale returns the most that m stretches any length: its largest singular
// value. Divide a tolerance by it to have the tolerance hold after m.
func (m Affine) MaxScale() float64 {
	a, b, c, d := diagonal(m.a), m.b, m.c, diagonal(m.d)
	if b == 0 && c == 0 {
		return max(math.Abs(a), math.Abs(d))
	}
	return float64((fp.Hypot(a+d, b-c) + fp.Hypot(a-d, b+c)) / 2)
}

// String returns m in the syntax of SVG's transform attribute.
func (m Affine) String() string {
	a, b, c, d, e, f := m.Coefficients()
	return fmt.Sprintf("matrix(%g %g %g %g %g %g)", a+0, b+0, c+0, d+0, e+0, f+0)
}
