package syntax

import (
	"bytes"
	"math"
	"strconv"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/path"
)

// AppendNumber appends v rounded to a number of decimal places, in the shortest
// form without an exponent, which SVG, PostScript and PDF all read: ".5", "-3".
func AppendNumber(dst []byte, v float64, decimals int) []byte {
	decimals = min(max(decimals, 0), geometry.MaxDecimals)
	scaled := float64(v * math.Pow10(decimals))
	if !(math.Abs(scaled) < 1<<62) {
		return strconv.AppendFloat(dst, v, 'f', -1, 64)
	}
	// This is math.Round, whose halves go away from zero, in a quarter of the time.
	units := int64(scaled)
	return AppendUnits(dst, units+int64(2*(scaled-float64(units))), decimals)
}

// AppendUnits is AppendNumber for the value units / 10^decimals.
func AppendUnits(dst []byte, units int64, decimals int) []byte {
	if units == 0 {
		return append(dst, '0')
	}
	rest := uint64(units)
	if units < 0 {
		rest = -rest
	}
	for decimals > 0 && rest%10 == 0 {
		rest, decimals = rest/10, decimals-1
	}
	// The digits come last first.
	var text [48]byte
	start := len(text)
	for written := 1; (rest > 0 || written <= decimals) && start > 3; written++ {
		start--
		text[start], rest = '0'+byte(rest%10), rest/10
		if written == decimals {
			start--
			text[start] = '.'
		}
	}
	if units < 0 {
		start--
		text[start] = '-'
	}
	return append(dst, text[start:]...)
}

// AppendSignificant is AppendNumber to a number of significant digits, though
// it never rounds the whole part.
func AppendSignificant(dst []byte, v float64, digits int) []byte {
	return AppendNumber(dst, v, digits-geometry.Magnitude(v))
}

// AppendNumbers appends values as AppendNumber does, each followed by a space.
func AppendNumbers(dst []byte, decimals int, values ...float64) []byte {
	for _, v := range values {
		dst = append(AppendNumber(dst, v, decimals), ' ')
	}
	return dst
}

// AppendMatrix appends the six coefficients of m, each followed by a space. The
// images of points up to extent from the origin are right to the given decimals.
func AppendMatrix(dst []byte, m path.Affine, extent float64, decimals int) []byte {
	a, b, c, d, e, f := m.Coefficients()
	// The second bound keeps a map that nearly flattens the plane invertible.
	linear := max(decimals+geometry.Magnitude(extent), 4-geometry.Magnitude(geometry.MinScale(m)))
	return AppendNumbers(AppendNumbers(dst, linear, a, b, c, d), decimals, e, f)
}

// AppendChannels appends 8-bit values as numbers from 0 to 1, each followed by a
// space. They are rounded up, so readers that truncate get the same 8 bits as
// readers that round.
func AppendChannels(dst []byte, values ...uint8) []byte {
	for _, v := range values {
		dst = append(AppendUnits(dst, (int64(v)*1000+254)/255, 3), ' ')
	}
	return dst
}

// Trim removes the space that the Append functions leave.
func Trim(b []byte) []byte { return bytes.TrimSuffix(b, []byte(" ")) }
