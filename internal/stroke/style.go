// Package stroke turns a path and a pen into polygons whose non-zero fill is
// the stroke, and cuts paths into dashes.
package stroke

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/fp"
)

// A Cap is the shape of an open end. The values are PostScript's and PDF's.
type Cap uint8

// The caps.
const (
	ButtCap Cap = iota
	RoundCap
	SquareCap
)

// A Join is the shape of a corner. The values are PostScript's and PDF's.
type Join uint8

// The joins.
const (
	MiterJoin Join = iota
	RoundJoin
	BevelJoin
)

// A Style describes a pen. After Normalize, Width is positive, MiterLimit is at
// least 1, Dashes is nil or has an even length and a positive sum, and
// DashOffset lies in [0, that sum).
type Style struct {
	Width      float64
	Cap        Cap
	Join       Join
	MiterLimit float64
	Dashes     []float64
	DashOffset float64
}

// NewStyle returns the normalised style for the fields of an outline.Pen.
func NewStyle[C, J ~uint8](pen struct {
	Width      float64
	Cap        C
	Join       J
	MiterLimit float64
	Dashes     []float64
	DashOffset float64
}) (Style, error) {
	return Style{pen.Width, Cap(pen.Cap), Join(pen.Join), pen.MiterLimit, pen.Dashes, pen.DashOffset}.Normalize()
}

// Normalize checks s, fills in its defaults and copies its dashes.
func (s Style) Normalize() (Style, error) {
	switch {
	case !fp.Finite(s.Width) || s.Width < 0:
		return s, fmt.Errorf("the pen's width is %g; it must be finite and not negative", s.Width)
	case !fp.Finite(s.MiterLimit) || s.MiterLimit != 0 && s.MiterLimit < 1:
		return s, fmt.Errorf("the pen's miter limit is %g; it must be finite and at least 1", s.MiterLimit)
	case s.Cap > SquareCap:
		return s, fmt.Errorf("the pen has the unknown cap %d", s.Cap)
	case s.Join > BevelJoin:
		return s, fmt.Errorf("the pen has the unknown join %d", s.Join)
	case !fp.Finite(s.DashOffset):
		return s, fmt.Errorf("the dash offset %g is not finite", s.DashOffset)
	}
	if s.Width == 0 {
		s.Width = 1
	}
	if s.MiterLimit == 0 {
		s.MiterLimit = 4
	}
	if i := slices.IndexFunc(s.Dashes, func(d float64) bool { return !fp.Finite(d) || d < 0 }); i >= 0 {
		return s, fmt.Errorf("the dash length %g must be finite and not negative", s.Dashes[i])
	}
	s.Dashes = slices.Repeat(s.Dashes, 1+len(s.Dashes)%2)
	switch period := s.Period(); {
	case period == 0:
		s.Dashes, s.DashOffset = nil, 0
	case !fp.Finite(period):
		return s, errors.New("the sum of the dash lengths is not finite")
	default:
		s.DashOffset = math.Mod(s.DashOffset, period)
		if s.DashOffset < 0 {
			s.DashOffset = math.Mod(s.DashOffset+period, period)
		}
	}
	return s, nil
}

// Equal reports whether s and t are the same pen.
func (s *Style) Equal(t *Style) bool {
	return s.Width == t.Width && s.Cap == t.Cap && s.Join == t.Join && s.MiterLimit == t.MiterLimit &&
		s.DashOffset == t.DashOffset && slices.Equal(s.Dashes, t.Dashes)
}

// Period returns the length after which the dashes repeat.
func (s *Style) Period() float64 {
	sum := 0.0
	for _, d := range s.Dashes {
		sum += d
	}
	return sum
}

// A corner whose cosine is not above sharpestMiter is bevelled whatever the limit,
// so no miter is longer than longestMiter widths.
const (
	sharpestMiter = -1 + 1e-12
	longestMiter  = 1.5e6
)

// Reach returns how far from the path the stroke can extend.
func (s *Style) Reach() float64 {
	factor := 1.0
	if s.Cap == SquareCap {
		factor = math.Sqrt2
	}
	if s.Join == MiterJoin {
		factor = max(factor, min(s.MiterLimit, longestMiter))
	}
	return float64(s.Width / 2 * factor)
}
