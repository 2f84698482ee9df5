// Package boolean combines polygons by their winding numbers. Every decision about topology
// is exact integer arithmetic, so no input is degenerate.
package boolean

// How polygons are combined
//
// Vertices are rounded to a 49-bit grid, so that 128-bit integers can tell on which side of an
// edge a point lies. A crossing is no grid point, and to round it alone could make new ones. Snap
// rounding avoids that: it marks each cell that holds a vertex or a crossing as hot, and bends
// every edge that meets a hot cell through its centre. After that, any two edges are equal or
// meet only at their ends. So there is no epsilon, and no special case for shared edges or
// corners that touch.
//
// Each edge carries a step: the change in the two operands' winding numbers across it. Take the
// squares A, from x = 0 to 2, and B, from 1 to 3, of the same height. Their top edges overlap,
// and become three fragments with the steps (1, 0), (1, 1) and (0, 1). A sweep adds up steps to
// find the windings on both sides of each fragment. The union keeps all three, as it has the
// inside on just one side of them; the intersection keeps only the second.
//
// The stages, each O((n+k) log n) for n edges and k places where they meet:
//
//	grid.go        puts the vertices on the grid, and in the end gives them back their
//	               original coordinates; exact.go has the predicates
//	snap.go        snap-rounds the edges into fragments; a hot cell on an edge's way is a detour
//	nearby.go      finds the detours with a tree of boxes around monotone sections
//	sweep.go       finds them by sweep lines, where the boxes overlap too much
//	chain.go       joins fragments into chains between junctions, and sweeps them for windings
//	trace.go       joins the chains that bound the result into loops, and finds which are holes
//	straighten.go  drops the vertices that are not corners
