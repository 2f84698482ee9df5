package syntax

import (
	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/internal/grow"
	"github.com/casteljau/casteljau/path"
)

// Operators names the path operators of PDF, or a PostScript prolog's.
type Operators struct{ Move, Line, Cubic, Close string }

// AppendPath appends the path of s in postfix form, one segment to a line.
func AppendPath(dst []byte, s geometry.Shape, names Operators) []byte {
	for g := range s.Path.Segments() {
		dst = grow.Room(dst, SegmentBytes)
		p := g.Points
		switch g.Verb {
		case path.Move:
			dst = append(AppendNumbers(dst, s.Decimals, p[0].X, p[0].Y), names.Move...)
		case path.Line:
			dst = append(AppendNumbers(dst, s.Decimals, p[1].X, p[1].Y), names.Line...)
		case path.Close:
			dst = append(dst, names.Close...)
		default:
			p = cubic.Of(g)
			dst = append(AppendNumbers(dst, s.Decimals, p[1].X, p[1].Y, p[2].X, p[2].Y, p[3].X, p[3].Y), names.Cubic...)
		}
		dst = append(dst, '\n')
	}
	return dst
}

// SegmentBytes is room enough for a usual segment and the paint that may follow it.
const SegmentBytes = 128

// Significant digits for a pen. Dashes need more, as their errors add up.
const (
	WidthDigits = 4
	DashDigits  = 6
)

// AppendDashes appends dash lengths, each followed by a space.
func AppendDashes(dst []byte, dashes []float64) []byte {
	for _, d := range dashes {
		dst = append(AppendSignificant(dst, d, DashDigits), ' ')
	}
	return dst
}
