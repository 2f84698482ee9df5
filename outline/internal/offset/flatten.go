package offset

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline/internal/boolean"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
)

// maxHalvings stops where a piece of a curve is too short to have a direction.
const maxHalvings = 24

// flatten returns p as polygons, and fills in o.smooth.
func (o *offsetter) flatten(p *path.Path) ([]boolean.Polygon, error) {
	var corners []path.Point
	if o.style.Join != stroke.RoundJoin {
		p, corners = o.refineCorners(p)
	}
	lines, err := flatten.Path(p, o.tolerance*curveShare)
	if err != nil {
		return nil, err
	}
	if o.style.Join != stroke.RoundJoin {
		for _, point := range lines.Points() {
			o.smooth[point] = true
		}
		for _, point := range corners {
			delete(o.smooth, point)
		}
	}
	return boolean.Polygons(lines), nil
}

// refineCorners finds the corners of p, and cuts curves ever finer towards
// them. A miter or bevel is built on the directions of the edges at its corner,
// and flattening alone bounds only their positions.
func (o *offsetter) refineCorners(p *path.Path) (refined *path.Path, corners []path.Point) {
	lever := math.Abs(o.distance) // how far a join moves for each radian of error
	if o.style.Join == stroke.MiterJoin {
		lever *= o.style.MiterLimit * o.style.MiterLimit
	}
	slack := o.tolerance * tangentShare / lever
	refined = new(path.Path)
	for _, c := range contour.Filled(p) {
		loop := c.Segments
		isCorner := func(i int) bool {
			before, after := loop[(i+len(loop)-1)%len(loop)], loop[i%len(loop)]
			return before.Verb == path.Line && after.Verb == path.Line ||
				angle(contour.Arriving(before), contour.Leaving(after)) > slack
		}
		refined.MoveTo(loop[0].Points[0].X, loop[0].Points[0].Y)
		for i, s := range loop {
			pieces := []path.Segment{s}
			if isCorner(i) {
				corners, pieces = append(corners, s.Points[0]), halveTowardsStart(s, slack)
			}
			if last := len(pieces) - 1; isCorner(i + 1) {
				tail := halveTowardsStart(contour.Reversed(pieces[last]), slack)
				pieces = pieces[:last]
				for _, piece := range slices.Backward(tail) {
					pieces = append(pieces, contour.Reversed(piece))
				}
			}
			for _, piece := range pieces {
				refined.AppendSegment(piece)
			}
		}
	}
	return refined, corners
}

// halveTowardsStart cuts s into pieces, of which the first keeps within an
// angle of its tangent.
func halveTowardsStart(s path.Segment, slack float64) []path.Segment {
	direction := contour.Leaving(s)
	strays := func(p path.Point) bool { return angle(direction, p.Sub(s.Points[0])) > slack }
	var pieces []path.Segment
	for len(pieces) < maxHalvings && slices.ContainsFunc(s.Points[2:s.Degree()+1], strays) {
		var rest path.Segment
		s, rest = s.Split(0.5)
		pieces = append(pieces, rest)
	}
	pieces = append(pieces, s)
	slices.Reverse(pieces)
	return pieces
}

// angle returns the size of the angle between two vectors.
func angle(u, v path.Point) float64 { return math.Abs(contour.Turn(u, v)) }
