// Package offset grows and shrinks filled shapes, and outlines strokes with curves.
package offset

// How a shape is grown
//
// The boundary of the shape sweeps out a band: a rectangle for each edge, and a join for each
// corner that opens up. Growing adds the band to the shape, and shrinking takes it away. The far
// side of the band, the raw offset, winds a positive number of times around just the result, so
// one boolean operation removes its loops.
//
// Where the distance is large beside the detail, the raw offset crosses itself quadratically
// often. The pieces of the band are then united in stages, a few neighbours at a time.
//
//	offset.go   polygon results: flatten.go flattens, more finely towards corners, and
//	            corner.go traces the raw offset
//	pieces.go   the union in stages
//	curves.go   results with curves, whose raw offset comes from package band
