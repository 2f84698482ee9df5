package exact

import (
	"math/bits"

	"github.com/casteljau/casteljau/raster/internal/coverage"
)

// layerPadding lets the last colours of a layer be read and written a vector at a time.
const layerPadding = 8

// A layer is the pixels of a window. Each is a colour that lies over all its samples, and
// under that a list of fragments, which is mostly empty. So a shape that covers a pixel
// wholly changes only the colour, and need not look at the list.
type layer struct {
	window coverage.Box
	stride int
	colors []Color
	lists  []list
	marks  []uint64 // a bit for each pixel whose list may not be empty
}

// reset lays the layer out for a window. Its lists are then empty, and its colours arbitrary.
func (s *layer) reset(window coverage.Box) {
	for i := range s.listed {
		s.lists[i] = 0
	}
	clear(s.marks)
	s.window, s.stride = window, int(window.X1-window.X0)
	n := s.stride * int(window.Y1-window.Y0)
	if n > cap(s.lists) {
		s.colors, s.lists, s.marks = make([]Color, n+layerPadding), make([]list, n), make([]uint64, (n+63)/64)
	}
	s.colors, s.lists, s.marks = s.colors[:n], s.lists[:n], s.marks[:(n+63)/64]
}

func (s *layer) index(x, y int32) int { return int(y-s.window.Y0)*s.stride + int(x-s.window.X0) }

// listed yields the pixels that are marked.
func (s *layer) listed(yield func(int) bool) {
	for i, word := range s.marks {
		for ; word != 0; word &= word - 1 {
			if !yield(i*64 + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// A pixelValue is the value of a pixel. Lists never change, so it can be copied.
type pixelValue struct {
	color Color
	list  list
}

// get returns a pixel, without a list that cannot show.
func (s *layer) get(i int) pixelValue {
	p := pixelValue{s.colors[i], s.lists[i]}
	if p.color.opaque() {
		p.list = 0
	}
	return p
}

func (s *layer) set(i int, p pixelValue) {
	s.colors[i], s.lists[i] = p.color, p.list
	if p.list != 0 {
		s.marks[uint(i)/64] |= 1 << (uint(i) % 64)
	}
}
