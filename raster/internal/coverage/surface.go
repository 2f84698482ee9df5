package coverage

// A Surface is the pixels of a window of one band, with Overhang spare pixels on
// either side of each row.
type Surface struct {
	Pixels []uint32
	Stride int
	Window Box // its sides are on blocks
}

// Reset lays the surface out for a window. Its pixels are then arbitrary.
func (s *Surface) Reset(window Box) {
	// Rows that start on a cache line are faster to blend.
	s.Window, s.Stride = window, (int(window.X1-window.X0)+Overhang+15)&^15
	if size := s.Stride*int(window.Y1-window.Y0) + Overhang; size > len(s.Pixels) {
		s.Pixels = make([]uint32, size)
	}
}

// From returns the pixels from (x, y) on.
func (s *Surface) From(x, y int32) []uint32 {
	return s.Pixels[Overhang+int(y-s.Window.Y0)*s.Stride+int(x-s.Window.X0):]
}

// Row returns the pixels of a row from x0 up to x1.
func (s *Surface) Row(x0, x1, y int32) []uint32 { return s.From(x0, y)[:x1-x0] }

// All returns every row, with the spare pixels between them.
func (s *Surface) All() []uint32 {
	return s.Pixels[Overhang:][:s.Stride*int(s.Window.Y1-s.Window.Y0)]
}
