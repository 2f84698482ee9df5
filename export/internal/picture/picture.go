package picture

import (
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/deflate"
	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/ink"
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

// Samples returns the colours of m row by row, as c converts them. RGB has 1 component if
// all are grey. The pixels were drawn if they stand in for operations.
func Samples(m *image.NRGBA, c *ink.Converter, drawn bool) (data []byte, components int) {
	if components = c.Channels(); c.Converts() {
		convert := c.Pixel
		if drawn {
			convert = c.Mixed
		}
		return ink.NewMemo(convert).AppendPixels(make([]byte, 0, len(m.Pix)/4*components), m.Pix, components), components
	}
	if c.Model != colorspace.SRGB { // whose label is for three channels
		components = 1
	}
	for p := m.Pix; len(p) > 0 && components == 1; p = p[4:] {
		if p[0] != p[1] || p[0] != p[2] {
			components = 3
		}
	}
	return channels(m, 0, components), components
}

// AlphaSamples returns the alpha of m row by row.
func AlphaSamples(m *image.NRGBA) []byte { return channels(m, 3, 1) }

func channels(m *image.NRGBA, first, count int) []byte {
	data := make([]byte, 0, len(m.Pix)/4*count)
	for p := m.Pix; len(p) > 0; p = p[4:] {
		data = append(data, p[first:first+count]...)
	}
	return data
}

// Compress returns samples for the Flate filter, with its dictionary if it needs
// one. It takes the shorter of the samples as they are, which suits flat artwork,
// and as differences from the row above, which suits photographs.
func Compress(samples []byte, width, components int) (data []byte, parameters string) {
	const up = 2 // PNG's name for that filter
	stride := width * components
	rows := make([]byte, 0, len(samples)+len(samples)/stride)
	above := make([]byte, stride)
	for row := range slices.Chunk(samples, stride) {
		rows = append(rows, up)
		for i, v := range row {
			rows = append(rows, v-above[i])
		}
		above = row
	}
	plain, predicted := deflate.AppendZlib(nil, samples), deflate.AppendZlib(nil, rows)
	parameters = fmt.Sprintf("<</Predictor 12/Colors %d/Columns %d>>", components, width)
	if len(predicted)+len(parameters) < len(plain) {
		return predicted, parameters
	}
	return plain, ""
}
