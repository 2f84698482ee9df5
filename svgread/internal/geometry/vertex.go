package geometry

import (
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/document"
)

// A Vertex is a place for a marker. A direction that it lacks is zero.
type Vertex struct{ At, in, out path.Point }

// Angle returns the direction halfway between those in and out.
func (v Vertex) Angle() float64 {
	in, out := fp.Atan2(v.in.Y, v.in.X), fp.Atan2(v.out.Y, v.out.X)
	switch {
	case v.in == path.Point{}:
		return out
	case v.out == path.Point{}:
		return in
	case math.Abs(in-out) > math.Pi || in < 0 && out-in == math.Pi:
		in += 2 * math.Pi
	}
	return float64((in + out) / 2)
}

// ReversedAngle returns the opposite direction.
func (v Vertex) ReversedAngle() float64 { return v.Angle() + math.Pi }

// Vertices returns the places where the steps of a shape end.
func Vertices(e document.Element, p *path.Path) []Vertex {
	var list []Vertex
	var start int // of the subpath
	inArc, closed := insideArcs(e, p), false
	i := -1
	for s := range p.Segments() {
		i++
		from, to := directions(s)
		switch {
		case s.Verb == path.Move && closed && s.End() == list[len(list)-1].At:
			start = len(list) - 1 // a path goes on from where it closed
		case s.Verb == path.Move:
			list, start = append(list, Vertex{At: s.End()}), len(list)
		case inArc[i-1]:
			list[len(list)-1] = Vertex{At: s.End(), in: to}
		default:
			previous := &list[len(list)-1]
			if previous.out = from; to == (path.Point{}) {
				to = previous.in // a step without length keeps the direction before it
			}
			if previous.in == (path.Point{}) && from != (path.Point{}) {
				for j := start; j < len(list); j++ {
					list[j].out = from // or, at the start, takes the one after it
				}
			}
			list = append(list, Vertex{At: s.End(), in: to})
		}
		if closed = s.Verb == path.Close; closed {
			end := &list[len(list)-1]
			end.out, list[start].in = list[start].out, end.in
		}
	}
	return list
}

// directions returns the tangents at the ends of a segment.
func directions(s path.Segment) (from, to path.Point) {
	points := s.Points[:s.Degree()+1]
	for _, p := range slices.Backward(points) {
		if p != points[0] {
			from = p.Sub(points[0])
		}
	}
	for _, p := range points {
		if p != s.End() {
			to = s.End().Sub(p)
		}
	}
	return from, to
}

// insideArcs tells for each verb of the outline whether it ends in the middle of
// an arc, where the document has no vertex.
func insideArcs(e document.Element, p *path.Path) []bool {
	verbs := p.Verbs()
	inside := make([]bool, len(verbs))
	if e.Node.Name != "path" { // whose arcs are quarters, of two cubics each
		for i, verb := range verbs {
			inside[i] = verb == path.Cubic && !inside[i-1]
		}
		return inside
	}
	data := e.Value("d")
	if !strings.ContainsAny(data, "Aa") {
		return inside
	}
	segments := slices.Collect(p.Segments())
	i := 0
	for command, arguments := range svgvalue.PathSteps(data) {
		isClose, isMove := command|0x20 == 'z', command|0x20 == 'm'
		afterClose := i > 0 && verbs[i-1] == path.Close
		if i >= len(verbs) || isClose && afterClose {
			continue
		}
		count := 1
		if command|0x20 == 'a' {
			count = arcVerbs(segments[i-1].End(), command, arguments)
		}
		if afterClose && !isMove && count > 0 {
			i++ // the Move that the path has added
		}
		for end := min(i+count, len(verbs)); i < end; i++ {
			inside[i] = i < end-1
		}
	}
	return inside
}

// arcVerbs returns how many verbs an arc from a point is stored as.
func arcVerbs(from path.Point, command byte, arguments string) int {
	arc, _ := path.Parse(path.Polyline(from).String() + string(command) + arguments)
	return len(arc.Verbs()) - 1
}
