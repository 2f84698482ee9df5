package coverage

// addAliased sums edges as they cross the centre line of each row: a whole height in
// the first cell whose centre lies to their right. A centre on an edge thus belongs
// to the shape on its left or above it, and abutting shapes share out every pixel.
func (c *Cells) addAliased(chains []Chain) {
	const centre = subPixels / 2
	for _, chain := range chains {
		for i := 1; i < len(chain.Points); i++ {
			p, q, height := chain.Points[i-1], chain.Points[i], cell(1<<cellShift)
			if q.Y < p.Y {
				p, q, height = q, p, -height
			}
			for y := (p.Y + centre) >> subShift; y < (q.Y+centre)>>subShift; y++ {
				at := c.index((crossing(p, q, y<<subShift+centre)+centre)>>subShift, y)
				if c.sums[at] += height; !c.dense {
					c.marks[at/Block] = 0xff
				}
			}
		}
	}
}
