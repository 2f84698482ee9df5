package bezier_test

import (
	"math"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/curvetest"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

// curve makes a curve from x, y, x, y and so on.
func curve(xy ...float64) bezier.Curve {
	var c bezier.Curve
	for i := 0; i < len(xy); i += 2 {
		c = append(c, path.Pt(xy[i], xy[i+1]))
	}
	return c
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func wantNear(t *testing.T, what string, got, want path.Point, tolerance float64) {
	t.Helper()
	if !(got.Sub(want).Length() <= tolerance) {
		t.Fatalf("%s = %v, want %v within %g", what, got, want, tolerance)
	}
}

func wantClose(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s = %v, want %v within %g", what, got, want, tolerance)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got the error %v, want one with %q", err, text)
	}
}

func second[T any](_ T, err error) error { return err }

// eachCurve tries a property on n seeded curves of degree 1 to maxDegree.
func eachCurve(n, maxDegree int, try func(c bezier.Curve, random curvetest.Source)) {
	random := curvetest.NewSource(1)
	for i := range n {
		try(random.Points(2+i%maxDegree), random)
	}
}

// eachRational is eachCurve, with weights for two thirds of the curves.
func eachRational(n, maxDegree int, try func(r bezier.Rational, random curvetest.Source)) {
	eachCurve(n, maxDegree, func(c bezier.Curve, random curvetest.Source) { try(weighted(c, random), random) })
}

func weighted(c bezier.Curve, random curvetest.Source) bezier.Rational {
	if random.IntN(3) == 0 {
		return c.Rational()
	}
	return must(bezier.NewRational(c, random.Weights(len(c), 3)))
}
