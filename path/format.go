package path

import (
	"math"
	"strconv"
)

// String returns p as SVG path data with absolute commands. [Parse] reads it
// back exactly.
func (p *Path) String() string {
	var text []byte
	for s := range p.Segments() {
		text = append(text, "MLQCZ"[s.Verb])
		if s.Verb == Close {
			continue
		}
		for i, point := range s.Points[min(1, s.Degree()) : s.Degree()+1] {
			if i > 0 {
				text = append(text, ' ')
			}
			text = appendNumber(append(appendNumber(text, point.X), ' '), point.Y)
		}
	}
	return string(text)
}

func appendNumber(text []byte, v float64) []byte {
	switch size := math.Abs(v); {
	case size == 0:
		return append(text, '0')
	case size < 1e-6 || size >= 1e15:
		return strconv.AppendFloat(text, v, 'e', -1, 64)
	}
	return strconv.AppendFloat(text, v, 'f', -1, 64)
}
