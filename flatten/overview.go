package flatten

// Why the search's bound holds
//
// Take a piece of the curve from A to B, and let d(P) be the distance from P to the segment AB.
// The distance to the line through A and B would miss a curve that runs past B and comes back.
//
//  1. The piece is split in the middle by de Casteljau's algorithm. It is flat if d is at most
//     the tolerance at every control point of both halves (deviation.go).
//  2. The points within the tolerance of a segment form a convex set. Each half lies in the convex
//     hull of its control points, at any degree and with any positive weights. So the whole piece
//     is within the tolerance of the segment.
//  3. The piece is continuous from A to B, so for each point Q between them, it has a point whose
//     foot on the segment is Q. That point's distance from Q is its d, so Q is within the
//     tolerance of the piece.
//  4. A margin for rounding is taken off the tolerance first (frame.go). If that is more than half
//     of the tolerance, the tolerance is refused.
//
// Where it cuts (subdivide.go)
//
// The deviation of a short piece grows as the square of its length. That predicts the cut at which
// the first piece is just flat, and the test above confirms or corrects it. The rest of the curve
// is then cut in the same way. A piece that no trial makes flat is subdivided recursively, as is a
// rational curve whose weights differ widely.
//
// The fast way has its bound in steps.go.
