package path

import "slices"

// Reverse returns p traced backward, its last subpath first. A closed subpath
// keeps its starting point.
func (p *Path) Reverse() *Path {
	reversed := &Path{err: p.Err()}
	segments := slices.Collect(p.Segments())
	for end := len(segments); end > 0; {
		start := end - 1
		for segments[start].Verb != Move {
			start--
		}
		reversed.appendBackward(segments[start:end])
		end = start
	}
	return reversed
}

// appendBackward adds the reverse of one subpath, given with its Move.
func (p *Path) appendBackward(subpath []Segment) {
	last := subpath[len(subpath)-1]
	p.MoveTo(last.End().X, last.End().Y)
	closed, body := last.Verb == Close, subpath[1:]
	if closed && last.isPoint() {
		body = body[:len(body)-1]
	}
	for i, s := range slices.Backward(body) {
		if closed && i == 0 && s.Verb == Line && !s.isPoint() {
			break // Close draws this line
		}
		if s.Verb == Close {
			s.Verb = Line
		}
		p.AppendSegment(s.reversed())
	}
	if closed {
		p.Close()
	}
}

func (s Segment) reversed() Segment {
	slices.Reverse(s.Points[:s.Degree()+1])
	return s
}
