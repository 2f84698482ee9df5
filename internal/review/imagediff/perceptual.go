package imagediff

import (
	"image"
	"math"
)

// distance returns how different two pixels look, with 1 from black to white. It
// tries both a black and a white page, so that no change hides on either.
func distance(a, b weighted) float64 {
	red, green, blue, alpha := a[0]-b[0], a[1]-b[1], a[2]-b[2], a[3]-b[3]
	return max(strength(red, green, blue), strength(red-alpha, green-alpha, blue-alpha))
}

// strength measures a change of colour by its luma and its two chromas, as JPEG
// defines them. The eye is less keen on chroma, whose squares count half.
func strength(red, green, blue int) float64 {
	luma := int64(299*red+587*green+114*blue) / 1000
	cb, cr := (int64(blue)-luma)*564/1000, (int64(red)-luma)*713/1000
	return math.Sqrt(float64(luma*luma+(cb*cb+cr*cr)/2)) / 0xffff
}

// isAntiAliasing reports whether a pixel differs as it would if the same edge
// were sampled in another way: in each image it is a mix of colours that the
// other has nearby, in one at least it is only partly covered, and enough of its
// neighbours agree to show that the picture around it is the same.
func (c *comparison) isAntiAliasing(x, y int) bool {
	window := image.Rect(x-1, y-1, x+2, y+2).Intersect(c.shared)
	gotNear, wantNear, agreeing := make([]weighted, 0, 9), make([]weighted, 0, 9), 0
	for v := window.Min.Y; v < window.Max.Y; v++ {
		for u := window.Min.X; u < window.Max.X; u++ {
			p, q := c.weigh(c.got.at(u, v)), c.weigh(c.want.at(u, v))
			gotNear, wantNear = append(gotNear, p), append(wantNear, q)
			if distance(p, q) <= c.Perceptual {
				agreeing++
			}
		}
	}
	got, want := c.weigh(c.got.at(x, y)), c.weigh(c.want.at(x, y))
	return 3*agreeing >= len(gotNear) && (isBetween(got, gotNear) || isBetween(want, wantNear)) &&
		c.isMix(got, wantNear) && c.isMix(want, gotNear)
}

// isBetween reports whether some channel of p is neither the least nor the
// greatest among the others.
func isBetween(p weighted, others []weighted) bool {
	for i, v := range p {
		lo, hi := v, v
		for _, q := range others {
			lo, hi = min(lo, q[i]), max(hi, q[i])
		}
		if lo < v && v < hi {
			return true
		}
	}
	return false
}

// isMix reports whether p looks like a mix of two of the others.
func (c *comparison) isMix(p weighted, others []weighted) bool {
	for i, a := range others {
		for _, b := range others[i+1:] {
			if distance(p, nearestMix(p, a, b)) <= c.Perceptual {
				return true
			}
		}
	}
	return false
}

// nearestMix returns the colour from a to b that is nearest to p.
func nearestMix(p, a, b weighted) weighted {
	var along, whole int64
	for i := range p {
		along += int64(p[i]-a[i]) * int64(b[i]-a[i])
		whole += int64(b[i]-a[i]) * int64(b[i]-a[i])
	}
	for i := range a {
		a[i] += int(int64(b[i]-a[i]) * min(max(along, 0), whole) / max(whole, 1))
	}
	return a
}
