package convert

import (
	"image/color"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

func (o *object) fill(cv canvas, s *style.Style, p *path.Path, rule path.FillRule, alpha float64) {
	o.withPaint(cv, s, s.Fill, s.FillOpacity*alpha, path.Affine{}, func(paint scene.Paint) {
		o.record(cv.scene, p, rule, paint, nil)
	})
}

func fillByRule(s *scene.Scene, p *path.Path, rule path.FillRule, paint scene.Paint) {
	if rule == path.EvenOdd {
		s.FillEvenOdd(p, paint)
	} else {
		s.Fill(p, paint)
	}
}

func (o *object) stroke(cv canvas, s *style.Style, p *path.Path, alpha float64) {
	if s.Stroke.IsNone() {
		return
	}
	pen := o.pen(s, p)
	if pen.Width <= 0 {
		return
	}
	// toPen maps user space to the one in which the pen is round.
	var toPen path.Affine
	if s.NonScalingStroke {
		o.c.depends |= onPlace
		toPen = cv.toPage
		p = p.Transform(toPen)
	}
	o.withPaint(cv, s, s.Stroke, s.StrokeOpacity*alpha, toPen, func(paint scene.Paint) {
		if !s.NonScalingStroke {
			o.record(cv.scene, p, path.NonZero, paint, &pen)
		} else if fromPen, ok := toPen.Invert(); ok {
			cv.scene.Transform(fromPen, func() { cv.scene.Stroke(p, paint, pen) })
		}
	})
}

func strokeWidth(s *style.Style, viewport path.Point) float64 {
	if s.StrokeWidth.Percent == 0 {
		return s.StrokeWidth.Px
	}
	return limited(s.StrokeWidth.Of(diagonal(viewport)))
}

// strokeReach returns how much a stroke adds to each side of a bounding box.
func strokeReach(s *style.Style, cv canvas) float64 {
	if s.Stroke.IsNone() {
		return 0
	}
	return float64(max(strokeWidth(s, sizeOf(cv.viewport)), 0) / 2)
}

func (o *object) pen(s *style.Style, p *path.Path) outline.Pen {
	pen := outline.Pen{Width: strokeWidth(s, o.whole), Cap: s.Cap, Join: s.Join, MiterLimit: max(s.MiterLimit, 1)}
	if s.Dashes == nil || !o.c.Budget.Spend(budget.Points, int64(len(*s.Dashes))) {
		return pen
	}
	whole, scale := diagonal(o.whole), o.distanceScale(p)
	for _, dash := range *s.Dashes {
		pen.Dashes = append(pen.Dashes, fp.Clamp(dash.Of(whole)*scale, 0, svgvalue.Max))
	}
	pen.DashOffset = limited(s.DashOffset.Of(whole) * scale)
	return pen
}

// distanceScale returns the factor that pathLength puts on distances along p.
func (a attributes) distanceScale(p *path.Path) float64 {
	switch claimed, ok := parsed(a, "pathLength", svgvalue.Number); {
	case !ok || claimed < 0:
		return 1
	case claimed == 0:
		return svgvalue.Max
	default:
		return limited(p.Length() / claimed)
	}
}

// actualPaint follows context-fill and context-stroke, and replaces currentColor
// by that of s. It returns the context element if the paint is one's.
func (cv canvas) actualPaint(p style.Paint, s *style.Style) (_ style.Paint, owner *object) {
	for p.Server.URL == "" && (p.Kind == style.ContextFill || p.Kind == style.ContextStroke) {
		if owner = cv.context; owner == nil {
			return style.Paint{}, nil
		}
		if cv, s = owner.canvas, owner.style; p.Kind == style.ContextFill {
			p = s.Fill
		} else {
			p = s.Stroke
		}
	}
	p.Color = style.Color{Value: p.Color.In(s)}
	return p, owner
}

// withPaint calls draw with a paint of the object, unless that is none. The
// paint is in the space that m maps user space to.
func (o *object) withPaint(cv canvas, s *style.Style, p style.Paint, opacity float64, m path.Affine, draw func(scene.Paint)) {
	if p.Kind == style.ContextFill || p.Kind == style.ContextStroke {
		o.c.depends |= onContext
	}
	p, owner := cv.actualPaint(p, s)
	var server scene.Paint
	if p.Server.URL != "" {
		if owner == nil {
			owner = o
		} else {
			o.c.depends |= onPlace
			fromPage, _ := cv.toPage.Invert()
			m = owner.canvas.toPage.Then(fromPage).Then(m)
		}
		server = owner.server(p.Server, opacity, m)
	}
	switch _, isPattern := server.(scene.Pattern); {
	case isPattern && opacity < 1:
		cv.scene.Layer(opacity, scene.BlendNormal, func() { draw(server) })
	case server != nil:
		draw(server)
	case p.Kind == style.Solid:
		draw(faded(p.Color.Value, opacity))
	}
}

func faded(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = svgvalue.Byte(float64(c.A) / 255 * opacity)
	return c
}

// server returns a gradient or pattern as it applies to the object, or nil if it
// cannot. A pattern does not take the opacity.
func (o *object) server(ref style.Reference, opacity float64, m path.Affine) scene.Paint {
	switch n := o.c.find(o.node, ref, "linearGradient", "radialGradient", "pattern"); {
	case n == nil:
		return nil
	case n.Name == "pattern":
		return o.pattern(n, m)
	default:
		return o.gradient(n, opacity, m)
	}
}
