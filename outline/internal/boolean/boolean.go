// Package boolean combines polygons by their winding numbers.
//
// Every decision about topology is exact integer arithmetic, so no input is
// degenerate. The stages, each O((n+k) log n) for n edges and k places where
// they meet, are:
//
//  1. Put the vertices on an integer grid (grid.go) and sum the edges that
//     overlap (edge.go).
//  2. Snap-round, after which edges meet only at their ends (snap.go).
//  3. Find the winding numbers on both sides of each edge, keep the edges that
//     bound the result, and join them into loops (trace.go).
//  4. Drop the vertices that are not corners (straighten.go), and give the
//     rest their original coordinates.
package boolean

import (
	"errors"
	"fmt"
	"slices"

	"github.com/casteljau/casteljau/path"
)

// A Polygon is a closed loop of finite points. The first is not repeated.
type Polygon []path.Point

// A Rule says whether a point belongs to the result, given how often each
// operand winds around it, clockwise on a page with y down. It must be false
// for (0, 0).
type Rule func(a, b int32) bool

// Union is the rule that picks what either operand winds around.
func Union(a, b int32) bool { return a != 0 || b != 0 }

// Difference is the rule that picks what only the first operand winds around.
func Difference(a, b int32) bool { return a != 0 && b == 0 }

// MaxCrossings is a limit on crossings that keeps memory below about 2 GB.
const MaxCrossings = 1 << 22

// The errors of Combine.
var (
	ErrTooFine    = errors.New("the tolerance is too small for coordinates of this size")
	ErrTooComplex = errors.New("the edges cross too often")
)

// Combine returns the boundary of the region that a rule picks, within the
// tolerance. The polygons do not cross. Outer ones run clockwise on a page with
// y down and holes the other way, and they are sorted by their leftmost points.
// It gives up if edges cross more often than the limit.
func Combine(a, b []Polygon, inside Rule, tolerance float64, limit int) ([]Polygon, error) {
	operands := [2][]Polygon{a, b}
	g, ok := newGrid(operands, tolerance)
	if !ok {
		return nil, ErrTooFine
	}
	fragments, ok := snapRound(mergeCollinear(gridEdges(g, operands)), g.shift, limit)
	if !ok {
		return nil, fmt.Errorf("%w: the limit is %d crossings", ErrTooComplex, limit)
	}
	loops := trace(boundary(fragments, inside))
	for i, loop := range loops {
		loops[i] = straighten(loop)
	}
	loops = slices.DeleteFunc(loops, func(loop []point) bool { return len(loop) < 3 })
	slices.SortStableFunc(loops, func(k, l []point) int { return k[0].compare(l[0]) })
	result := make([]Polygon, len(loops))
	for i, loop := range loops {
		result[i] = make(Polygon, len(loop))
		for j, cell := range loop {
			result[i][j] = g.restore(cell)
		}
	}
	return result, nil
}

func gridEdges(g *grid, operands [2][]Polygon) []edge {
	var edges []edge
	for i, polygons := range operands {
		var step winding
		step[i] = 1
		for _, polygon := range polygons {
			if len(polygon) < 3 {
				continue
			}
			from := g.place(polygon[len(polygon)-1])
			for _, p := range polygon {
				if to := g.place(p); to != from {
					edges, from = append(edges, newEdge(from, to, step)), to
				}
			}
		}
	}
	return edges
}

// Polygons returns the subpaths of a path of lines, closing those that are open.
func Polygons(lines *path.Path) []Polygon {
	var polygons []Polygon
	for s := range lines.Segments() {
		switch last := len(polygons) - 1; s.Verb {
		case path.Move:
			polygons = append(polygons, Polygon{s.End()})
		case path.Line:
			polygons[last] = append(polygons[last], s.End())
		}
	}
	return polygons
}

// Path returns the path with a closed subpath for each polygon.
func Path(polygons []Polygon) *path.Path {
	p := new(path.Path)
	for _, polygon := range polygons {
		p.Append(path.Polygon(polygon...))
	}
	return p
}
