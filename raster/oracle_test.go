package raster_test

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A figure is closed polygons with a colour.
type figure struct {
	contours [][]path.Point
	color    color.NRGBA
	evenOdd  bool
	// drawn, if set, is the curve that the polygons stand for.
	drawn func(s *scene.Scene)
}

func (f figure) path() *path.Path {
	p := new(path.Path)
	for _, contour := range f.contours {
		p.Append(path.Polygon(contour...))
	}
	return p
}

func (f figure) draw(s *scene.Scene) {
	switch {
	case f.drawn != nil:
		f.drawn(s)
	case f.evenOdd:
		s.FillEvenOdd(f.path(), f.color)
	default:
		s.Fill(f.path(), f.color)
	}
}

type crossing struct {
	x            float64
	figure, sign int
}

// trueMeans returns the mean of the figures over each pixel. It shares nothing with the
// rasterizer, and is exact along each of 512 lines through a row: right to a quarter level.
func trueMeans(figures []figure, size image.Point) func(path.Point) levels {
	const lines = 512
	crossings := make([][]crossing, size.Y*lines)
	for n, f := range figures {
		for _, contour := range f.contours {
			for i, p := range contour {
				q, sign := contour[(i+1)%len(contour)], 1
				if q.Y < p.Y {
					p, q, sign = q, p, -1
				}
				for line := max(0, int(math.Ceil(p.Y*lines-0.5))); line < len(crossings) && float64(line)+0.5 < q.Y*lines; line++ {
					x := p.X + (q.X-p.X)*((float64(line)+0.5)/lines-p.Y)/(q.Y-p.Y)
					crossings[line] = append(crossings[line], crossing{x, n, sign})
				}
			}
		}
	}
	means, windings := make([]levels, size.X*size.Y), make([]int, len(figures))
	for line, all := range crossings {
		slices.SortFunc(all, func(a, b crossing) int { return cmp.Compare(a.x, b.x) })
		for i, at := range all {
			if windings[at.figure] += at.sign; i+1 == len(all) {
				break
			}
			c, from, to := colorUnder(figures, windings), max(at.x, 0), min(all[i+1].x, float64(size.X))
			for x := math.Floor(from); x < to && from < to; x++ {
				for k := range c {
					means[line/lines*size.X+int(x)][k] += c[k] * (min(to, x+1) - max(from, x)) / lines
				}
			}
		}
	}
	return func(p path.Point) levels { return means[int(p.Y)*size.X+int(p.X)] }
}

func colorUnder(figures []figure, windings []int) (c levels) {
	for n, winding := range windings {
		if winding == 0 || figures[n].evenOdd && winding%2 == 0 {
			continue
		}
		over := figures[n].color
		for k, v := range [...]uint8{over.R, over.G, over.B, 255} {
			c[k] += (float64(v) - c[k]) * float64(over.A) / 255
		}
	}
	return c
}

// averaged returns the mean of each square of a picture that was drawn larger by a factor.
func averaged(large *image.RGBA, factor int) func(path.Point) levels {
	return func(p path.Point) (mean levels) {
		for y := range factor {
			for i, v := range large.Pix[large.PixOffset(int(p.X)*factor, int(p.Y)*factor+y):][:4*factor] {
				mean[i%4] += float64(v) / float64(factor*factor)
			}
		}
		return mean
	}
}
