package pixel

import (
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomPixels favours the extremes, where the Go twins take short cuts.
func randomPixels(rng *rand.Rand, n int) []uint32 {
	pixels := make([]uint32, n)
	for i := range pixels {
		v := rng.Uint32()
		pixels[i] = Premultiply(color.NRGBA{uint8(v), uint8(v >> 8), uint8(v >> 16), []uint8{0, 255, uint8(v >> 24)}[rng.IntN(3)]})
	}
	return pixels
}

func randomWeight(rng *rand.Rand) uint16 {
	return []uint16{0, One, One - 1, uint16(rng.IntN(One)), uint16(rng.IntN(One))}[rng.IntN(5)]
}

func channel(p uint32, c int) float64 { return float64(p >> (8 * c) & 0xff) }

func TestKernelsMatchTheirTwins(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		offset, n := rng.IntN(9), 8*rng.IntN(6)
		before, src := randomPixels(rng, offset+n+8), randomPixels(rng, n+3)[3:]
		mask := make([]uint16, n+1)[1:]
		for i := range mask {
			mask[i] = randomWeight(rng)
		}
		p, w := randomPixels(rng, 1)[0], uint32(randomWeight(rng))
		for name, twins := range map[string][2]func(dst []uint32){
			"Fill": {func(d []uint32) { Fill(d, p) }, func(d []uint32) { fillGo(d, p) }},
			"Tint": {func(d []uint32) { Tint(d, p, w) }, func(d []uint32) { tintGo(d, p, w) }},
			"Lerp": {func(d []uint32) { Lerp(d, src, mask) }, func(d []uint32) { lerpGo(d, src, mask) }},
			"Over": {func(d []uint32) { Over(d, src, mask) }, func(d []uint32) { overGo(d, src, mask) }},
		} {
			got, want := slices.Clone(before), slices.Clone(before)
			twins[0](got[offset : offset+n])
			twins[1](want[offset : offset+n])
			if !slices.Equal(got, want) {
				t.Fatalf("%s gives\n%08x, and its twin\n%08x", name, got, want)
			}
		}
	}
}

func TestOverFollowsPorterDuff(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		under, src, mask := randomPixels(rng, 8), randomPixels(rng, 8), make([]uint16, 8)
		FillMask(mask, randomWeight(rng))
		got := slices.Clone(under)
		Over(got, src, mask)
		for i := range got {
			for c := range 4 {
				m := float64(mask[i]) / One
				want := channel(src[i], c)*m + channel(under[i], c)*(1-channel(src[i], 3)/255*m)
				if math.Abs(channel(got[i], c)-want) > 1.5 || channel(got[i], c) > channel(got[i], 3) {
					t.Fatalf("%08x over %08x at %g = %08x, want %g in channel %d", src[i], under[i], m, got[i], want, c)
				}
			}
		}
	}
}

func TestPlusSaturates(t *testing.T) {
	dst := []uint32{0x80ff0102}
	if Plus(dst, []uint32{0x80010203}); dst[0] != 0xffff0305 {
		t.Errorf("got %08x", dst[0])
	}
}

func TestMasksOfWhiteAreOne(t *testing.T) {
	for _, convert := range []func([]uint16, []uint32){AlphaMask, LuminanceMask} {
		mask := make([]uint16, 2)
		if convert(mask, []uint32{0xffffffff, 0}); mask[0] != One || mask[1] != 0 {
			t.Errorf("got %v", mask)
		}
	}
}
