package coverage

// stepsAtOnce is about how many steps along edges are taken, at most, between looks for a
// cancellation: a few milliseconds' worth.
const stepsAtOnce = 1 << 22

// addAll sums the edges of chains. If c.Ctx is cancelled it may leave some out, and a sweep
// then paints nonsense but still clears the cells.
func (c *Cells) addAll(chains []Chain, aliased bool) {
	edges, longest := 0, c.stride+BandRows
	for i := range chains {
		edges += len(chains[i].Points)
	}
	if c.Ctx == nil || int64(edges)*int64(longest) <= stepsAtOnce {
		c.addSome(chains, aliased)
		return
	}
	most, room := stepsAtOnce/longest, 0
	for _, chain := range chains {
		for points := chain.Points; len(points) > 1; {
			if room == 0 {
				if c.addParts(aliased); c.Ctx.Err() != nil {
					return
				}
				room = most
			}
			n := min(len(points)-1, room)
			c.parts = append(c.parts, Chain{Points: points[:n+1]})
			points, room = points[n:], room-n
		}
	}
	c.addParts(aliased)
}

func (c *Cells) addParts(aliased bool) {
	c.addSome(c.parts, aliased)
	c.parts = c.parts[:0]
}

func (c *Cells) addSome(chains []Chain, aliased bool) {
	if aliased {
		c.addAliased(chains)
	} else {
		c.add(chains, &c.batch)
	}
}
