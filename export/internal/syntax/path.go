package syntax

import (
	"math"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/internal/grow"
	"github.com/casteljau/casteljau/path"
)

// Operators names the path operators of PDF, or a PostScript prolog's.
type Operators struct {
	Move, Line, Cubic, Close string
	Rectangle                string // takes a corner, a width and a height, and goes along the width first
}

// AppendPath appends the path of s in postfix form, one segment to a line.
func AppendPath(dst []byte, s geometry.Shape, names Operators) []byte {
	if corner, size, ok := rectangle(s); ok {
		dst = AppendNumbers(dst, s.Decimals, corner.X, corner.Y, size.X, size.Y)
		return append(append(dst, names.Rectangle...), '\n')
	}
	points := s.Path.Points()
	next := 0
	for _, verb := range s.Path.Verbs() {
		dst = grow.Room(dst, SegmentBytes)
		name, operands := names.Close, points[:0]
		switch verb {
		case path.Move:
			name, operands = names.Move, points[next:next+1]
		case path.Line:
			name, operands = names.Line, points[next:next+1]
		case path.Quad:
			c := cubic.Elevate(points[next-1], points[next], points[next+1])
			name, operands, next = names.Cubic, c[1:], next-1
		case path.Cubic:
			name, operands = names.Cubic, points[next:next+3]
		}
		for _, p := range operands {
			dst = AppendNumbers(dst, s.Decimals, p.X, p.Y)
		}
		dst, next = append(append(dst, name...), '\n'), next+len(operands)
	}
	return dst
}

// rectangle returns the operands for a shape that is one upright rectangle. The size is the
// difference of rounded corners, so neighbours still meet.
func rectangle(s geometry.Shape) (corner, size path.Point, ok bool) {
	q, verbs := s.Path.Points(), s.Path.Verbs()
	if _, upright := s.Path.UprightRect(path.Affine{}); !upright || verbs[len(verbs)-1] != path.Close {
		return corner, size, false
	}
	// The operator starts across. Only dashes tell which way round a path goes.
	ok = q[1].Y == q[0].Y || s.Pen == nil || s.Pen.Dashes == nil
	scale := math.Pow10(min(s.Decimals, geometry.MaxDecimals))
	round := func(p path.Point) path.Point {
		return path.Pt(math.Round(p.X*scale)/scale, math.Round(p.Y*scale)/scale)
	}
	corner = round(q[0])
	size = round(q[2]).Sub(corner)
	return corner, size, ok && size.X != 0 && size.Y != 0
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
