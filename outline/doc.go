// Package outline makes paths from paths: strokes, dashes, offsets and boolean
// combinations. Whatever approximates takes a tolerance, the greatest distance
// by which the result's boundary may differ from the true one.
//
// The functions whose names end in Curves, such as [UnionCurves], [OffsetCurves]
// and [StrokeCurves], keep curves as curves. Their namesakes without that ending
// return polygons, and those that add Context can be cancelled. For
// figures there are also [Crossings], [PartsInside],
// [RoundCorners], [VariableStroke] and [Refit].
package outline
