package vector

import (
	"context"
	"errors"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// Reasons for [Report.Rasterize].
const (
	TooManyRepeats = "a gradient or pattern repeats too often"
	HugePixels     = "the pixels of an image are far larger than the page"
)

// Rasterize returns op as a bitmap, and warns of the reason.
func (r *Report) Rasterize(ctx context.Context, f Frame, op *display.Op, dpi float64, reason string) (Picture, error) {
	if err := r.Warn(scene.Rasterized, "%s, so a part of the page is a bitmap of %g dpi", reason, dpi); err != nil {
		return Picture{}, err
	}
	return Picture{}, errors.New("the renderer is not built yet")
}
