package imagediff

import (
	"image"
	"image/color"
	"math"
)

// distance returns how different two pixels look, with 1 from black to white. It
// tries both a black and a white page, so that no change hides on either.
func distance(p, q color.NRGBA64) float64 {
	a, b := weigh(p), weigh(q)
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
	got, want := weigh(c.got.at(x, y)), weigh(c.want.at(x, y))
	gotSpan, wantSpan := span{got, got}, span{want, want}
	agreeing := 0
	for v := window.Min.Y; v < window.Max.Y; v++ {
		for u := window.Min.X; u < window.Max.X; u++ {
			p, q := c.got.at(u, v), c.want.at(u, v)
			gotSpan.add(weigh(p))
			wantSpan.add(weigh(q))
			if distance(p, q) <= c.Perceptual {
				agreeing++
			}
		}
	}
	return 3*agreeing >= window.Dx()*window.Dy() && gotSpan.holds(want) && wantSpan.holds(got) &&
		(gotSpan.surrounds(got) || wantSpan.surrounds(want))
}

// A span is the range of each channel among some pixels.
type span struct{ lo, hi [4]int }

func (s *span) add(c [4]int) {
	for i, v := range c {
		s.lo[i], s.hi[i] = min(s.lo[i], v), max(s.hi[i], v)
	}
}

// holds reports whether every channel of c is in range.
func (s span) holds(c [4]int) bool {
	grown := s
	grown.add(c)
	return grown == s
}

// surrounds reports whether some channel of c is at neither end of its range.
func (s span) surrounds(c [4]int) bool {
	for i, v := range c {
		if s.lo[i] < v && v < s.hi[i] {
			return true
		}
	}
	return false
}
