package boolean

import (
	"math"

	"github.com/casteljau/casteljau/path"
)

const (
	// widestShift makes a cell 1024 units wide. Edges are placed far more finely
	// than they are snapped, so that a vertex which lies on an edge but for
	// float64 rounding joins it, instead of leaving a crack.
	widestShift = 10
	// cellsOfError bounds how far a boundary moves: √½ of a cell by snapping, as
	// much again by restoring coordinates, a kink by straightening, and √½ of a
	// unit, which is at most half a cell, on the way in.
	cellsOfError = 4
)

// A grid maps coordinates to integers, and cells back to coordinates. Its scale
// is a power of two, and the centre of a cell is a round binary number.
type grid struct {
	exponent int  // a unit is 2^exponent
	shift    uint // a cell is 1<<shift units wide
	// The first input that fell in each cell, column and row.
	vertices      map[point]path.Point
	columns, rows map[int64]float64
}

// newGrid returns a grid for the operands that keeps the tolerance, if there is one.
func newGrid(operands [2][]Polygon, tolerance float64) (*grid, bool) {
	largest, count := 0.0, 0
	for _, polygons := range operands {
		for _, polygon := range polygons {
			count += len(polygon)
			for _, p := range polygon {
				largest = max(largest, math.Abs(p.X), math.Abs(p.Y))
			}
		}
	}
	_, exponent := math.Frexp(largest)
	g := &grid{
		exponent: exponent - coordinateBits,
		vertices: make(map[point]path.Point, count),
		columns:  make(map[int64]float64, count),
		rows:     make(map[int64]float64, count),
	}
	for g.shift = widestShift; g.shift > 0; g.shift-- {
		if largest == 0 || math.Ldexp(cellsOfError, g.exponent+int(g.shift)) <= tolerance {
			return g, true
		}
	}
	return nil, false
}

// place returns p in units, and remembers it for restore.
func (g *grid) place(p path.Point) point {
	units := func(v float64) int64 { return int64(math.Round(math.Ldexp(v, -g.exponent))) + 1<<(g.shift-1) }
	q := point{units(p.X), units(p.Y)}
	cell := point{q.x >> g.shift, q.y >> g.shift}
	remember(g.vertices, cell, p)
	remember(g.columns, cell.x, p.X)
	remember(g.rows, cell.y, p.Y)
	return q
}

func remember[K comparable, V any](m map[K]V, key K, value V) {
	if _, ok := m[key]; !ok {
		m[key] = value
	}
}

// restore returns a point in a cell: an input vertex if there is one. Failing
// that it prefers input coordinates, so that a horizontal or vertical edge
// stays so when it is cut.
func (g *grid) restore(cell point) path.Point {
	if p, ok := g.vertices[cell]; ok {
		return p
	}
	coordinate := func(inputs map[int64]float64, index int64) float64 {
		if v, ok := inputs[index]; ok {
			return v
		}
		return math.Ldexp(float64(index), g.exponent+int(g.shift))
	}
	return path.Pt(coordinate(g.columns, cell.x), coordinate(g.rows, cell.y))
}
