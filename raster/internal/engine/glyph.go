package engine

import (
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// hintReach is how far hinting can move ink, in pixels: the font's two, and the baseline's half.
const hintReach = 2.5

// inkReach returns how far the job's options can move ink, in pixels.
func (j *Job) inkReach() (reach float64) {
	if j.Hinted {
		reach += hintReach
	}
	if j.SubpixelStep != (path.Point{}) {
		reach += lcdReach
	}
	return reach
}

// inkBox returns the bounds in pixels of what lies within a rectangle of a frame, once it is drawn.
func (p *plan) inkBox(f *frame, r path.Rect) path.Rect {
	if p.inkMoves {
		return f.toPixels(r).Outset(p.job.inkReach())
	}
	return f.toPixels(r)
}

// glyphShape returns the outline of a run's i-th glyph, and the map from it to pixels.
// A glyph that is made of pixels is moved onto those of the page if they fit. With
// hinting, one whose baseline is level or upright is fitted to the rows or columns.
func glyphShape(run *display.Run, i int, toPixels path.Affine, hinted bool) (*path.Path, path.Affine) {
	id, m := run.Glyphs[i].ID, run.Transform(i)
	if toPixels != (path.Affine{}) {
		m = m.Then(toPixels)
	}
	font, ok := run.Font.(display.GridFont)
	if !ok || run.Unhinted || !hinted && font.StrikeSize() == 0 {
		return run.Font.Outline(id), m
	}
	const slack = 1e-6 // for the rounding in a quarter turn or a change of units
	a, b, c, d, x, y := m.Coefficients()
	// Halves go one way, however a baseline that lies on one was rounded.
	whole := func(v float64) float64 { return math.Floor(v + (0.5 + slack)) }
	level, upright := math.Abs(b) < slack, math.Abs(a) < slack
	size := math.Abs(d)
	if upright {
		size = math.Abs(c)
	}
	switch strike := float64(font.StrikeSize()); {
	case !level && !upright:
	case strike != 0 && size+slack > strike && math.Abs(size/strike-math.Round(size/strike)) < slack:
		return font.Outline(id), path.Matrix(a, b, c, d, whole(x), whole(y))
	case hinted && level:
		return font.Fitted(id, size), path.Matrix(a, b, c, d, x, whole(y))
	case hinted:
		return font.Fitted(id, size), path.Matrix(a, b, c, d, whole(x), y)
	}
	return font.Outline(id), m
}

// glyphRim returns a stroke that thickens glyphs, along the outlines that they are drawn with.
func glyphRim(op display.Op, toPixels path.Affine, hinted bool) *display.Op {
	font, ok := op.Run.Font.(display.GridFont)
	fromPixels, invertible := toPixels.Invert()
	if ok && invertible && (hinted || font.StrikeSize() != 0) {
		op.Path = new(path.Path)
		for i := range op.Run.Glyphs {
			outline, m := glyphShape(op.Run, i, toPixels, hinted)
			op.Path.Append(outline.Transform(m.Then(fromPixels)))
		}
	}
	return &op
}
