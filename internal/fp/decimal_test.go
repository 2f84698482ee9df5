package fp_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/casteljau/casteljau/internal/fp"
)

func TestShortDecimalsAreThoseOfStrconv(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	texts := []string{"0", "-0", "-.5", "7.", "999999999999999", ".000000000000001"}
	for range 20000 {
		texts = append(texts, strconv.FormatFloat(rng.NormFloat64()*1000, 'f', rng.IntN(11), 64))
	}
	for _, text := range texts {
		want, _ := strconv.ParseFloat(text, 64)
		if got, n := fp.CutShortDecimal(text + "-1"); n != len(text) || math.Float64bits(got) != math.Float64bits(want) {
			t.Errorf("%s: %v from %d bytes", text, got, n)
		}
	}
	for _, text := range []string{"", "-", ".", "+1", "1e3", "1.5E-2", "1234567890123456", "99999999999999999999999"} {
		if _, n := fp.CutShortDecimal(text); n != 0 {
			t.Errorf("%q was taken for a short decimal", text)
		}
	}
}
