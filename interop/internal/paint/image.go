package paint

import (
	"crypto/sha256"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/casteljau/casteljau/interop/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// maxPixels is the most that a scene's image can have.
const maxPixels = 1 << 28

// Images copies images for a scene, keeping one copy of those that are equal.
// It goes by their pixels, since a program may change an image between calls.
// The zero value is ready to use.
type Images struct {
	copies map[imageKey]*scene.Image
	// Bytes is the memory that the copies take.
	Bytes int64
}

type imageKey struct {
	size     image.Point
	straight bool
	digest   [sha256.Size]byte
}

// Copy returns what m holds now.
func (c *Images) Copy(m image.Image) (*scene.Image, error) {
	if m == nil || m.Bounds().Empty() || m.Bounds().Dx() > maxPixels/m.Bounds().Dy() {
		return scene.NewImage(m) // for its error
	}
	var rows *image.RGBA
	var key imageKey
	switch typed := m.(type) {
	case *image.RGBA:
		rows = typed
	case *image.NRGBA:
		rows, key.straight = (*image.RGBA)(typed), true
	default:
		rows = image.NewRGBA(m.Bounds())
		draw.Draw(rows, rows.Rect, m, rows.Rect.Min, draw.Src)
		m = rows
	}
	key.size = rows.Rect.Size()
	hash := sha256.New()
	for y := range key.size.Y {
		hash.Write(rows.Pix[y*rows.Stride:][:4*key.size.X])
	}
	hash.Sum(key.digest[:0])
	if copied, ok := c.copies[key]; ok {
		return copied, nil
	}
	copied, err := Image(m)
	if err != nil {
		return nil, err
	}
	if c.copies == nil {
		c.copies = map[imageKey]*scene.Image{}
	}
	c.copies[key] = copied
	c.Bytes += 4 * int64(key.size.X) * int64(key.size.Y)
	return copied, nil
}

// Image is scene.NewImage, but takes the pixels of an image.RGBA as [Color] does.
func Image(m image.Image) (*scene.Image, error) {
	copied, err := scene.NewImage(m)
	if rgba, ok := m.(*image.RGBA); ok && err != nil {
		return scene.NewImage(Sample(rgba.Rect, rgba.At))
	}
	return copied, err
}

// Pixels returns the whole pixels that cover r.
func Pixels(r path.Rect) image.Rectangle {
	return image.Rect(fp.Int(math.Floor(r.Min.X)), fp.Int(math.Floor(r.Min.Y)),
		fp.Int(math.Ceil(r.Max.X)), fp.Int(math.Ceil(r.Max.Y)))
}

// Sample returns an image of the colours that a function gives to an area.
func Sample(area image.Rectangle, at func(x, y int) color.Color) *image.NRGBA {
	m := image.NewNRGBA(area)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			m.SetNRGBA(x, y, Color(at(x, y)))
		}
	}
	return m
}
