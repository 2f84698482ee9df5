package occlude

import (
	"github.com/casteljau/casteljau/internal/boxtree"
	"github.com/casteljau/casteljau/path"
)

// fewVerbs is the size of a path that is not worth an index.
const fewVerbs = 6

// An occluder is an opaque shape. A large one, such as a coast or a page of text, has an index
// of its segments, so that a small shape beneath it pays only for those nearby.
type occluder struct {
	whole    *path.Path
	contours []contour
	tree     *boxtree.Tree // of the contours
}

// A contour is a subpath. Its spans are a binary tree: the first holds all of the segments, and
// each that holds several is followed by the spans of its first half and then of its second.
type contour struct {
	segments []path.Segment
	spans    []path.Rect
}

func newOccluder(p *path.Path) *occluder {
	o := &occluder{whole: p}
	if len(p.Verbs()) <= fewVerbs {
		return o
	}
	for s := range p.Segments() {
		if s.Verb == path.Move {
			o.contours = append(o.contours, contour{})
		}
		c := &o.contours[len(o.contours)-1]
		c.segments = append(c.segments, s)
	}
	boxes := make([]path.Rect, len(o.contours))
	for i := range o.contours {
		boxes[i] = o.contours[i].addSpans(o.contours[i].segments)
	}
	o.tree = boxtree.New(boxes)
	return o
}

// addSpans adds the tree of some segments, and returns their bounds.
func (c *contour) addSpans(segments []path.Segment) path.Rect {
	at := len(c.spans)
	c.spans = append(c.spans, boxtree.Around(segments[0].Points[:segments[0].Degree()+1]...))
	if half := len(segments) / 2; half > 0 {
		first, second := c.addSpans(segments[:half]), c.addSpans(segments[half:])
		c.spans[at] = boxtree.Around(first.Min, first.Max, second.Min, second.Max)
	}
	return c.spans[at]
}

// within returns a path that winds around each point of the window as the occluder does.
func (o *occluder) within(window path.Rect) *path.Path {
	if o.tree == nil {
		return o.whole
	}
	p := new(path.Path)
	o.tree.Search(window, func(i int) bool {
		c := &o.contours[i]
		appendWithin(p, c.segments, c.spans, window)
		return true
	})
	return p
}

// appendWithin appends segments, with a chord in place of each span that misses the window. The
// chord lies in the span's box too, so the change makes no difference outside that.
func appendWithin(p *path.Path, segments []path.Segment, spans []path.Rect, window path.Rect) {
	half := len(segments) / 2
	switch {
	case !spans[0].Overlaps(window):
		if segments[0].Verb == path.Move {
			p.AppendSegment(segments[0])
		}
		end := segments[len(segments)-1].End()
		p.LineTo(end.X, end.Y)
	case half == 0:
		p.AppendSegment(segments[0])
	default:
		// A tree of n segments has 2n-1 spans.
		appendWithin(p, segments[:half], spans[1:], window)
		appendWithin(p, segments[half:], spans[2*half:], window)
	}
}
