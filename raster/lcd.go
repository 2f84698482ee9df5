package raster

import (
	"cmp"
	"fmt"
	"image"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/images/imagecheck"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/engine"
)

// Subpixels is the order of the colours within each pixel of an LCD.
type Subpixels uint8

// The orders, from left to right or from top to bottom.
const (
	NoSubpixels Subpixels = iota
	RGB
	BGR
	VerticalRGB
	VerticalBGR
)

// LinearLight is the [Options.TextGamma] that stands for the curve of sRGB itself.
const LinearLight = -1.0

// step returns the way from the red subpixel to the green one.
func (s Subpixels) step() (path.Point, error) {
	if s > VerticalBGR {
		return path.Point{}, fmt.Errorf("unknown order of subpixels %d", s)
	}
	const third = 1.0 / 3
	return [...]path.Point{RGB: {X: third}, BGR: {X: -third}, VerticalRGB: {Y: third}, VerticalBGR: {Y: -third}}[s], nil
}

// LCDMask is [ExactMask] with a coverage for each of red, green and blue, after the five-tap
// filter that is FreeType's default. That spreads ink by two thirds of a pixel, so leave a pixel of
// room. Alpha is the greatest of the three.
func LCDMask(dst *image.RGBA, p *path.Path, rule path.FillRule, order Subpixels) error {
	step, err := order.step()
	if err := cmp.Or(err, imagecheck.Readable(dst), p.Err()); err != nil {
		return failed("LCDMask", err)
	}
	ink := p.Bounds().Outset(2)
	box := image.Rect(fp.Int(ink.Min.X), fp.Int(ink.Min.Y), fp.Int(ink.Max.X), fp.Int(ink.Max.Y)).Intersect(dst.Rect)
	moved := image.NewAlpha(box)
	sums := make([][3]uint16, len(moved.Pix))
	for _, tap := range engine.Taps(step) {
		clear(moved.Pix)
		if err := mask(moved, p.Transform(path.Translate(tap.Shift.X, tap.Shift.Y)), rule, true); err != nil {
			return failed("LCDMask", err)
		}
		for i, covered := range moved.Pix {
			for channel := range sums[i] {
				sums[i][channel] += uint16(covered) * uint16(tap.Weights[channel])
			}
		}
	}
	for i, sum := range sums {
		c := dst.Pix[dst.PixOffset(box.Min.X+i%box.Dx(), box.Min.Y+i/box.Dx()):]
		for channel, covered := range sum {
			const full = 255 * 256
			c[channel] += uint8((uint32(255-c[channel])*uint32(covered) + full/2) / full)
		}
		c[3] = max(c[0], c[1], c[2], c[3])
	}
	return nil
}
