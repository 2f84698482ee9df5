// Package video converts the colours that lossy WebP files have.
package video

import (
	"image"
	"image/color"
)

// ToRGB returns the colours of a lossy picture. They are those of video, with luma
// from 16 to 235, which package image would take for JPEG's and show as washed out.
func ToRGB(m image.Image) image.Image {
	video, _ := m.(*image.YCbCr)
	translucent, _ := m.(*image.NYCbCrA)
	if translucent != nil {
		video = &translucent.YCbCr
	} else if video == nil {
		return m
	}
	size := video.Rect.Max
	out := image.NewNRGBA(video.Rect)
	for y := range size.Y {
		for x := range size.X {
			// A sample of chroma lies between four pixels, so each pixel is a quarter of the
			// way from its own to the next.
			otherX, otherY := min(max(x+x&1*2-1, 0), size.X-1), min(max(y+y&1*2-1, 0), size.Y-1)
			chroma := func(plane []uint8) int {
				at := func(x, y int) int { return int(plane[y/2*video.CStride+x/2]) }
				return (9*at(x, y)+3*at(otherX, y)+3*at(x, otherY)+at(otherX, otherY)+8)/16 - 128
			}
			// The weights are those of ITU-R BT.601, times 2¹⁶.
			luma, blue, red := 76309*(int(video.Y[y*video.YStride+x])-16), chroma(video.Cb), chroma(video.Cr)
			channel := func(v int) uint8 { return uint8(min(max((luma+v+1<<15)>>16, 0), 0xff)) }
			c := color.NRGBA{channel(104597 * red), channel(-25675*blue - 53279*red), channel(132201 * blue), 0xff}
			if translucent != nil {
				c.A = translucent.A[y*translucent.AStride+x]
			}
			out.SetNRGBA(x, y, c)
		}
	}
	return out
}
