package picture

import (
	"context"
	"math"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/library"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// The most pixels that an image is enlarged to. Squares cost few bytes.
const (
	maxSmoothPixels  = 1 << 18
	maxNearestPixels = 1 << 22
)

// Enlarged returns the image of p with finer pixels, if the document shows its
// own as large, and otherwise the image itself. Readers have their own ways of
// enlarging, whatever a file asks for, and this leaves them little to do.
func Enlarged(ctx context.Context, lib *library.Library, p Picture) (*display.Image, error) {
	size := p.Image.Rect().Max
	scale, known := lib.ImageScale(p.Image)
	if !known { // a part that was cut out for this one use
		scale = path.Pt(display.Stretch(p.Transform))
	}
	k := enlargement(size, scale.Mul(1/lib.Frame().Unit()), p.Nearest)
	// A JPEG file is worth keeping, unless a profile has it stored as pixels anyway.
	if m := p.Image; k == path.Pt(1, 1) || m.JPEG != nil && (m.JPEGProfile == nil || m.JPEGComponents == 4) {
		return p.Image, nil
	}
	op := display.Op{Kind: display.Picture, Image: p.Image, Nearest: p.Nearest, Bounds: p.Image.Rect()}
	f := geometry.Frame{Transform: path.Scale(k.X, k.Y)}
	large, err := Bitmap(ctx, f, []display.Op{op}, op.Bounds.Transform(f.Transform), scene.Inch, false)
	if err == nil {
		large.Image.Drawn, large.Image.Soft = p.Image.Drawn, p.Image.Soft
	}
	return large.Image, err
}

// enlargement returns a whole factor for each side of an image whose pixels are shown
// at a scale. They differ for a heat map of a few long rows, say.
func enlargement(size, scale path.Point, nearest bool) path.Point {
	fineness, budget := 1.0, float64(maxSmoothPixels)
	if nearest {
		fineness, budget = 2, maxNearestPixels
	}
	wanted := func(side, scale float64) float64 {
		if scale < 2 || size == path.Pt(1, 1) {
			return 1
		}
		return max(min(math.Ceil(fineness*scale), math.Floor(maxImageSide/side)), 1)
	}
	x, y := wanted(size.X, scale.X), wanted(size.Y, scale.Y)
	room := max(budget/(size.X*size.Y), 1)
	// Each side may have an equal share of the room, and what the other leaves of its own.
	most := max(math.Floor(math.Sqrt(room)), math.Floor(room/min(x, y)))
	return path.Pt(min(x, most), min(y, most))
}
