package webp

import (
	"math/bits"
	"slices"

	"github.com/casteljau/casteljau/internal/cancel"
)

// The transforms that a stream can name.
const (
	predictorTransform     = 0
	subtractGreenTransform = 2
	colorIndexingTransform = 3
)

// compress returns the shortest of up to three streams: with a palette, with colours as they
// are, which suits flat artwork, and with each predicted from its neighbours, which suits
// gradients and photographs. It overwrites the pixels.
func (m bitmap) compress(watch *cancel.Watch, translucent bool) []byte {
	var shortest []byte
	try := func(transform func(*stream) bitmap) {
		s := newStream(watch, m, translucent)
		if data := s.finish(transform(s)); shortest == nil || len(data) < len(shortest) {
			shortest = data
		}
	}
	if palette := m.palette(); palette != nil {
		try(func(s *stream) bitmap { return s.index(m, palette) })
	}
	for i, p := range m.pixels {
		green := p >> 8 & 0xff
		m.pixels[i] = subtract(p, green<<16|green)
	}
	try(func(s *stream) bitmap {
		s.startTransform(subtractGreenTransform)
		return m
	})
	try(func(s *stream) bitmap {
		s.startTransform(subtractGreenTransform)
		return s.predict(m)
	})
	return shortest
}

// subtract subtracts each channel modulo 256. The bytes between those that it works on
// are filled with ones, to be borrowed from.
func subtract(p, q uint32) uint32 {
	const even, odd = 0x00ff00ff, 0xff00ff00
	return ((p|odd)-(q&even))&even | ((p|even)-(q&odd))&odd
}

// palette returns the colours of m in ascending order, or nil if there are too many.
func (m bitmap) palette() []uint32 {
	var colors []uint32
	for i, p := range m.pixels {
		if i > 0 && p == m.pixels[i-1] {
			continue
		}
		if at, found := slices.BinarySearch(colors, p); !found {
			colors = slices.Insert(colors, at, p)
		}
		if len(colors) > 256 {
			return nil
		}
	}
	return colors
}

// index writes a palette, and returns the indices of m in the green of a new bitmap. Those
// of a small palette are packed two, four or eight to a pixel.
func (s *stream) index(m bitmap, palette []uint32) bitmap {
	steps := slices.Clone(palette)
	for i := 1; i < len(steps); i++ {
		steps[i] = subtract(palette[i], palette[i-1])
	}
	s.startTransform(colorIndexingTransform)
	s.Write(uint32(len(palette)-1), 8)
	s.image(bitmap{steps, len(steps)}, false)

	depth := 1
	for len(palette) > 1<<depth {
		depth *= 2
	}
	width := (m.width*depth + 7) / 8
	packed := bitmap{make([]uint32, width*m.height()), width}
	index := 0
	for y := range m.height() {
		s.watch.Step(m.width)
		for x, p := range m.pixels[y*m.width:][:m.width] {
			if p != palette[index] {
				index, _ = slices.BinarySearch(palette, p)
			}
			packed.pixels[y*width+x*depth/8] |= uint32(index) << (8 + x*depth%8)
		}
	}
	return packed
}

// The predictors that are tried, of the format's fourteen.
const (
	fromLeft     = 1
	fromAbove    = 2
	fromNearer   = 11 // whichever of those two is nearer to left + above - corner
	fromGradient = 12 // left + above - corner, clamped
)

const tileBits = 4 // each tile of 16 by 16 pixels has one predictor

// predict writes the predictor of each tile, and replaces each pixel by its residual.
func (s *stream) predict(m bitmap) bitmap {
	across, down := (m.width-1)>>tileBits+1, (m.height()-1)>>tileBits+1
	tiles := bitmap{make([]uint32, across*down), across}
	for i := range tiles.pixels {
		s.watch.Step(1 << (2 * tileBits))
		tiles.pixels[i] = m.bestPredictor(i%across<<tileBits, i/across<<tileBits) << 8
	}
	s.startTransform(predictorTransform)
	s.Write(tileBits-2, 3)
	s.image(tiles, false)

	// From the end, as a prediction needs the pixels before it unchanged. The format fixes
	// the predictors of the left and top edges, and starts from opaque black.
	for y := m.height() - 1; y > 0; y-- {
		s.watch.Step(m.width)
		row, above := m.pixels[y*m.width:][:m.width], m.pixels[(y-1)*m.width:]
		for x := m.width - 1; x > 0; x-- {
			predictor := tiles.pixels[y>>tileBits*across+x>>tileBits] >> 8
			row[x] = subtract(row[x], prediction(predictor, row[x-1], above[x], above[x-1]))
		}
		row[0] = subtract(row[0], above[0])
	}
	for x := m.width - 1; x > 0; x-- {
		m.pixels[x] = subtract(m.pixels[x], m.pixels[x-1])
	}
	m.pixels[0] = subtract(m.pixels[0], 0xff000000)
	return m
}

// bestPredictor returns the predictor whose residuals in a tile have the fewest binary digits.
func (m bitmap) bestPredictor(left, top int) uint32 {
	predictors := [...]uint32{fromNearer, fromLeft, fromAbove, fromGradient}
	var costs [len(predictors)]int
	for y := max(top, 1); y < min(top+1<<tileBits, m.height()); y++ {
		row, above := m.pixels[y*m.width:], m.pixels[(y-1)*m.width:]
		for x := max(left, 1); x < min(left+1<<tileBits, m.width); x++ {
			if row[x] == row[x-1] && row[x] == above[x] && row[x] == above[x-1] {
				continue
			}
			for i, predictor := range predictors {
				for r := subtract(row[x], prediction(predictor, row[x-1], above[x], above[x-1])); r != 0; r >>= 8 {
					costs[i] += bits.Len8(min(uint8(r), -uint8(r)))
				}
			}
		}
	}
	return predictors[slices.Index(costs[:], slices.Min(costs[:]))]
}

func prediction(predictor, left, above, corner uint32) uint32 {
	switch {
	case predictor == fromLeft:
		return left
	case predictor == fromAbove, left == corner: // the other two then come to the same
		return above
	case above == corner:
		return left
	}
	var gradient uint32
	leftIsNearer := 0 // by so much
	for shift := 0; shift < 32; shift += 8 {
		l, a, c := int(left>>shift&0xff), int(above>>shift&0xff), int(corner>>shift&0xff)
		gradient |= uint32(min(max(l+a-c, 0), 0xff)) << shift
		leftIsNearer += max(l-c, c-l) - max(a-c, c-a)
	}
	switch {
	case predictor == fromGradient:
		return gradient
	case leftIsNearer > 0:
		return left
	}
	return above
}
