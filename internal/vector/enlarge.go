package vector

import (
	"context"
	"math"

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
func (b *Library) Enlarged(ctx context.Context, p Picture) (*display.Image, error) {
	scale := b.images[p.Image] / b.page.unit()
	size := p.Image.Rect().Max
	wanted, budget := scale, float64(maxSmoothPixels)
	if p.Nearest {
		wanted, budget = 2*scale, maxNearestPixels
	}
	k := min(math.Ceil(wanted), math.Floor(math.Sqrt(budget/(size.X*size.Y))))
	if scale < 2 || k < 2 || p.Image.JPEG != nil || size == path.Pt(1, 1) {
		return p.Image, nil
	}
	op := display.Op{Kind: display.Picture, Image: p.Image, Nearest: p.Nearest, Bounds: p.Image.Rect()}
	large, err := Frame{Transform: path.Scale(k, k)}.Bitmap(ctx, []display.Op{op}, path.Rect{Max: size.Mul(k)}, scene.Inch)
	return large.Image, err
}
