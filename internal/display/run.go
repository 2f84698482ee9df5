package display

import (
	"slices"

	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// AddRun records glyphs as one shape. Back ends fill them one by one, so where they overlap,
// as the letters of Arabic do, a paint that is not opaque would show twice.
func (r *Recorder) AddRun(call string, run *Run, paint Paint) {
	switch {
	case paint.Solid() && paint.Color.A == 0:
		r.Add(call, Op{Kind: Glyphs, Run: run})
	case paint.Solid() && paint.Color.A == 0xff, paint.Gradient != nil && paint.Gradient.Opaque(), !run.Bold && !run.overlaps():
		r.addGlyphs(call, run, paint)
	case paint.Solid():
		layer := Op{Kind: Layer, Group: &Group{Opacity: float64(paint.Color.A) / 0xff}}
		paint.Color.A = 0xff
		r.Grouped(call, layer, func() { r.addGlyphs(call, run, paint) })
	default:
		r.Add(call, Op{Kind: Fill, Path: run.Outline(), Paint: paint})
		r.Add(call, Op{Kind: Glyphs, Run: run}) // to search and copy
	}
}

func (r *Recorder) addGlyphs(call string, run *Run, paint Paint) {
	if run.Bold {
		upright, lean := run, path.Affine{}
		if paint.Solid() { // any other would lean too
			upright, lean = run.upright()
		}
		r.Transformed(call, lean, func() {
			r.Add(call, Op{Kind: Stroke, Path: upright.Contours(), Pen: boldPen(run.Size), Paint: paint, Run: upright})
		})
	}
	r.Add(call, Op{Kind: Glyphs, Run: run, Paint: paint})
}

// StartsWithBoldGlyphs reports whether the first two operations are those of one run that is Bold.
func StartsWithBoldGlyphs(ops []Op) bool {
	return len(ops) > 1 && ops[0].Kind == Stroke && ops[0].Run != nil &&
		ops[1].Kind == Glyphs && ops[1].Run.Bold && ops[0].Pen.Equal(boldPen(ops[1].Run.Size))
}

// boldPen returns the pen that thickens the glyphs of a run that is Bold.
func boldPen(size float64) *stroke.Style {
	return &stroke.Style{Width: size / 32, Join: stroke.RoundJoin, MiterLimit: 4}
}

// upright returns a run without its slant, and the map that gives it back, so that a pen
// can lean with the glyphs. They must all lean the same way.
func (r *Run) upright() (*Run, path.Affine) {
	if r.Slant == 0 || len(r.Glyphs) == 0 || slices.ContainsFunc(r.Glyphs, func(g Glyph) bool { return g.Angle != r.Glyphs[0].Angle }) {
		return r, path.Affine{}
	}
	angle := r.Glyphs[0].Angle
	lean := path.Rotate(-angle).Then(r.lean()).Then(path.Rotate(angle))
	back, _ := lean.Invert()
	upright := *r
	upright.Slant, upright.Glyphs = 0, slices.Clone(r.Glyphs)
	for i, g := range r.Glyphs {
		upright.Glyphs[i].At = back.Apply(g.At)
	}
	return &upright, lean
}

func (r *Run) lean() path.Affine { return path.Matrix(1, 0, -r.Slant, 1, 0, 0) }

// Contours returns the outlines of the glyphs in the directions of their font, which dashes follow.
func (r *Run) Contours() *path.Path {
	p := new(path.Path)
	for i, g := range r.Glyphs {
		p.Append(r.Font.Outline(g.ID).Transform(r.Transform(i)))
	}
	return p
}

// Outline returns the ink of a run as one path, to fill non-zero. TrueType and CFF
// glyphs wind in opposite ways, and would cancel where they overlap, so all are
// made to run clockwise, like a rectangle.
func (r *Run) Outline() *path.Path {
	p := new(path.Path)
	add := func(part *path.Path, m path.Affine) {
		if part.Area() < 0 {
			part = part.Reverse()
		}
		p.Append(part.Transform(m))
	}
	for i, g := range r.Glyphs {
		glyph := r.Font.Outline(g.ID)
		if add(glyph, r.Transform(i)); !r.Bold {
			continue
		}
		const tolerance = 1.0 / 4096 // of an em
		if rim, err := stroke.Outline(glyph, boldPen(1), tolerance, stroke.Everywhere()); err == nil {
			add(rim, r.Transform(i))
		}
	}
	return p
}

// box returns the bounds of the control points of a glyph, in ems.
func (r *Run) box(glyph uint32) path.Rect {
	if font, ok := r.Font.(GridFont); ok {
		return font.Box(glyph)
	}
	return ControlBounds(r.Font.Outline(glyph))
}

// bounds holds the ink of a run under m. The em square stands in for a space, which is
// kept for copying.
func (r *Run) bounds(m path.Affine) path.Rect {
	var bounds path.Rect
	for i := range r.Glyphs {
		g := &r.Glyphs[i]
		box := r.box(g.ID)
		if box.Empty() {
			box = path.XYWH(0, -1, 1, 1)
		}
		if g.Angle == 0 && r.Slant == 0 && m == (path.Affine{}) { // the same with less arithmetic
			box = path.Rect{Min: box.Min.Mul(r.Size).Add(g.At), Max: box.Max.Mul(r.Size).Add(g.At)}
		} else {
			box = box.Transform(r.Transform(i).Then(m))
		}
		bounds = bounds.Union(box)
	}
	if font, ok := r.Font.(GridFont); ok && font.StrikeSize() != 0 { // whose glyphs move onto whole pixels
		bounds = bounds.Outset(r.Size * m.MaxScale() / float64(2*font.StrikeSize()))
	}
	return bounds
}
