package engine

import (
	"image"
	"sync"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/coverage"
)

// A masker is the memory that Mask needs.
type masker struct {
	polygons flatten.Polygons
	edges    coverage.Builder
	cells    coverage.Cells
}

var maskers = sync.Pool{New: func() any { return new(masker) }}

// Mask lays the coverage of a finite path over dst.
func Mask(dst *image.Alpha, p *path.Path, rule path.FillRule) error {
	if err := checkPage(float64(dst.Rect.Dx()), float64(dst.Rect.Dy())); err != nil || dst.Rect.Empty() {
		return err
	}
	m := maskers.Get().(*masker)
	defer maskers.Put(m)
	page := coverage.Box{X1: int32(dst.Rect.Dx()), Y1: int32(dst.Rect.Dy())}
	toPage := path.Translate(-float64(dst.Rect.Min.X), -float64(dst.Rect.Min.Y))
	if err := m.polygons.Flatten(p, toPage, Tolerance, rect(page)); err != nil {
		return err
	}
	m.edges.Reset(page.X1, page.Y1, page, maxPoints)
	if m.edges.Add(0, (*polygon.Set)(&m.polygons), page); m.edges.Size() > maxPoints {
		return errTooManyEdges
	}
	for band := page; band.Y0 < page.Y1; band.Y0 += BandRows {
		band.Y1 = min(band.Y0+BandRows, page.Y1)
		m.cells.PaintAlpha(m.edges.Band(band.Y0), coverage.Mode{Rule: rule}, band, dst.Pix, dst.Stride)
	}
	return nil
}
