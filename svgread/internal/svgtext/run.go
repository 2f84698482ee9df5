package svgtext

import (
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// A GlyphRun is a run in a space of its own, where it is stretched.
type GlyphRun struct {
	*display.Run
	Source  *font.Font
	Stretch path.Affine // to user space
}

// Runs groups clusters into as few runs as can hold them.
func Runs(clusters []typeset.Cluster) (runs []GlyphRun) {
	for i := range clusters {
		c := &clusters[i]
		angle := c.Angle
		if c.Upright {
			angle += shaping.UprightAngle
		}
		m, slant := stretch(c, angle), slantOf(c)
		fromUser, ok := m.Invert()
		if !ok || !document.Usable(m) || c.Size <= 0 {
			continue
		}
		last := len(runs) - 1
		if last < 0 || runs[last].Source != c.Font || runs[last].Size != c.Size ||
			runs[last].RightToLeft != c.RightToLeft || runs[last].Stretch != m || runs[last].Slant != slant {
			run := &display.Run{Font: c.Font, Size: c.Size, RightToLeft: c.RightToLeft, Slant: slant}
			if last < 0 { // most text is one run
				run.Glyphs = make([]display.Glyph, 0, min(len(clusters), 64))
			}
			runs, last = append(runs, GlyphRun{run, c.Font, m}), last+1
		}
		runs[last].Glyphs = c.AppendGlyphs(runs[last].Glyphs, fromUser.Apply(c.At), angle)
	}
	for _, run := range runs {
		run.Text = shaping.TextOf(run.Run)
	}
	return runs
}

// stretch returns the linear map that stretches a cluster's glyphs, which are turned by angle.
func stretch(c *typeset.Cluster, angle float64) path.Affine {
	if c.Stretch == 1 {
		return path.Affine{}
	}
	m := path.Scale(c.Stretch, 1)
	if c.Upright {
		m = path.Scale(1, c.Stretch)
	}
	return path.Rotate(-angle).Then(m).Then(path.Rotate(angle))
}

// slantOf returns how far a cluster leans for want of an italic font.
func slantOf(c *typeset.Cluster) float64 {
	if t := c.Span.Style.Text; t.Slant != (style.Slant{}) && !t.Genuine.Slant && shaping.ImitatesItalic(c.Font) {
		return math.Copysign(shaping.Slant, t.Slant.Oblique)
	}
	return 0
}

// CanOutline counts the points of a run's glyphs.
func (run GlyphRun) CanOutline(b *budget.Budget) bool {
	points := int64(0)
	for _, g := range run.Glyphs {
		points += int64(len(run.Source.Outline(g.ID).Points()))
	}
	return b.Spend(budget.Points, points)
}
