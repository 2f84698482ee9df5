package geometry

import (
	"math"

	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// confine returns a path that equals p inside visible, winds around each point
// there as p does, and lies within margin of it. Curves stay curves.
//
// A piece that lies wholly beyond one side of visible can be moved anywhere
// beyond that side. So pieces are cut until they either do or are near.
func confine(p *path.Path, filled bool, visible path.Rect, margin float64) *path.Path {
	c := confiner{visible: visible, near: visible.Outset(margin), out: new(path.Path), filled: filled}
	var start, end path.Point
	for s := range p.Segments() {
		if s.Verb == path.Move {
			c.closeFar(start, end)
			start, end = s.End(), s.End()
			at := c.clamp(start)
			c.out.MoveTo(at.X, at.Y)
			continue
		}
		if s.Verb != path.Close || !polygon.Hull(s.Points[:2]).In(c.near) {
			c.add(s, maxHalvings)
		}
		c.sides &^= sameLine
		if end = s.End(); s.Verb == path.Close {
			c.flush()
			c.out.Close()
		}
	}
	c.closeFar(start, end)
	return c.out
}

// maxHalvings is enough to bring the largest float64 down to any page.
const maxHalvings = 1100

// What a run of lines has in common, which lets one line stand for them all.
const (
	beyondLeft = 1 << iota
	beyondRight
	beyondTop
	beyondBottom
	sameLine
)

type confiner struct {
	visible, near path.Rect
	out           *path.Path
	filled        bool       // open subpaths have a closing line
	waiting       bool       // a line to end has yet to be added
	end           path.Point // of that line
	sides         int        // what its parts have in common
}

func (c *confiner) add(s path.Segment, halvings int) {
	box := polygon.Hull(s.Points[:s.Degree()+1])
	switch sides := c.beyond(box); {
	case sides != 0 || halvings == 0 || !fp.AllFinite(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y):
		c.lineTo(c.clamp(s.End()), sides)
	case !box.In(c.near) && s.Degree() == 1:
		at := c.crossing(s.Points[0], s.Points[1])
		c.add(line(s.Points[0], at), halvings-1)
		c.add(line(at, s.Points[1]), halvings-1)
	case !box.In(c.near):
		left, right := s.Split(0.5)
		if left.Points == s.Points || right.Points == s.Points {
			halvings = 1 // float64 has nothing between these points
		}
		c.add(left, halvings-1)
		c.add(right, halvings-1)
	case s.Degree() == 1:
		c.lineTo(s.End(), sameLine)
	default:
		c.flush()
		c.out.AppendSegment(s)
	}
}

func line(from, to path.Point) path.Segment {
	return path.Segment{Verb: path.Line, Points: [4]path.Point{from, to}}
}

// crossing returns where a line that is partly near crosses a side of that box.
func (c *confiner) crossing(a, b path.Point) path.Point {
	for _, x := range [...]float64{c.near.Min.X, c.near.Max.X} {
		if min(a.X, b.X) < x && x < max(a.X, b.X) {
			return path.Pt(x, heightAt(x, a, b))
		}
	}
	y := c.near.Max.Y
	if min(a.Y, b.Y) < c.near.Min.Y {
		y = c.near.Min.Y
	}
	return path.Pt(heightAt(y, path.Pt(a.Y, a.X), path.Pt(b.Y, b.X)), y)
}

// heightAt works from the nearer end of the line, which loses the fewest digits.
func heightAt(x float64, a, b path.Point) float64 {
	if math.Abs(b.X-x) < math.Abs(a.X-x) {
		a, b = b, a
	}
	return fp.Clamp(fp.MulAdd((x-a.X)/(b.X-a.X), b.Y-a.Y, a.Y), min(a.Y, b.Y), max(a.Y, b.Y))
}

// closeFar ends a subpath. If it is filled, the line that closes it counts too.
func (c *confiner) closeFar(start, end path.Point) {
	if c.filled && start != end {
		c.add(line(end, start), maxHalvings)
	}
	c.flush()
}

func (c *confiner) lineTo(p path.Point, sides int) {
	if c.sides &= sides; c.sides == 0 {
		c.flush()
		c.sides = sides
	}
	c.waiting, c.end = true, p
}

func (c *confiner) flush() {
	if c.waiting {
		c.out.LineTo(c.end.X, c.end.Y)
	}
	c.waiting, c.sides = false, 0
}

func (c *confiner) beyond(box path.Rect) (sides int) {
	v := c.visible
	for i, out := range [...]bool{box.Max.X < v.Min.X, box.Min.X > v.Max.X, box.Max.Y < v.Min.Y, box.Min.Y > v.Max.Y} {
		if out {
			sides |= beyondLeft << i
		}
	}
	return sides
}

func (c *confiner) clamp(p path.Point) path.Point {
	return path.Pt(fp.Clamp(p.X, c.near.Min.X, c.near.Max.X), fp.Clamp(p.Y, c.near.Min.Y, c.near.Max.Y))
}
