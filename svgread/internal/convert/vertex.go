package convert

import (
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
)

// A vertex is a place for a marker. A direction that it lacks is zero.
type vertex struct{ at, in, out path.Point }

// angle returns the direction halfway between those in and out.
func (v vertex) angle() float64 {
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

func (v vertex) reversedAngle() float64 { return v.angle() + math.Pi }

// vertices returns the places where the steps of a shape end.
func (o *object) vertices() []vertex {
	var list []vertex
	var start int // of the subpath
	inArc, closed := o.insideArcs(), false
	i := -1
	for s := range o.outline.Segments() {
		i++
		from, to := directions(s)
		switch {
		case s.Verb == path.Move && closed && s.End() == list[len(list)-1].at:
			start = len(list) - 1 // a path goes on from where it closed
		case s.Verb == path.Move:
			list, start = append(list, vertex{at: s.End()}), len(list)
		case inArc[i-1]:
			list[len(list)-1] = vertex{at: s.End(), in: to}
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
			list = append(list, vertex{at: s.End(), in: to})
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
func (o *object) insideArcs() []bool {
	verbs := o.outline.Verbs()
	inside := make([]bool, len(verbs))
	if o.node.Name != "path" { // whose arcs are quarters, of two cubics each
		for i, verb := range verbs {
			inside[i] = verb == path.Cubic && !inside[i-1]
		}
		return inside
	}
	data := o.text("d")
	if !strings.ContainsAny(data, "Aa") {
		return inside
	}
	segments := slices.Collect(o.outline.Segments())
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
