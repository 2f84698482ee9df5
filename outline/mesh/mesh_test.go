package mesh_test

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/outline/mesh"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// clockwise is exact: it falls back on rationals where rounding could change the sign.
func clockwise(a, b, c path.Point) bool {
	u, v := b.Sub(a), c.Sub(a)
	if cross := u.Cross(v); math.Abs(cross) > 1e-9*(math.Abs(u.X*v.Y)+math.Abs(u.Y*v.X)) {
		return cross > 0
	}
	less := func(x, y float64) *big.Rat {
		return new(big.Rat).Sub(new(big.Rat).SetFloat64(x), new(big.Rat).SetFloat64(y))
	}
	return new(big.Rat).Mul(less(b.X, a.X), less(c.Y, a.Y)).Cmp(new(big.Rat).Mul(less(b.Y, a.Y), less(c.X, a.X))) > 0
}

// measure checks that m is well formed, and returns its area and the length of the sides that no two triangles share.
func measure(t *testing.T, m mesh.Mesh) (area, border float64) {
	t.Helper()
	sides := map[[2]uint32]bool{}
	for v := range slices.Chunk(m.Indices, 3) {
		a, b, c := m.Vertices[v[0]], m.Vertices[v[1]], m.Vertices[v[2]]
		if !clockwise(a, b, c) {
			t.Fatalf("the triangle %v %v %v is flat or turned over", a, b, c)
		}
		area += b.Sub(a).Cross(c.Sub(a)) / 2
		for i := range 3 {
			side := [2]uint32{v[i], v[(i+1)%3]}
			if sides[side] {
				t.Fatalf("two triangles lie on the same side of %v", side)
			}
			sides[side] = true
		}
	}
	for side := range sides {
		if !sides[[2]uint32{side[1], side[0]}] {
			border += m.Vertices[side[0]].Sub(m.Vertices[side[1]]).Length()
		}
	}
	return area, border
}

func cover(m mesh.Mesh, p path.Point) (count int) {
	for v := range slices.Chunk(m.Indices, 3) {
		a, b, c := m.Vertices[v[0]], m.Vertices[v[1]], m.Vertices[v[2]]
		if clockwise(a, b, p) && clockwise(b, c, p) && clockwise(c, a, p) {
			count++
		}
	}
	return count
}

// checkFill compares a mesh with the path's own winding numbers, and with the area and length of its
// outline. A crack, or a vertex on another triangle's side, would make the border longer.
func checkFill(t *testing.T, p *path.Path, rule path.FillRule, tolerance float64, random *rand.Rand) {
	t.Helper()
	m := must(mesh.Fill(t.Context(), p, rule, tolerance))
	area, border := measure(t, m)
	want := must(outline.RemoveOverlaps(p, rule, tolerance))
	if math.Abs(area-want.Area()) > tolerance*want.Length()/8 || math.Abs(border-want.Length()) > 0.002*border {
		t.Fatalf("%v: the area is %g and the border %g, want %g and %g", p, area, border, want.Area(), want.Length())
	}
	box := p.Bounds().Outset(1)
	for range 24 {
		q := path.Pt(box.Min.X+box.Dx()*random.Float64(), box.Min.Y+box.Dy()*random.Float64())
		count := cover(m, q)
		if count <= 1 && (count == 1) == p.Contains(q, rule) {
			continue
		}
		if nearest, _ := p.Nearest(q); count > 1 || nearest.Sub(q).Length() > tolerance {
			t.Fatalf("%v: the point %v is in %d triangles", p, q, count)
		}
	}
}

func TestEveryGlyphOfTwoFonts(t *testing.T) {
	for _, name := range []string{"noto/NotoSerif-Regular.ttf", "inter-vf/Inter.var.ttf"} {
		f := must(text.LoadFont(testtool.NeedFile(t, "/usr/share/fonts/truetype/"+name)))
		random := rand.New(rand.NewPCG(1, 2))
		for id := 0; id < f.GlyphCount(); id += testtool.Cases(40, 1) {
			checkFill(t, must(f.GlyphPath(text.GlyphID(id), 100)), path.NonZero, 0.05, random)
		}
	}
}

func TestSeededPathsThatCrossThemselves(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range testtool.Cases(300, 6000) {
		// On a small lattice, edges overlap and many meet at each point.
		v := func() float64 { return float64(random.IntN(6)) }
		if i%3 != 0 {
			v = func() float64 { return 100 * random.Float64() }
		}
		p := new(path.Path)
		p.MoveTo(v(), v())
		for range 3 + i%14 {
			if i%3 == 2 && i%14 < 6 {
				p.CubicTo(v(), v(), v(), v(), v(), v())
			} else {
				p.LineTo(v(), v())
			}
		}
		p.Close()
		checkFill(t, p, path.FillRule(i%2), []float64{0.02, 1e-7, 0.02}[i%3], random)
	}
}

func TestAreasInClosedForm(t *testing.T) {
	frame := must(path.Parse("M0 0H9V9H0Z M3 3H6V6H3Z"))
	eight := must(path.Parse("M0 0H20 M10 -10V10"))
	for name, c := range map[string]struct {
		mesh         mesh.Mesh
		area, border float64
	}{
		"non-zero":       {must(mesh.Fill(t.Context(), frame, path.NonZero, 0.1)), 81, 36},
		"even-odd":       {must(mesh.Fill(t.Context(), frame, path.EvenOdd, 0.1)), 72, 48},
		"nothing":        {must(mesh.Fill(t.Context(), nil, path.NonZero, 0.1)), 0, 0},
		"crossed lines":  {must(mesh.Stroke(t.Context(), eight, outline.Pen{Width: 2}, 0.1)), 76, 80},
		"stroked circle": {must(mesh.Stroke(t.Context(), path.Circle(0, 0, 10), outline.Pen{Width: 2}, 0.001)), 40 * math.Pi, 40 * math.Pi},
	} {
		if area, border := measure(t, c.mesh); math.Abs(area-c.area) > 0.1 || math.Abs(border-c.border) > 0.1 {
			t.Errorf("%s: the area is %g and the border %g, want %g and %g", name, area, border, c.area, c.border)
		}
	}
}

func TestVerticesFitAFloat32AndTheTolerance(t *testing.T) {
	for _, tolerance := range []float64{1e-5 * 300, 1e-9} {
		triangle := path.Polygon(path.Pt(0.1, 0.2), path.Pt(257.3, 7.7), path.Pt(31.9, -99.9))
		for _, v := range must(mesh.Fill(t.Context(), triangle, path.NonZero, tolerance)).Vertices {
			if nearest, _ := triangle.Nearest(v); nearest.Sub(v).Length() > tolerance {
				t.Errorf("%v is not within %g", v, tolerance)
			}
			if tolerance > 1e-9 && v != path.Pt(float64(float32(v.X)), float64(float32(v.Y))) {
				t.Errorf("%v does not fit", v)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	disc, failure := path.Circle(0, 0, 1), func(_ mesh.Mesh, err error) error { return err }
	for want, err := range map[string]error{
		"mesh.Fill: the tolerance is 0":     failure(mesh.Fill(t.Context(), disc, path.NonZero, 0)),
		"mesh.Stroke: the tolerance is NaN": failure(mesh.Stroke(t.Context(), disc, outline.Pen{}, math.NaN())),
		"too small":                         failure(mesh.Fill(t.Context(), path.Rectangle(0, 0, 1e20, 1), path.NonZero, 1)),
		"unknown fill rule":                 failure(mesh.Fill(t.Context(), disc, 2, 1)),
		"finite":                            failure(mesh.Fill(t.Context(), path.Circle(0, math.NaN(), 1), path.NonZero, 1)),
		"width":                             failure(mesh.Stroke(t.Context(), disc, outline.Pen{Width: -1}, 1)),
		"canceled":                          failure(mesh.Fill(cancelled, disc, path.NonZero, 1)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
