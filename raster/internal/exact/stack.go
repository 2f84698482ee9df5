package exact

import "github.com/casteljau/casteljau/raster/internal/coverage"

const (
	// leastHeap is the size of the heap up to which no garbage is collected.
	leastHeap = 1 << 17
	// maxHeap bounds what is left after collecting, at 448 MiB. Twice as much still fits
	// the index of a list.
	maxHeap = 1 << 23
)

// A Stack is the sheets that are open in a part of the page. It draws on the top one.
type Stack struct {
	heap
	spare     heap
	collectAt int
	exhausted bool

	sheets  []sheet
	scratch [2]block
	light   light
	lit     [maxDepth + 1]uint32
}

// Start begins with one sheet, which has the pixels of src.
func (s *Stack) Start(src *coverage.Sheet, window coverage.Box) {
	makeTables()
	s.reset()
	s.sheets, s.collectAt, s.exhausted = s.sheets[:0], leastHeap, false
	top := s.push(window)
	for y := window.Y0; y < window.Y1; y++ {
		widen(top.colors[top.index(window.X0, y):], src.Row(window.X0, window.X1, y))
	}
}

// Finish stores the mean of each pixel of the only sheet. It reports false if the sheets
// needed too much memory, and have lost their fragments.
func (s *Stack) Finish(dst *coverage.Sheet) bool {
	top := s.top()
	for i := range top.listed {
		if p := top.get(i); p.list != 0 {
			top.colors[i] = s.mean(p)
		}
		top.lists[i] = 0
	}
	clear(top.marks)
	for w, y := top.window, top.window.Y0; y < w.Y1; y++ {
		narrow(dst.Row(w.X0, w.X1, y), top.colors[top.index(w.X0, y):])
	}
	return !s.exhausted
}

// Window returns the pixels of the top sheet.
func (s *Stack) Window() coverage.Box { return s.top().window }

func (s *Stack) top() *sheet { return &s.sheets[len(s.sheets)-1] }

func (s *Stack) push(window coverage.Box) *sheet {
	if len(s.sheets) == cap(s.sheets) {
		s.sheets = append(s.sheets, sheet{})
	} else {
		s.sheets = s.sheets[:len(s.sheets)+1]
	}
	if window.Empty() {
		window = coverage.Box{}
	}
	s.top().reset(window)
	return s.top()
}

// tidy drops the fragments that no pixel has, if there may be many. That changes no pixel,
// so it cannot matter that it happens at other times in a tile.
func (s *Stack) tidy() {
	if s.size() > s.collectAt {
		s.collect()
	}
}

func (s *Stack) collect() {
	s.heap, s.spare = s.spare, s.heap
	s.reset()
	for n := range s.sheets {
		sheet := &s.sheets[n]
		for i := range sheet.listed {
			if s.exhausted = s.exhausted || s.size() > maxHeap; s.exhausted {
				sheet.lists[i] = 0
			}
			sheet.lists[i] = s.adopt(&s.spare, sheet.get(i).list)
		}
	}
	s.collectAt = max(leastHeap, 2*s.size())
}

// Paint lays a colour over what is covered.
func (s *Stack) Paint(cover *Cover, c Color) {
	if c == 0 {
		return
	}
	s.tidy()
	top := s.top()
	first := top.index(cover.box.X0, cover.box.Y0)
	tintSpans(top.colors[first:], top.stride, cover, c)
	for n := range cover.edges {
		e := &cover.edges[n]
		from := top.index(cover.at(e.from))
		for i := from; i < from+int(e.to-e.from); i++ {
			top.set(i, s.paint(spot{top.colors[i], top.lists[i]}, e.mask, c))
		}
	}
}

// PaintRow lays a colour over the same samples of each pixel from (x, y) on.
func (s *Stack) PaintRow(x, y int32, m Mask, colors []Color) {
	s.tidy()
	top := s.top()
	first := top.index(x, y)
	if m.full() {
		for i, c := range colors {
			top.colors[first+i] = c.over(top.colors[first+i])
		}
		return
	}
	for i, c := range colors {
		top.set(first+i, s.paint(top.get(first+i), m, c))
	}
}

// PaintParts lays parts over some samples of a pixel.
func (s *Stack) PaintParts(x, y int32, m Mask, parts []Part) {
	s.tidy()
	top := s.top()
	i := top.index(x, y)
	p := top.get(i)
	if len(parts) <= fewParts {
		for _, part := range parts {
			p = s.paint(p, part.Mask.And(m), part.Color)
		}
	} else {
		p = s.collapse(p)
		b := &s.blocks[p.list.index()]
		for _, part := range parts {
			for j := range part.Mask.And(m).each {
				b[j] = part.Color.over(b[j])
			}
		}
	}
	top.set(i, p)
}
