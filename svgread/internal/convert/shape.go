package convert

import (
	"github.com/casteljau/casteljau/svgread/internal/geometry"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

func (o *object) drawShape(cv canvas, alpha float64) {
	s := o.Style
	if s.Hidden {
		return
	}
	for _, part := range s.PaintOrder {
		switch {
		case part == style.MarkerPart:
			o.drawMarkers(cv)
		case part == style.FillPart && o.Node.Name != "line":
			cv.aliasedIf(s.Aliased, func() { o.fill(cv, s, o.outline, s.FillRule, alpha) })
		case part == style.StrokePart:
			cv.aliasedIf(s.Aliased && !o.hasThinStroke(cv), func() { o.stroke(cv, s, o.outline, alpha) })
		}
	}
}

// hasThinStroke reports whether the stroke is narrower than a pixel of the page.
// Without anti-aliasing, it could then fall between two rows and vanish.
func (o *object) hasThinStroke(cv canvas) bool {
	width := geometry.StrokeWidth(o.Style, o.PercentBase) * o.c.pageScale
	if !o.Style.NonScalingStroke {
		width *= cv.toPage.MaxScale()
	}
	return width < 0.999
}
