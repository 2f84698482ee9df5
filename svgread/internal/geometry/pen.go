package geometry

import (
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// StrokeWidth returns the width of a stroke in a viewport of some size.
func StrokeWidth(s *style.Style, viewport path.Point) float64 {
	if s.StrokeWidth.Percent == 0 {
		return s.StrokeWidth.Px
	}
	return document.Limited(s.StrokeWidth.Of(document.Diagonal(viewport)))
}

// Pen returns the pen that a style gives for p, which belongs to an element.
func Pen(e document.Element, s *style.Style, p *path.Path) outline.Pen {
	pen := outline.Pen{Width: StrokeWidth(s, e.PercentBase), Cap: s.Cap, Join: s.Join, MiterLimit: max(s.MiterLimit, 1)}
	if s.Dashes == nil || !e.Docs.Budget.Spend(budget.Points, int64(len(*s.Dashes))) {
		return pen
	}
	whole, scale := document.Diagonal(e.PercentBase), DistanceScale(e, p)
	for _, dash := range *s.Dashes {
		pen.Dashes = append(pen.Dashes, fp.Clamp(dash.Of(whole)*scale, 0, svgvalue.Max))
	}
	if scale < svgvalue.Max { // or else the first dash is endless, and no offset gets past it
		pen.DashOffset = document.Limited(s.DashOffset.Of(whole) * scale)
	}
	return pen
}

// DistanceScale returns the factor that pathLength puts on distances along p.
func DistanceScale(e document.Element, p *path.Path) float64 {
	switch claimed, ok := document.Parsed(e, "pathLength", svgvalue.Number); {
	case !ok || claimed < 0:
		return 1
	case claimed == 0:
		return svgvalue.Max
	default:
		return document.Limited(p.Length() / claimed)
	}
}

// StrokeReach returns how much a stroke adds to each side of a bounding box.
func StrokeReach(s *style.Style, viewport path.Rect) float64 {
	if s.Stroke.IsNone() {
		return 0
	}
	return float64(max(StrokeWidth(s, document.SizeOf(viewport)), 0) / 2)
}
