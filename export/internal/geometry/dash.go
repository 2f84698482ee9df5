package geometry

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// maxDashes is the longest dash array that PostScript promises to take.
const maxDashes = 10

// awkwardDashes reports whether some reader would refuse or misdraw the dashes
// of pen along p, both in output space.
func (f Frame) awkwardDashes(p *path.Path, pen *stroke.Style) bool {
	for i, d := range pen.Dashes {
		// A dash of no length has no direction for a square cap, and a butt cap
		// leaves a hairline.
		if d > 8*f.Margin || i%2 == 0 && d == 0 && pen.Cap != stroke.RoundCap {
			return true
		}
	}
	if pen.Dashes != nil && pen.Period() < f.Step() { // rounded to zero, an error in PostScript
		return true
	}
	return len(pen.Dashes) > maxDashes || pen.Width > f.Unit() && dashTurnsSeam(p, pen)
}

// withDotsLengthened gives each dash of no length a length too short to see. Readers that
// draw with cairo would leave it out, and PDFium would give it one that shifts the rest.
func (f Frame) withDotsLengthened(pen *stroke.Style) *stroke.Style {
	if !slices.Contains(pen.Dashes, 0) {
		return pen
	}
	out := *pen
	out.Dashes = slices.Clone(pen.Dashes)
	for i := 0; i < len(out.Dashes); i += 2 {
		if gap := out.Dashes[i+1]; out.Dashes[i] == 0 {
			out.Dashes[i] = min(f.Step(), float64(gap/2))
			out.Dashes[i+1] = gap - out.Dashes[i]
		}
	}
	return &out
}

// dashTurnsSeam reports whether a dash runs round a corner where a subpath
// closes. PDF readers cap its two halves there instead of joining them.
func dashTurnsSeam(p *path.Path, pen *stroke.Style) bool {
	if !inDash(pen, 0) || pen.Cap == stroke.RoundCap && pen.Join == stroke.RoundJoin {
		return false
	}
	subpath := new(path.Path)
	for s := range p.Segments() {
		if s.Verb == path.Move {
			subpath.Reset()
		}
		if subpath.AppendSegment(s); s.Verb != path.Close {
			continue
		}
		m := subpath.Measure()
		_, first := m.At(0)
		_, last := m.At(m.Length())
		if first.Dot(last) < 0.99 && inDash(pen, m.Length()) {
			return true
		}
	}
	return false
}

// inDash reports whether pen is down at a distance along a subpath, or only just up.
func inDash(pen *stroke.Style, distance float64) bool {
	phase := math.Mod(pen.DashOffset+distance, pen.Period())
	for i, d := range pen.Dashes {
		if phase -= d; phase <= 0 {
			return i%2 == 0
		}
	}
	return false
}
