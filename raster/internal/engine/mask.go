package engine

import (
	"context"
	"image"
	"sync"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/flattenaccess"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/coverage"
	"github.com/casteljau/casteljau/raster/internal/exact"
)

// A masker is the memory that Mask needs.
type masker struct {
	polygons flatten.Polygons
	edges    coverage.Builder
	cells    coverage.Cells
	samples  *exact.Cells // once they have been needed
}

var maskers = sync.Pool{New: func() any { return new(masker) }}

// Mask lays the coverage of a finite path over dst, with either kind of anti-aliasing.
func Mask(dst *image.Alpha, p *path.Path, rule path.FillRule, exactly bool) error {
	if err := checkPage(float64(dst.Rect.Dx()), float64(dst.Rect.Dy())); err != nil || dst.Rect.Empty() {
		return err
	}
	m := maskers.Get().(*masker)
	defer maskers.Put(m)
	page := coverage.Box{X1: int32(dst.Rect.Dx()), Y1: int32(dst.Rect.Dy())}
	toPage := path.Translate(-float64(dst.Rect.Min.X), -float64(dst.Rect.Min.Y))
	m.edges.WholeEdges = exactly
	if err := m.polygons.Flatten(p, toPage, toleranceFor(exactly), rect(page)); err != nil {
		return err
	}
	m.edges.Reset(page.X1, page.Y1, page, maxPoints)
	if m.edges.Add(0, flattenaccess.Set(&m.polygons), page); m.edges.Size() > maxPoints {
		return errTooManyEdges
	}
	for band := page; band.Y0 < page.Y1; band.Y0 += BandRows {
		band.Y1 = min(band.Y0+BandRows, page.Y1)
		if exactly {
			m.paintExactly(dst, rule, band)
		} else {
			m.cells.PaintAlpha(m.edges.Band(band.Y0), coverage.Mode{Rule: rule}, band, dst.Pix, dst.Stride)
		}
	}
	return nil
}

func (m *masker) paintExactly(dst *image.Alpha, rule path.FillRule, band coverage.Box) {
	if m.samples == nil {
		m.samples = new(exact.Cells)
	}
	for tile := range exact.Tiles(band) {
		m.samples.Fill(context.Background(), m.edges.Band(band.Y0), rule, tile, func(c *exact.Cover) { c.PaintAlpha(dst.Pix, dst.Stride) })
	}
}
