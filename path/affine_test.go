package path_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/path"
)

func TestAffineMaps(t *testing.T) {
	p := path.Pt(2, 3)
	for name, c := range map[string]struct {
		m    path.Affine
		want path.Point
	}{
		"zero value":       {path.Affine{}, p},
		"zero scale":       {path.Scale(0, 0), path.Pt(0, 0)},
		"quarter turn":     {path.Rotate(math.Pi / 2), path.Pt(-3, 2)},
		"three half turns": {path.Rotate(-3 * math.Pi), path.Pt(-2, -3)},
		"order":            {path.Translate(1, 1).Then(path.Scale(2, 10)), path.Pt(6, 40)},
		"coefficients":     {path.Matrix(1, 2, 3, 4, 5, 6), path.Pt(16, 22)},
	} {
		if got := c.m.Apply(p); got != c.want {
			t.Errorf("%s gives %v, want %v", name, got, c.want)
		}
	}
	if got := path.Skew(math.Pi/4, 0).Apply(p); got.Sub(path.Pt(5, 3)).Length() > 1e-14 {
		t.Errorf("the skew gives %v", got)
	}
	if path.Rotate(2*math.Pi) != (path.Affine{}) {
		t.Error("a full turn is not the identity")
	}
	if _, ok := path.Matrix(1, 2, 2, 4, 0, 0).Invert(); ok {
		t.Error("a flat map has an inverse")
	}
}

func TestInverseAndMaxScale(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		x, y := 0.1+rng.Float64()*9, -0.1-rng.Float64()*9
		m := path.Rotate(rng.Float64() * 7).Then(path.Scale(x, y)).Then(path.Rotate(rng.Float64() * 7)).Then(path.Translate(3, 4))
		back, ok := m.Invert()
		if p := path.Pt(5, -7); !ok || back.Apply(m.Apply(p)).Sub(p).Length() > 1e-12 || math.Abs(m.MaxScale()-max(x, -y)) > 1e-13 {
			t.Fatalf("%v has the inverse %v and the scale %g", m, back, m.MaxScale())
		}
	}
}
