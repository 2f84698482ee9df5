package syntax

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/path"
)

func TestAppendNumber(t *testing.T) {
	for _, c := range []struct {
		v        float64
		decimals int
		want     string
	}{
		{0, 2, "0"}, {-0.004, 2, "0"}, {0.5, 2, ".5"}, {-0.05, 2, "-.05"}, {100, 2, "100"}, {9.999, 2, "10"},
		{1234.5678, 3, "1234.568"}, {1e-7, 8, ".0000001"}, {1e21, 2, "1000000000000000000000"}, {17.5, -1, "18"},
	} {
		if got := string(AppendNumber(nil, c.v, c.decimals)); got != c.want {
			t.Errorf("%g to %d places is %s, want %s", c.v, c.decimals, got, c.want)
		}
	}
	if got := string(AppendSignificant(nil, 0.00123456, 3)); got != ".00123" {
		t.Errorf("three digits of .00123456 are %s", got)
	}
}

func parseNumbers(t *testing.T, b []byte) (values []float64) {
	t.Helper()
	for field := range strings.FieldsSeq(string(b)) {
		v, err := strconv.ParseFloat(field, 64)
		if err != nil || strings.ContainsAny(field, "eE") {
			t.Fatalf("%q is not a plain number", field)
		}
		values = append(values, v)
	}
	return values
}

func TestChannelsSurviveRoundingAndTruncation(t *testing.T) {
	for level := range 256 {
		v := parseNumbers(t, AppendChannels(nil, uint8(level)))[0] * 255
		if int(v+1e-9) != level || int(math.Round(v)) != level {
			t.Errorf("%d comes back as %g", level, v)
		}
	}
}

func TestMatrixIsAccurateOverItsExtent(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		scale, extent := math.Pow10(random.IntN(9)-6), math.Pow10(random.IntN(6))*random.Float64()
		m := path.Scale(scale, scale*random.Float64()).Then(path.Rotate(7 * random.Float64())).Then(path.Translate(1.0/3, 700))
		v := parseNumbers(t, AppendMatrix(nil, m, extent, 2))
		got, corner := path.Matrix(v[0], v[1], v[2], v[3], v[4], v[5]), path.Pt(extent, -extent)
		if _, ok := got.Invert(); !ok || got.Apply(corner).Sub(m.Apply(corner)).Length() > 0.025 {
			t.Fatalf("%v over %g is written as %v", m, extent, got)
		}
	}
}
