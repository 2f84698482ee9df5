package convert

import (
	"fmt"
	"image/color"
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// A glyphRun is a run in a space of its own, where it is stretched.
type glyphRun struct {
	*display.Run
	font      *font.Font
	transform path.Affine
}

// runsOf groups clusters into as few runs as can hold them.
func runsOf(clusters []typeset.Cluster) (runs []glyphRun) {
	for i := range clusters {
		c := &clusters[i]
		angle := c.Angle
		if c.Upright {
			angle += shaping.UprightAngle
		}
		m, slant := stretch(c, angle), slantOf(c)
		fromUser, ok := m.Invert()
		if !ok || !usable(m) || c.Size <= 0 {
			continue
		}
		last := len(runs) - 1
		if last < 0 || runs[last].font != c.Font || runs[last].Size != c.Size ||
			runs[last].RightToLeft != c.RightToLeft || runs[last].transform != m || runs[last].Slant != slant {
			run := &display.Run{Font: c.Font, Size: c.Size, RightToLeft: c.RightToLeft, Slant: slant}
			if last < 0 { // most text is one run
				run.Glyphs = make([]display.Glyph, 0, min(len(clusters), 64))
			}
			runs, last = append(runs, glyphRun{run, c.Font, m}), last+1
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

func (o *object) drawGlyphs(cv canvas, span *typeset.Span, runs []glyphRun, alpha float64) {
	s := span.Style
	for _, part := range s.PaintOrder {
		for _, run := range runs {
			switch {
			case part == style.FillPart:
				o.fillRun(cv, span, run, alpha)
			case part == style.StrokePart && !s.Stroke.IsNone() && o.c.canOutline(run):
				o.stroke(cv, s, run.Contours().Transform(run.transform), alpha)
			}
		}
	}
}

// canOutline counts the points of a run's glyphs.
func (c *converter) canOutline(run glyphRun) bool {
	points := int64(0)
	for _, g := range run.Glyphs {
		points += int64(len(run.font.Outline(g.ID).Points()))
	}
	return c.Budget.Spend(budget.Points, points)
}

const textCall = "svgread"

func (o *object) fillRun(cv canvas, span *typeset.Span, run glyphRun, alpha float64) {
	s := span.Style
	warnings := shaping.Warnings(run.Run)
	for _, w := range warnings {
		o.c.warn(span.Node, w.Kind, "%s", w.Message)
	}
	fill := s.Fill
	if fill.IsNone() && !s.Stroke.IsNone() {
		fill.Kind = style.Solid // transparent, so that outlined text can still be searched
	}
	run.Unhinted = !s.Stroke.IsNone()
	run.Bold = !s.Text.Genuine.Weight && shaping.ImitatesBold(run.font, s.Text.Weight) && o.c.canOutline(run)
	fromUser, _ := run.transform.Invert()
	o.withPaint(cv, s, fill, s.FillOpacity*alpha, fromUser, func(paint scene.Paint) {
		cv.transformed(run.transform, func(cv canvas) {
			if run.font.HasColor() {
				o.fillInColor(cv, span, run, paint)
				return
			}
			cv.scene.Fill(nil, display.PaintedRun{Color: paint, Call: textCall, Run: run.Run})
		})
	})
}

// fillInColor draws the glyphs of a colour font one by one, since those that are
// SVG documents are beyond package shape.
func (o *object) fillInColor(cv canvas, span *typeset.Span, run glyphRun, paint scene.Paint) {
	for i, g := range run.Glyphs {
		single := *run.Run
		single.Glyphs, single.Text = run.Glyphs[i:i+1], g.Text
		switch n := o.c.svgGlyph(span.Node, run.font, g.ID); {
		case g.ID == 0: // which has had its warning
			cv.scene.Fill(nil, display.PaintedRun{Color: paint, Call: textCall, Run: &single})
		case n == nil:
			shaping.Draw(cv.scene, textCall, &single, paint)
		default:
			cv.scene.Fill(nil, display.PaintedRun{Color: color.Transparent, Call: textCall, Run: &single})
			em := float64(run.font.Info().UnitsPerEm)
			foreground, _ := shaping.Foreground(paint)
			o.c.drawSVGGlyph(cv, n, em, foreground, path.Scale(1/em, 1/em).Then(run.Transform(i)))
		}
	}
}

type glyphKey struct {
	font *font.Font
	id   uint32
}

// svgGlyph returns the element of a glyph of an OpenType-SVG font, or nil.
func (c *converter) svgGlyph(user *dom.Node, f *font.Font, id uint32) *dom.Node {
	n, known := c.glyphs[glyphKey{f, id}]
	if known {
		return n
	}
	if data := f.SVG(id); data != nil && c.Budget.Spend(budget.Steps, int64(len(data)/16)) {
		doc, known := c.glyphDocuments[string(data)]
		if !known && c.Budget.Spend(budget.Bytes, int64(len(data))) {
			var err error
			if doc, err = c.parse(string(data), &document{name: f.Name(), sealed: true}); err != nil {
				c.cannotUse(user, f.Name(), err)
			}
			c.glyphDocuments[string(data)] = doc
		}
		if doc != nil {
			n = doc.ByID(fmt.Sprint("glyph", id))
		}
	}
	c.glyphs[glyphKey{f, id}] = n
	return n
}

func (c *converter) drawSVGGlyph(cv canvas, n *dom.Node, em float64, foreground color.NRGBA, m path.Affine) {
	opacity := float64(foreground.A) / 0xff
	s := style.Initial()
	s.Color, s.Color.A = foreground, 0xff
	s.Fill.Color.Value = s.Color
	square := canvas{viewport: path.XYWH(0, 0, em, em), context: &object{attributes: attributes{style: s}}}
	glyph := c.reuse(content{node: n, box: square.viewport, foreground: s.Color}, square, func() *scene.Scene {
		sheet := square.blank(0, 0)
		if o := c.newObject(n, s, sheet, nil); o != nil {
			o.style.Overflows = true // a glyph lies above its viewport
			o.draw()
		}
		return sheet.scene
	})
	if opacity < 1 {
		cv.scene.Layer(opacity, scene.BlendNormal, func() { c.place(glyph, cv, m) })
	} else {
		c.place(glyph, cv, m)
	}
}
