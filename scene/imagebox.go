package scene

import (
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Fit says how an image is scaled to a box of another shape, as object-fit does in CSS.
type Fit uint8

// The fits.
const (
	Contain Fit = iota // shows all of the image, and leaves some of the box empty
	Cover              // fills the box, and cuts off some of the image
)

// ImageIn draws an image in the middle of a box, scaled so that it keeps its shape.
// A box without area shows nothing.
func (s *Scene) ImageIn(img *Image, box path.Rect, fit Fit, sampling Sampling) {
	const call = "scene.ImageIn"
	columns, rows := img.Size()
	switch {
	case fit > Cover:
		s.ok(call, fmt.Errorf("unknown fit %d", fit))
		return
	case !fp.AllFinite(box.Dx(), box.Dy()):
		s.ok(call, fmt.Errorf("the box %v is not finite", box))
		return
	case columns == 0:
		s.ok(call, errors.New("the image is nil or was not made by NewImage or NewJPEG"))
		return
	case box.Empty():
		return
	}
	size := path.Pt(float64(columns), float64(rows))
	across, down := box.Dx()/size.X, box.Dy()/size.Y
	scale := min(across, down)
	if fit == Cover {
		scale = max(across, down)
	}
	corner := box.Min.Add(box.Max.Sub(box.Min).Sub(size.Mul(scale)).Mul(0.5))
	draw := func() { s.Image(img, path.Matrix(scale, 0, 0, scale, corner.X, corner.Y), sampling) }
	if fit == Cover && across != down {
		s.Clip(box.Path(), draw)
	} else {
		draw()
	}
}
