package picture

import (
	"image"
	"math"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A Picture is an image placed in output space.
type Picture struct {
	Image     *display.Image
	Transform path.Affine // from the space where a pixel is a unit square
	Nearest   bool
}

// DefaultDPI is the resolution of bitmaps, unless the caller gives one.
const DefaultDPI = 300

// maxImageSide is the most pixels that cairo takes, and so librsvg and Evince.
const maxImageSide = 1<<15 - 1

// Of returns the image of op, cropped if it reaches very far from the page. It
// reports false if even a few of its pixels do, or if it is too long for readers and
// a bitmap of the page's resolution would not be.
func Of(f geometry.Frame, op *display.Op) (Picture, bool) {
	p, ok := cropped(f, op)
	area := f.Area(op)
	return p, ok && (geometry.Extent(p.Image.Rect()) <= maxImageSide || max(area.Dx(), area.Dy())*DefaultDPI/scene.Inch > maxImageSide)
}

// cropped returns the image of op, less what is out of sight if it reaches far.
func cropped(f geometry.Frame, op *display.Op) (Picture, bool) {
	f.Margin *= 8 // cropping has a price: the image is no longer shared, or a JPEG
	p := Picture{op.Image, f.Map(op), op.Nearest}
	if f.Near(p.Image.Rect().Transform(p.Transform)) {
		return p, true
	}
	back, _ := p.Transform.Invert()
	seen := f.Visible.Transform(back).Outset(1)
	part := image.Rect(fp.Int(math.Floor(seen.Min.X)), fp.Int(math.Floor(seen.Min.Y)),
		fp.Int(math.Ceil(seen.Max.X)), fp.Int(math.Ceil(seen.Max.Y))).Intersect(op.Image.Pixels.Rect)
	pixels := image.NewNRGBA(image.Rectangle{Max: part.Size()})
	for y := range part.Dy() {
		copy(pixels.Pix[y*pixels.Stride:][:pixels.Stride], op.Image.Pixels.Pix[op.Image.Pixels.PixOffset(part.Min.X, part.Min.Y+y):])
	}
	p.Image = &display.Image{Pixels: pixels, Opaque: pixels.Opaque(), Drawn: op.Image.Drawn}
	p.Transform = path.Translate(float64(part.Min.X), float64(part.Min.Y)).Then(p.Transform)
	return p, !part.Empty() && f.Near(p.Image.Rect().Transform(p.Transform))
}
