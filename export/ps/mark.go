package ps

import (
	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A mark is an operation that puts ink on a surface.
type mark struct {
	op    *display.Op
	scope *scope
	box   path.Rect // holds its ink, in the surface's space
	index int       // among the surface's marks
	// end is the index after the mark and its parts, which follow it: the marks of
	// a placed list, for when that cannot be painted whole.
	end int
	// backdropEnd is how many of the surface's marks, from the first, can show through it.
	backdropEnd int

	regionCost, paintCost int  // of repainting it, in the units of a budget
	cover                 bool // it paints every point of box
	// obstacle, if set, says why it cannot be repainted as vectors.
	obstacle reason

	method    method
	steps     []step // of its plan
	repainted bool   // its region is used more than once
}

// A method says how a mark gets onto the page.
type method uint8

const (
	replaced   method = iota // another mark stands for it: its whole, or its parts
	direct                   // nothing shows through it, so it needs no plan
	planned                  // its steps paint it
	rasterized               // a bitmap shows it
)

// A reason says why a mark must be a bitmap.
type reason uint8

const (
	masked reason = iota + 1 // zero is no reason
	blended
	delicatePaint
	extremeImage
	overBudget
	twoVarying // a stack has two marks that are not flat
	reasons    // one more than the last
)

func (r reason) String() string {
	return [reasons]string{
		masked:        "PostScript has no masks",
		blended:       "PostScript has no blend modes",
		delicatePaint: job.DelicatePaint,
		extremeImage:  job.ExtremeImage,
		overBudget:    "PostScript has no transparency, and translucent marks overlap too many others to be worked out as vectors",
		twoVarying:    "PostScript has no transparency, and a gradient, pattern or image shows through another",
	}[r]
}

// flat reports whether m is a fill, a stroke or text of one colour.
func (m *mark) flat() bool { return m.op.Kind <= display.Glyphs && m.op.Paint.Solid() }

// invisible reports whether m is text that is only there to be copied.
func (m *mark) invisible() bool { return m.flat() && m.op.Paint.Color.A == 0 }

// hasParts reports whether m is a placed list whose own marks follow it.
func (m *mark) hasParts() bool { return m.end > m.index+1 }

// A scope is a clip, layer or placed list around marks, or the surface itself.
type scope struct {
	op         *display.Op // nil for the surface
	parent     *scope
	layer      *scope // the innermost translucent layer, which may be this scope
	clip       *scope // likewise
	first, end int    // the indices of its marks

	frame     geometry.Frame // in which its operations are written
	toSurface path.Affine    // from that frame's output space
	box       path.Rect      // what can be seen, in the surface's space

	shared   bool // its operations have other uses in the same frame
	upright  bool // toSurface keeps boxes tight, and every clip is its box
	clipCost int  // of tracing its clips again, for each repaint inside them
	active   bool // while writing: this clip is in force
}

func (s *scope) holds(m *mark) bool { return s.first <= m.index && m.index < s.end }

// boxOf returns where an operation of s can be seen on the surface.
func (s *scope) boxOf(op *display.Op) path.Rect {
	return s.frame.Area(op).Transform(s.toSurface).Intersect(s.box)
}

// fillsBounds reports whether op, an operation of s, reaches every point of its bounds.
func (s *scope) fillsBounds(op *display.Op) bool {
	if !s.upright || !upright(op.Transform) || !upright(s.frame.Transform) {
		return false
	}
	_, rectangle := op.Path.UprightRect(path.Affine{})
	return op.Kind == display.Picture || rectangle && (op.Kind == display.Fill || op.Kind == display.Clip)
}

// upright reports whether m maps upright rectangles to upright rectangles.
func upright(m path.Affine) bool {
	a, b, c, d, _, _ := m.Coefficients()
	return b == 0 && c == 0 || a == 0 && d == 0
}

func area(r path.Rect) float64 { return float64(r.Dx() * r.Dy()) }
