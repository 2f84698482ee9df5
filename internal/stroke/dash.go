package stroke

import (
	"fmt"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/cancel"
	"github.com/casteljau/casteljau/path"
)

// maxDashes bounds the time and memory of dashing one path.
const maxDashes = 1 << 21

// Dash returns the dashes of p, with curves as curves. It leaves out what the pen
// cannot bring into visible, and keeps the phase of the rest. A dash without length
// becomes a line too short to see, which gives its caps their direction.
func Dash(p *path.Path, style *Style, visible path.Rect) (*path.Path, error) {
	return DashWatched(nil, p, style, visible)
}

// DashWatched is [Dash] with its work counted on a watch.
func DashWatched(watch *cancel.Watch, p *path.Path, style *Style, visible path.Rect) (*path.Path, error) {
	if style.Dashes == nil {
		return p.Clone(), nil
	}
	d := dasher{watch: watch}
	return d.dash(p, style, visible)
}

// A dasher walks along a path and through the dashes together.
type dasher struct {
	style   *Style
	period  float64
	visible path.Rect
	budget  float64 // dashes and gaps that may still be cut

	phase
	down   bool       // a dash has begun and not yet ended
	target *path.Path // dashes, or head
	dashes path.Path
	// head holds the dash that starts a closed subpath, until it is known whether
	// the last dash runs into it.
	head  path.Path
	ruler ruler
	watch *cancel.Watch
}

// A phase is a position in the dashes.
type phase struct {
	index int     // even in a dash, odd in a gap
	left  float64 // of that dash or gap
}

func (d *dasher) dash(p *path.Path, style *Style, visible path.Rect) (*path.Path, error) {
	d.style, d.period, d.visible, d.budget = style, style.Period(), visible.Outset(style.Reach()), 2*maxDashes
	d.dashes.Reset()
	d.phase = phase{0, style.Dashes[0]}
	d.skip(style.DashOffset)
	first := d.phase

	verbs, hasLength := p.Verbs(), false
	for s := range p.Segments() {
		if verbs = verbs[1:]; s.Verb == path.Move {
			d.phase, d.down, d.target, hasLength = first, false, &d.dashes, false
			if d.index%2 == 0 && closes(verbs) {
				d.head.Reset()
				d.target = &d.head
			}
			continue
		}
		if slices.ContainsFunc(s.Points[1:s.Degree()+1], func(q path.Point) bool { return q != s.Points[0] }) {
			hasLength = true
			d.segment(s, 0)
		}
		if d.budget < 0 {
			return nil, fmt.Errorf("the dashes are too fine for the path: there would be more than %d", maxDashes)
		}
		if last := len(verbs) == 0 || verbs[0] == path.Move; last && !hasLength && first.index%2 == 0 {
			d.dashes.MoveTo(s.End().X, s.End().Y)
			d.dashes.Close()
		} else if s.Verb == path.Close && first.index%2 == 0 {
			d.closeSubpath(s.End())
		}
	}
	return &d.dashes, d.dashes.Err()
}

// closes reports whether the subpath that verbs continue is closed.
func closes(verbs []path.Verb) bool {
	i := slices.IndexFunc(verbs, func(v path.Verb) bool { return v == path.Move || v == path.Close })
	return i >= 0 && verbs[i] == path.Close
}

func (d *dasher) closeSubpath(start path.Point) {
	switch {
	case d.head.Empty():
	case d.down && d.target == &d.head:
		d.head.Close()
		d.dashes.Append(&d.head)
	case d.down && d.head.Points()[0] == start:
		for s := range d.head.Segments() {
			if s.Verb != path.Move {
				d.dashes.AppendSegment(s)
			}
		}
	default:
		d.dashes.Append(&d.head)
	}
}

func (d *dasher) advance() {
	d.index = (d.index + 1) % len(d.style.Dashes)
	d.left = d.style.Dashes[d.index]
	d.lift()
}

func (d *dasher) lift() { d.down, d.target = false, &d.dashes }

// skip moves through the dashes without drawing.
func (d *dasher) skip(distance float64) {
	if !(distance > 0 && distance <= math.MaxFloat64) {
		return
	}
	d.lift()
	for distance = math.Mod(distance, d.period); distance > 0 && distance >= d.left; d.budget-- {
		distance -= d.left
		d.advance()
	}
	d.left -= distance
}

// maxHalvings bring any segment whose coordinates mean something down to the visible area.
const maxHalvings = 128

// segment dashes s. One that leaves the visible area is halved until its parts are
// hidden, or too short for hiding them to matter.
func (d *dasher) segment(s path.Segment, depth int) {
	hull := path.Rect{Min: s.Points[0], Max: s.Points[0]}
	for _, q := range s.Points[1 : s.Degree()+1] {
		hull = path.Rect{Min: path.Pt(min(hull.Min.X, q.X), min(hull.Min.Y, q.Y)), Max: path.Pt(max(hull.Max.X, q.X), max(hull.Max.Y, q.Y))}
	}
	hidden := !hull.Overlaps(d.visible)
	shown := d.visible.Contains(hull.Min) && d.visible.Contains(hull.Max)
	long := hull.Dx()+hull.Dy() > d.visible.Dx()+d.visible.Dy()
	if !hidden && !shown && long && depth < maxHalvings && d.budget >= 0 {
		d.budget--
		left, right := s.Split(0.5)
		d.segment(left, depth+1)
		d.segment(right, depth+1)
		return
	}
	r := &d.ruler
	r.measure(s)
	if hidden {
		// However many segments are hidden, only a very long pattern makes them costly.
		budget := d.budget
		d.skip(r.length)
		d.budget = min(budget, d.budget+16)
	} else if d.budget -= float64(r.length / d.period * float64(len(d.style.Dashes))); d.budget >= 0 {
		d.walk(r)
	}
}

func (d *dasher) walk(r *ruler) {
	// A dash that misses a corner by a rounding error must not turn it.
	noise := float64(1e-10 * r.length)
	for at := 0.0; at < r.length; {
		d.watch.Step(1)
		if d.left <= 0 && d.style.Dashes[d.index] > 0 {
			d.advance()
			continue
		}
		end, finished := at+d.left, true
		if end > r.length+noise {
			end, d.left, finished = r.length, end-r.length, false
		} else if end >= r.length-noise {
			end = r.length
		}
		if d.index%2 == 0 {
			d.draw(r, at, end)
		}
		at = end
		if finished && at == r.length && d.style.Dashes[d.index] > 0 {
			d.left = 0 // the pen stays down, for a closed subpath to join up
		} else if finished {
			d.advance()
		}
	}
}

func (d *dasher) draw(r *ruler, from, to float64) {
	s := r.between(from, to)
	if size := max(1e-7*min(d.style.Width, d.period), 1e-12*(math.Abs(s.Points[0].X)+math.Abs(s.Points[0].Y))); to-from < size {
		if d.down || d.style.Cap == ButtCap && d.style.Dashes[d.index] < size {
			return
		}
		if d.style.Dashes[d.index] < size {
			s = path.Segment{Verb: path.Line, Points: [4]path.Point{s.Points[0], s.Points[0].Add(r.tangent(from).Mul(size))}}
		}
	}
	if !d.down {
		d.down = true
		d.target.MoveTo(s.Points[0].X, s.Points[0].Y)
	}
	d.target.AppendSegment(s)
}
