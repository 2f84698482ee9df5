package fp

import (
	"math"
	"testing"
)

func TestSincosKeepsTheRemainderAtQuarterTurns(t *testing.T) {
	for eighths := -16; eighths <= 16; eighths++ {
		angle := float64(eighths) * math.Pi / 4
		sin, cos := Sincos(angle)
		wantSin, wantCos := math.Sincos(angle)
		if math.Abs(sin-wantSin) > 1e-9*math.Abs(wantSin) || math.Abs(cos-wantCos) > 1e-9*math.Abs(wantCos) {
			t.Errorf("at %g: got %g and %g, want %g and %g", angle, sin, cos, wantSin, wantCos)
		}
	}
}
