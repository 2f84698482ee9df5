package colr

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

type stop struct {
	offset float64
	color  color.NRGBA
}

// A colorLine has sorted stops at any offsets, where a scene wants 0 to 1.
type colorLine struct {
	stops  []stop
	spread scene.Spread
}

func (p *painter) gradient(d sfnt.Data, m path.Affine) scene.Paint {
	variable := d.U8(0)&1 != 0
	line := p.colorLine(d.Follow(d.U24(1)), variable)
	if len(line.stops) == 0 {
		return color.Transparent
	}
	switch d.U8(0) &^ 1 {
	case formatLinear:
		v := p.values(d.From(4), "wwwwww", variable)
		return line.linear(path.Pt(v[0], v[1]), path.Pt(v[2], v[3]), path.Pt(v[4], v[5]), m)
	case formatRadial:
		v := p.values(d.From(4), "wwuwwu", variable)
		return line.radial(path.Pt(v[0], v[1]), v[2], path.Pt(v[3], v[4]), v[5], m)
	}
	v := p.values(d.From(4), "wwff", variable)
	// The angles are in half turns, less one.
	return line.sweep(path.Pt(v[0], v[1]), float64((v[2]+1)/2), float64((v[3]+1)/2), m)
}

func (p *painter) colorLine(d sfnt.Data, variable bool) colorLine {
	var line colorLine
	if extend := scene.Spread(d.U8(0)); extend <= scene.Reflect {
		line.spread = extend
	}
	size := 6
	if variable {
		size = 10
	}
	for i := 0; i < d.U16(1) && p.spend(1); i++ {
		v := p.values(d.From(3+i*size), "fif", variable)
		line.stops = append(line.stops, stop{v[0], p.color(int(v[1]), v[2])})
	}
	slices.SortStableFunc(line.stops, func(a, b stop) int { return cmp.Compare(a.offset, b.offset) })
	if n := len(line.stops); n > 0 && line.stops[0].offset == line.stops[n-1].offset {
		if n > 1 && line.spread != scene.Pad {
			return colorLine{} // there is no interval to repeat
		}
		line.stops, line.spread = append(line.stops, stop{line.stops[0].offset + 1, line.stops[n-1].color}), scene.Pad
	}
	return line
}

func (l colorLine) ends() (first, last float64) {
	return l.stops[0].offset, l.stops[len(l.stops)-1].offset
}

// period returns the length after which the colours repeat, if they do.
func (l colorLine) period() float64 {
	first, last := l.ends()
	if l.spread == scene.Reflect {
		return float64(2 * (last - first))
	}
	return last - first
}

// between returns the stops for the part of the endless line from one offset to
// another, as offsets from 0 to 1.
func (l colorLine) between(from, to float64) []scene.Stop {
	if from > to {
		stops := l.between(to, from)
		slices.Reverse(stops)
		for i := range stops {
			stops[i].Offset = 1 - stops[i].Offset
		}
		return stops
	}
	all := l.unrolled(from, to)
	out := []scene.Stop{{Color: colorAt(all, from)}}
	for _, s := range all {
		if s.offset >= from && s.offset <= to {
			out = append(out, scene.Stop{Offset: fp.Clamp((s.offset-from)/(to-from), 0, 1), Color: s.color})
		}
	}
	if last := out[len(out)-1]; last.Offset < 1 {
		out = append(out, scene.Stop{Offset: 1, Color: colorAt(all, to)})
	}
	return out
}

// unrolled repeats the stops until they cover a range, within reason.
func (l colorLine) unrolled(from, to float64) []stop {
	const maxStops = 4096
	first, last := l.ends()
	if l.spread == scene.Pad {
		return l.stops
	}
	var all []stop
	for n := fp.Int(math.Floor((from - first) / (last - first))); len(all) < maxStops; n++ {
		start := fp.MulAdd(float64(n), last-first, first)
		if start >= to && len(all) > 0 {
			break
		}
		for i, s := range l.stops {
			along := s.offset - first
			if l.spread == scene.Reflect && n&1 != 0 {
				s = l.stops[len(l.stops)-1-i]
				along = last - s.offset
			}
			s.offset = start + along
			if len(all) > 0 {
				s.offset = max(s.offset, all[len(all)-1].offset) // despite rounding
			}
			all = append(all, s)
		}
	}
	return all
}

func colorAt(stops []stop, offset float64) color.NRGBA {
	i := slices.IndexFunc(stops, func(s stop) bool { return s.offset >= offset })
	if i < 0 {
		return stops[len(stops)-1].color
	}
	if i == 0 {
		return stops[0].color
	}
	a, b := stops[i-1], stops[i]
	return display.Mix(a.color, b.color, (offset-a.offset)/(b.offset-a.offset))
}

// linear runs from p0 to p1, with each colour on a line parallel to p0 p2.
func (l colorLine) linear(p0, p1, p2 path.Point, m path.Affine) scene.Paint {
	along, across := p1.Sub(p0), p2.Sub(p0)
	first, last := l.ends()
	return scene.LinearGradient{From: path.Pt(first, 0), To: path.Pt(last, 0), Stops: l.between(first, last), Spread: l.spread,
		Transform: path.Matrix(along.X, along.Y, across.X, across.Y, p0.X, p0.Y).Then(m)}
}

func (l colorLine) radial(c0 path.Point, r0 float64, c1 path.Point, r1 float64, m path.Affine) scene.Paint {
	if c0 == c1 && r0 == r1 || r0 == r1 && r0 < 0 {
		return color.Transparent
	}
	from, to := l.ends()
	// A scene's circles cannot have a negative radius, so take a part of the
	// line where they have none: one period, or all that is not padding.
	if min(fp.Lerp(r0, r1, from), fp.Lerp(r0, r1, to)) < 0 {
		tip := r0 / (r0 - r1)
		length := max(math.Abs(from-tip), math.Abs(to-tip))
		if l.spread != scene.Pad {
			length = l.period()
		}
		from, to = tip, tip+length
		if r1 < r0 {
			from, to = tip-length, tip
		}
	}
	g := scene.RadialGradient{Center: c0.Lerp(c1, to), Radius: max(fp.Lerp(r0, r1, to), 0),
		FocusRadius: max(fp.Lerp(r0, r1, from), 0), Stops: l.between(from, to), Spread: l.spread, Transform: m}
	g.FocusOffset = c0.Lerp(c1, from).Sub(g.Center)
	if first, last := l.ends(); l.spread == scene.Reflect && (from != first || to != last) {
		g.Spread = scene.Repeat // the period holds both directions
	}
	return g
}

// sweep has the offsets 0 and 1 at start and end, in turns from the x axis. Only
// the first turn is painted.
func (l colorLine) sweep(center path.Point, start, end float64, m path.Affine) scene.Paint {
	g := scene.SweepGradient{Center: center, Transform: m}
	switch {
	case start != end:
		g.Stops = l.between(start/(start-end), (start-1)/(start-end))
	case l.spread == scene.Pad:
		edge := fp.Clamp(start, 0, 1)
		g.Stops = []scene.Stop{{Offset: edge, Color: l.stops[0].color}, {Offset: edge, Color: l.stops[len(l.stops)-1].color}}
	default:
		return color.Transparent
	}
	return g
}
