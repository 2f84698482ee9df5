package exact

// A transmittance is how much of what lies behind still shows through each sample of a pixel, from
// 0 to fullTransmittance. The sample i is at [i%16][i/16], so that one shift of a mask brings a row's
// bits to the signs of sixteen lanes.
type transmittance [16][16]int16

const (
	transmittanceShift = 14
	fullTransmittance  = 1 << transmittanceShift
)

// A mixture is a sum of colours whose weights, of 15 bits, add up to about 1.
type mixture struct {
	even, odd Color
	left      uint32 // the weight of what is still transparent
}

// add puts a colour behind what is there, where a weight of it shows.
func (m *mixture) add(c Color, weight uint32) {
	weight = min(weight, m.left)
	m.even += c & evenChannels * Color(weight)
	m.odd += c >> 16 & evenChannels * Color(weight)
	m.left -= (weight*c.alpha() + one/2) >> 16
}

func (m *mixture) color() Color {
	// Rounding may take a channel just past its greatest value.
	channels := func(sum Color) Color { return min(sum&0xffffffff>>15, 0xffff) | min(sum>>47, 0xffff)<<32 }
	return channels(m.even) | channels(m.odd)<<16
}

// mean returns the mean of the samples of a pixel that has a list.
func (s *Stack) mean(p pixelValue) Color {
	switch {
	case p.list&onBlock != 0:
		s.expand(&s.scratch[0], p)
		return s.scratch[0].mean()
	case p.list.depth() == 1:
		f := &s.fragments[p.list.index()]
		return p.color.over(f.Color.times(f.Mask.count() << (16 - sampleShift)).over(f.under))
	case p.list.depth() == 2:
		f := &s.fragments[p.list.index()]
		g := &s.fragments[f.rest.index()]
		without, with := f.under.over(g.under), f.under.over(g.Color.over(g.under))
		upper, lower, both := Color(f.Mask.count()), Color(g.Mask.count()), Color(f.Mask.And(g.Mask).count())
		var sum total
		sum = sum.add(without, samples-upper-lower+both).add(with, lower-both)
		return p.color.over(sum.add(f.Color.over(without), upper-both).add(f.Color.over(with), both).mean())
	}
	// From the front to the back, only the transmittance differs between samples, and not the colour.
	absorb(s.fragments, p.list, &s.transmittance, &s.lit)
	mix := mixture{left: 1 << 15}
	mix.add(p.color, mix.left)
	through := one - p.color.alpha() // the colours that lie on every sample
	for l := p.list; l != 0; {
		f := &s.fragments[l.index()]
		mix.add(f.Color, uint32(uint64(s.lit[l.depth()])*uint64(through)>>(transmittanceShift+sampleShift+1)))
		mix.add(f.under, mix.left)
		through, l = uint32(uint64(through)*uint64(one-f.under.alpha())>>16), f.rest
	}
	return mix.color()
}

// absorbGo stores, by depth, the transmittance that reaches the samples of each fragment of a list
// through the fragments above it.
func absorbGo(fragments []fragment, l list, transmittance *transmittance, lit *[maxDepth + 1]uint32) {
	for i := range samples {
		transmittance[i%16][i/16] = fullTransmittance
	}
	for l != 0 {
		f := &fragments[l.index()]
		sum, alpha := int32(0), int32(f.Color>>49)
		for i := range f.Mask.each {
			v := &transmittance[i%16][i/16]
			sum += int32(*v)
			*v -= int16((int32(*v)*alpha + 1<<14) >> 15)
		}
		lit[l.depth()], l = uint32(sum), f.rest
	}
}

func (b *block) mean() Color {
	var sum total
	for _, c := range b {
		sum = sum.add(c, 1)
	}
	return sum.mean()
}

// A total is a sum of the colours of samples, two channels to a word.
type total struct{ even, odd Color }

func (t total) add(c, count Color) total {
	return total{t.even + c&evenChannels*count, t.odd + c>>16&evenChannels*count}
}

func (t total) mean() Color {
	const half = samples / 2 * (1<<32 + 1)
	return (t.even+half)>>sampleShift&evenChannels | (t.odd+half)>>sampleShift&evenChannels<<16
}
