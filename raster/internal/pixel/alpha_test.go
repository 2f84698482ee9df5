package pixel

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestCoverAlphaIsMixAndStaysInItsRows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for width := range 41 {
		rows := Rows{Width: width, Count: 30, AlphaStride: 43, CoverageStride: 48}
		alpha, coverage := make([]uint8, rows.Count*rows.AlphaStride), make([]uint16, rows.Count*rows.CoverageStride)
		for i := range alpha {
			alpha[i] = uint8(random.Uint32())
		}
		for i := range coverage {
			coverage[i] = uint16(min(random.IntN(One+One/8), One))
		}
		want, portable := bytes.Clone(alpha), bytes.Clone(alpha)
		for y := range rows.Count {
			for x := range width {
				at, weight := y*rows.AlphaStride+x, Solid{Alpha: One}.Weight(uint32(coverage[y*rows.CoverageStride+x]))
				want[at] = uint8(Mix(uint32(want[at]), 0xff, weight))
			}
		}
		CoverAlpha(alpha, coverage, rows)
		coverAlphaGo(portable, coverage, &rows)
		if !bytes.Equal(alpha, want) || !bytes.Equal(portable, want) {
			t.Fatalf("rows of %d differ from Mix", width)
		}
	}
}
