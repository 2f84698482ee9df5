package job

import (
	"math"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// Reasons for [Job.Rasterize].
const (
	DelicatePaint = "a gradient or pattern is beyond the precision of readers"
	ExtremeImage  = "an image is too long for readers, or its pixels are far larger than the page"
)

// DrawImage passes the image of op to a back end's draw, or a bitmap in its stead
// if readers could not take it.
func (j *Job) DrawImage(f geometry.Frame, op *display.Op, draw func(geometry.Frame, picture.Picture)) {
	if p, ok := picture.Of(f, op); ok {
		draw(f, p)
	} else {
		j.Rasterize(f, op, ExtremeImage, draw)
	}
}

// Rasterize warns of the reason and passes op to draw as a bitmap, or fails the job.
func (j *Job) Rasterize(f geometry.Frame, op *display.Op, reason string, draw func(geometry.Frame, picture.Picture)) {
	j.RasterizeArea(f, []display.Op{*op}, f.Area(op), reason, draw)
}

// RasterizeArea is [Job.Rasterize] for what some operations draw in an area of output space.
func (j *Job) RasterizeArea(f geometry.Frame, ops []display.Op, area path.Rect, reason string, draw func(geometry.Frame, picture.Picture)) {
	dpi := j.Resolution(area)
	if err := j.Report.WarnOfBitmap(reason, dpi); err != nil {
		j.Fail(err)
		return
	}
	p, err := picture.Bitmap(j.Ctx, f, ops, area, dpi, j.ExactAntialias)
	if err != nil {
		j.Fail(err)
		return
	}
	draw(f, p)
}

// Resolution returns that of a bitmap of an area. It is lowered for one as large as a poster,
// which should not need a gigabyte. One above the default has been asked for, and stays.
func (j *Job) Resolution(area path.Rect) float64 {
	const mostPixels = 32e6
	if j.DPI > picture.DefaultDPI {
		return j.DPI
	}
	return min(j.DPI, max(scene.Inch, math.Floor(scene.Inch*math.Sqrt(mostPixels/area.Dx()/area.Dy()))))
}

// WarnOfBitmap is [Report.Warn] for a part of a page that has become a bitmap.
func (r *Report) WarnOfBitmap(reason string, dpi float64) error {
	return r.Warn(scene.Rasterized, "%s, so a part of the page is a bitmap of %g dpi", reason, dpi)
}
