package coverage

import "github.com/casteljau/casteljau/raster/internal/pixel"

// A solidSweep is one call of a kernel that sweeps cells and blends a colour.
// Assembly reads its fields by their offsets.
type solidSweep struct {
	pixels      []uint32
	sums        []cell
	marks       []byte
	pixelStride int
	sumStride   int
	blocks      int
	rows        int
	wrap        uint
	color       pixel.Solid
	dense       bool
}

// PaintSolid blends a colour into the surface as far as the chains of one shape in one
// band cover it.
func (c *Cells) PaintSolid(chains []Chain, mode Mode, surface *Surface, color pixel.Solid) {
	c.load(chains, mode, true)
	box := c.crop(surface.Window)
	if box.Empty() {
		return
	}
	first := c.index(box.X0, box.Y0)
	s := solidSweep{
		pixels: surface.From(box.X0, box.Y0), sums: c.sums[first:], marks: c.marks[first/Block:],
		pixelStride: surface.Stride, sumStride: c.stride,
		blocks: int(box.X1-box.X0) / Block, rows: int(box.Y1 - box.Y0),
		wrap: c.wrap, color: color, dense: c.dense,
	}
	s.run()
}

func (s *solidSweep) runGo() {
	for y := range s.rows {
		pixels, sums := s.pixels[y*s.pixelStride:], s.sums[y*s.sumStride:]
		if s.dense {
			paintSums(pixels, sums[:s.blocks*Block], 0, s.wrap, s.color)
			continue
		}
		marks := s.marks[y*s.sumStride/Block:][:s.blocks]
		var sum int32
		for from := nextMark(marks, 0); from < len(marks); {
			to := from
			for ; to < len(marks) && marks[to] != 0; to++ {
				marks[to] = 0
			}
			sum = paintSums(pixels[from*Block:], sums[from*Block:to*Block], sum, s.wrap, s.color)
			from = nextMark(marks, to)
			if gap := resolve(sum, s.wrap); gap != 0 {
				pixel.Tint(pixels[to*Block:from*Block], s.color.Opaque, s.color.Weight(gap))
			}
		}
	}
}

// paintSumsGo blends a colour by the coverage of whole blocks, clears them, and
// returns the running sum.
func paintSumsGo(pixels []uint32, sums []cell, sum int32, wrap uint, color pixel.Solid) int32 {
	pixels = pixels[:len(sums)]
	target := pixel.NewTarget(color.Opaque)
	for i, v := range sums {
		sum += v.height()
		sums[i] = 0
		if covered := sum - v.area(); covered != 0 {
			pixels[i] = target.Mix(pixels[i], uint64(color.Weight(resolve(covered, wrap))))
		}
	}
	return sum
}
