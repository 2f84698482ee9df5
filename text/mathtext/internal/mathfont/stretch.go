package mathfont

import (
	"iter"
	"math"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Direction is one in which a glyph can grow.
type Direction bool

// The directions.
const (
	Vertical   Direction = false
	Horizontal Direction = true
)

func (g *Glyph) construction(d Direction) sfnt.Data {
	table := g.Font.variants
	coverage, first := table.U16(2), 0
	if d == Horizontal {
		coverage, first = table.U16(4), table.U16(6)
	}
	i, ok := covered(table.Follow(coverage), g.ID)
	if !ok {
		return nil
	}
	return table.Follow(table.U16(10 + 2*(first+i)))
}

// Variants yields g and then its larger forms, in order of size.
func (g *Glyph) Variants(d Direction) iter.Seq[*Glyph] {
	return func(yield func(*Glyph) bool) {
		const most = 64 // real fonts have up to 16
		c := g.construction(d)
		more := yield(g)
		for i := 0; more && i < c.Count(4, min(c.U16(2), most), 4); i++ {
			if id := uint32(c.U16(4 + 4*i)); id != g.ID {
				more = yield(g.Font.glyph(id))
			}
		}
	}
}

// An Assembly is a glyph built from parts, which starts at the origin and runs up or to
// the right. It is one outline, since parts that were drawn as glyphs would be darker
// where they overlap.
type Assembly struct {
	Outline *path.Path // with y down
	Length  float64
	// Advance, Height and Depth are the largest among the parts.
	Advance, Height, Depth float64
}

type part struct {
	glyph            *Glyph
	start, end, size float64 // the first two are its connectors, which may overlap a neighbour
	extender         bool
}

func (g *Glyph) parts(d Direction) []part {
	const most = 16 // real fonts have up to 5
	f, c := g.Font, g.construction(d)
	table := c.Follow(c.U16(0))
	parts := make([]part, table.Count(6, min(table.U16(4), most), 10))
	for i := range parts {
		record := table.From(6 + 10*i)
		parts[i] = part{f.glyph(uint32(record.U16(0))), f.ems(record.U16(2)), f.ems(record.U16(4)), f.ems(record.U16(6)), record.U16(8)&1 != 0}
	}
	return parts
}

// Assemble builds g at a size, or as little above it as the parts allow. It has no
// outline if the font has none for g, and reports false if it would need more parts than limit.
func (g *Glyph) Assemble(d Direction, size float64, limit int) (a Assembly, ok bool) {
	parts, overlap := g.parts(d), g.Font.ems(g.Font.variants.U16(0))
	fixed, step := overlap, 0.0 // the size without extenders, and what one of each adds
	for _, p := range parts {
		if p.extender {
			step += p.size - overlap
		} else {
			fixed += p.size - overlap
		}
	}
	if step <= 0 {
		return a, true
	}
	repeats := max(math.Ceil((size-fixed)/step), 0)
	if !(repeats*float64(len(parts)) <= float64(limit)) {
		return a, false
	}
	var row []part
	for _, p := range parts {
		n := 1
		if p.extender {
			n = int(repeats)
		}
		for range n {
			row = append(row, p)
		}
	}
	// Each connection takes up the excess in proportion to how much further it can overlap.
	slack := func(i int) float64 { return max(min(row[i-1].end, row[i].start)-overlap, 0) }
	total := 0.0
	for i := 1; i < len(row); i++ {
		total += slack(i)
	}
	share := 0.0
	if total > 0 {
		share = min((fixed+float64(repeats*step)-size)/total, 1)
	}
	a.Outline = new(path.Path)
	start, from := 0.0, math.Inf(-1)
	for i, p := range row {
		a.Length = start + p.size
		next, to := a.Length, math.Inf(1)
		if i+1 < len(row) {
			next -= overlap + float64(share*slack(i+1))
			to = float64((next + a.Length) / 2)
		}
		a.add(p.glyph, d, start, from, to)
		start, from = next, to
	}
	return a, true
}

// add places a part at start, and keeps what lies between from and to. The parts meet
// in straight stems, so moving the points that lie beyond back to a cut is enough to make it.
func (a *Assembly) add(g *Glyph, d Direction, start, from, to float64) {
	a.Advance, a.Height, a.Depth = max(a.Advance, g.Advance), max(a.Height, g.Height), max(a.Depth, g.Depth)
	for segment := range g.Font.Outline(g.ID).Segments() {
		for i, p := range segment.Points {
			if d == Horizontal {
				segment.Points[i].X = fp.Clamp(start+p.X, from, to)
			} else {
				segment.Points[i].Y = -fp.Clamp(start+g.Depth-p.Y, from, to)
			}
		}
		a.Outline.AppendSegment(segment)
	}
}
