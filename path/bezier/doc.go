// Package bezier is the de Casteljau toolbox for Bézier curves of any degree.
//
// A [Curve] is its control points in the plane, a [Curve3] those in space, and a
// [Polynomial] its coefficients in the Bernstein basis. A [Rational] or [Rational3]
// curve adds weights, which makes conics exact. All of them run from t = 0 to t = 1,
// and a [Piece] runs over any interval. To draw a curve, turn it into a path with
// [Curve.Path], or into a polyline with package flatten.
//
// No method changes its receiver or returns memory that the receiver uses,
// except where it says so. Formulas such as At and Split accept any input: t may
// lie outside [0, 1], NaN gives NaN, and an empty curve gives zero or another
// empty curve. Searches and approximations return an error for an empty curve or
// a coordinate that is not finite. Results are the same on every machine.
package bezier
