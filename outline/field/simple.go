package field

import (
	"slices"

	"github.com/casteljau/casteljau/internal/boxtree"
	"github.com/casteljau/casteljau/path"
)

// Most glyphs have no overlaps, and seeing that takes far less time than removing them.

const (
	// mostSimple is the most chords to try that on, as it takes quadratic time.
	mostSimple = 2048
	// groupSize is how many chords share a box.
	groupSize = 8
	// hairpin is the cosine of a turn after which a chord may run back along the last.
	hairpin = -0.999
)

// isSimple reports whether chords keep a gap between them, unless they are neighbours.
func (s *shape) isSimple(gap float64) bool {
	if len(s.chords) > mostSimple {
		return false
	}
	for i := range s.ends {
		polygon := s.polygon(i)
		for j := range polygon {
			polygon[j].next = &polygon[(j+1)%len(polygon)]
		}
	}
	type group struct {
		box    path.Rect
		chords []chord
	}
	groups := make([]group, 0, mostSimple/groupSize)
	for chords := range slices.Chunk(s.chords, groupSize) {
		box := path.Rect{Min: chords[0].start, Max: chords[0].start}
		for i := range chords {
			box = boxtree.Including(boxtree.Including(box, chords[i].start), chords[i].end)
		}
		groups = append(groups, group{box.Outset(gap), chords})
		for _, other := range groups {
			if other.box.Overlaps(groups[len(groups)-1].box) && !apart(chords, other.chords, gap) {
				return false
			}
		}
	}
	return true
}

func apart(some, others []chord, gap float64) bool {
	for i := range some {
		for j := range others {
			c, d := &some[i], &others[j]
			switch {
			case c == d || c.misses(d, gap):
			case c.next == d || d.next == c:
				if c.direction.Dot(d.direction) < hairpin {
					return false
				}
			case !d.misses(c, gap):
				return false
			}
		}
	}
	return true
}

// misses reports whether all of d lies more than a gap beyond one side or end of c.
func (c *chord) misses(d *chord, gap float64) bool {
	p, q := d.start.Sub(c.start), d.end.Sub(c.start)
	outside := func(a, b, high float64) bool { return a < -gap && b < -gap || a > high+gap && b > high+gap }
	return outside(c.direction.Dot(p), c.direction.Dot(q), c.length) || outside(c.direction.Cross(p), c.direction.Cross(q), 0)
}

// orient turns those polygons of a simple shape that have what the rule fills on their left.
// It reports false if one has that on both sides.
func (s *shape) orient(rule path.FillRule) bool {
	fills := func(winding int) bool { return winding != 0 && (rule == path.NonZero || winding&1 != 0) }
	var backward []int
	for i := range s.ends {
		// The winding number is one more on the right of a chord than on its left.
		left := s.windingAround(i)
		if area(s.polygon(i)) < 0 {
			left--
		}
		if fills(left) == fills(left+1) {
			return false
		}
		if fills(left) {
			backward = append(backward, i)
		}
	}
	for _, i := range backward {
		reverse(s.polygon(i))
	}
	return true
}

// windingAround returns how often the other polygons wind clockwise around one.
func (s *shape) windingAround(inner int) (winding int) {
	p := s.polygon(inner)[0].start
	for i := range s.ends {
		if i == inner {
			continue
		}
		polygon := s.polygon(i)
		for j := range polygon {
			c := &polygon[j]
			side := c.direction.Cross(p.Sub(c.start))
			if c.start.Y <= p.Y && p.Y < c.end.Y && side > 0 {
				winding++
			} else if c.end.Y <= p.Y && p.Y < c.start.Y && side < 0 {
				winding--
			}
		}
	}
	return winding
}

// area is twice the area of a polygon, and positive if that runs clockwise.
func area(polygon []chord) (sum float64) {
	for i := range polygon {
		sum += polygon[i].start.Sub(polygon[0].start).Cross(polygon[i].end.Sub(polygon[0].start))
	}
	return sum
}

func reverse(polygon []chord) {
	slices.Reverse(polygon)
	for i := range polygon {
		c := &polygon[i]
		c.start, c.end, c.direction = c.end, c.start, c.direction.Mul(-1)
		c.fromCorner, c.toCorner = c.toCorner, c.fromCorner
	}
}
