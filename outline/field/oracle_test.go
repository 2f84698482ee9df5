package field_test

import (
	"image"
	"math"
	"slices"

	"github.com/casteljau/casteljau/path"
)

// An oracle answers slowly, from many short lines and without removing overlaps.
type oracle struct {
	lines [][2]path.Point
	rule  path.FillRule
}

func newOracle(p *path.Path, rule path.FillRule) oracle {
	o := oracle{rule: rule}
	for s := range p.Segments() {
		steps := min(s.Degree(), 1)
		if s.Degree() > 1 {
			steps = int(12 * float64(s.Degree()-1) * math.Sqrt(1+s.Points[1].Sub(s.Points[0]).Length()))
		}
		for i := range steps {
			o.lines = append(o.lines, [2]path.Point{s.At(float64(i) / float64(steps)), s.At(float64(i+1) / float64(steps))})
		}
	}
	return o
}

// row returns a test for the points at one height.
func (o oracle) row(y float64) func(x float64) bool {
	var crossings [][2]float64
	for _, l := range o.lines {
		if a, b := l[0], l[1]; (a.Y <= y) != (b.Y <= y) {
			crossings = append(crossings, [2]float64{a.X + (y-a.Y)*(b.X-a.X)/(b.Y-a.Y), math.Copysign(1, b.Y-a.Y)})
		}
	}
	return func(x float64) bool {
		winding := 0
		for _, c := range crossings {
			if c[0] < x {
				winding += int(c[1])
			}
		}
		return winding != 0 && (o.rule == path.NonZero || winding%2 != 0)
	}
}

func (o oracle) inside(p path.Point) bool { return o.row(p.Y)(p.X) }

// edges cuts the lines where they meet, and returns the parts with ink on one side only.
func (o oracle) edges() (edges [][2]path.Point) {
	for _, l := range o.lines {
		along, cuts := l[1].Sub(l[0]), []float64{0, 1}
		for _, m := range o.lines {
			other, apart := m[1].Sub(m[0]), m[0].Sub(l[0])
			t, u := apart.Cross(other)/along.Cross(other), apart.Cross(along)/along.Cross(other)
			if t > 0 && t < 1 && u > -1e-9 && u < 1+1e-9 {
				cuts = append(cuts, t)
			}
		}
		slices.Sort(cuts)
		side := path.Pt(-along.Y, along.X).Unit().Mul(1e-6)
		for i := range len(cuts) - 1 {
			middle := l[0].Lerp(l[1], (cuts[i]+cuts[i+1])/2)
			if cuts[i+1]-cuts[i] > 1e-6 && o.inside(middle.Add(side)) != o.inside(middle.Sub(side)) {
				edges = append(edges, [2]path.Point{l[0].Lerp(l[1], cuts[i]), l[0].Lerp(l[1], cuts[i+1])})
			}
		}
	}
	return edges
}

// distances returns the signed distance to the edge of the shape.
func (o oracle) distances() func(path.Point) float64 {
	edges := o.edges()
	return func(p path.Point) float64 {
		least := math.Inf(1)
		for _, e := range edges {
			along, v := e[1].Sub(e[0]), p.Sub(e[0])
			v = v.Sub(along.Mul(min(max(v.Dot(along)/along.Dot(along), 0), 1)))
			least = min(least, v.Dot(v))
		}
		if o.inside(p) {
			return math.Sqrt(least)
		}
		return -math.Sqrt(least)
	}
}

// shade returns the median of the interpolated channels, as a shader finds it.
func shade(m *image.NRGBA, p path.Point) float64 {
	x, u := math.Modf(p.X - 0.5)
	y, v := math.Modf(p.Y - 0.5)
	var c [3]float64
	for i := range c {
		at := func(dx, dy int) float64 { return float64(m.Pix[m.PixOffset(int(x)+dx, int(y)+dy)+i]) }
		c[i] = (at(0, 0)*(1-u)+at(1, 0)*u)*(1-v) + (at(0, 1)*(1-u)+at(1, 1)*u)*v
	}
	return max(min(c[0], c[1]), min(max(c[0], c[1]), c[2]))
}

// flaws enlarges a field eight times, and counts the wrong samples that are more than near samples from the edge.
func (o oracle) flaws(m *image.NRGBA, near int) (count int) {
	at := func(i int) float64 { return 0.5 + (float64(i)+0.5)/8 }
	width, height := 8*(m.Rect.Dx()-1), 8*(m.Rect.Dy()-1)
	want := make([]bool, width*height)
	for y := range height {
		inside := o.row(at(y))
		for x := range width {
			want[y*width+x] = inside(at(x))
		}
	}
	for i, inside := range want {
		x, y := i%width, i/width
		wrong := shade(m, path.Pt(at(x), at(y))) > 127.5 != inside
		for row := max(y-near, 0); wrong && row <= min(y+near, height-1); row++ {
			wrong = !slices.Contains(want[row*width:][max(x-near, 0):min(x+near+1, width)], !inside)
		}
		if wrong {
			count++
		}
	}
	return count
}
