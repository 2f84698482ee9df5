package picture

import (
	"context"
	"image"
	"image/color"
)

// Bled returns m, or a copy, in which each transparent pixel has the colour of the visible
// ones around it. PDF readers resample colour and alpha apart, so the black that such
// pixels usually hold would show. If ctx is cancelled, the result is unfinished.
func Bled(ctx context.Context, m *image.NRGBA) *image.NRGBA {
	if !hasTransparentPixel(m) || hasOneColor(m) {
		return m
	}
	out := image.NewNRGBA(m.Rect)
	copy(out.Pix, m.Pix)
	bleed(ctx, out)
	return out
}

// bleed takes the colour from a pixel's neighbours or, if none is visible, from the image
// at half the size.
func bleed(ctx context.Context, m *image.NRGBA) {
	width, height := m.Rect.Dx(), m.Rect.Dy()
	if width*height == 1 || ctx.Err() != nil || !hasTransparentPixel(m) {
		return
	}
	half := image.NewNRGBA(image.Rect(0, 0, (width+1)/2, (height+1)/2))
	for y := 0; y < half.Rect.Dy() && ctx.Err() == nil; y++ {
		for x := range half.Rect.Dx() {
			half.SetNRGBA(x, y, visibleMean(m, image.Rect(2*x, 2*y, 2*x+2, 2*y+2)))
		}
	}
	bleed(ctx, half)
	for y := 0; y < height && ctx.Err() == nil; y++ {
		for x := range width {
			if m.Pix[m.PixOffset(x, y)+3] != 0 {
				continue
			}
			c := visibleMean(m, image.Rect(x-1, y-1, x+2, y+2))
			if c.A == 0 {
				c = half.NRGBAAt(x/2, y/2)
			}
			m.SetNRGBA(x, y, color.NRGBA{c.R, c.G, c.B, 0})
		}
	}
}

func hasTransparentPixel(m *image.NRGBA) bool {
	for i := 3; i < len(m.Pix); i += 4 {
		if m.Pix[i] == 0 {
			return true
		}
	}
	return false
}

func hasOneColor(m *image.NRGBA) bool {
	for p := m.Pix; len(p) >= 4; p = p[4:] {
		if [3]byte(p) != [3]byte(m.Pix) {
			return false
		}
	}
	return true
}

// visibleMean averages the pixels of r by their alpha. The result is transparent only if
// they all are.
func visibleMean(m *image.NRGBA, r image.Rectangle) color.NRGBA {
	r = r.Intersect(m.Rect)
	var red, green, blue, alpha int
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for p := m.Pix[m.PixOffset(r.Min.X, y):][:4*r.Dx()]; len(p) >= 4; p = p[4:] {
			a := int(p[3])
			red, green, blue, alpha = red+a*int(p[0]), green+a*int(p[1]), blue+a*int(p[2]), alpha+a
		}
	}
	if alpha == 0 {
		return color.NRGBA{}
	}
	count := r.Dx() * r.Dy()
	return color.NRGBA{uint8(red / alpha), uint8(green / alpha), uint8(blue / alpha), uint8((alpha + count - 1) / count)}
}
