package font

import (
	"cmp"
	"math"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// Metrics are a font's measures in ems. All are positive in an ordinary font,
// and one that the font lacks has a usual value.
type Metrics struct {
	Ascent, Descent, LineGap float64
	XHeight, CapHeight       float64
	// The positions are of the lines' top edges: below the baseline for an
	// underline, above it for a strike-through.
	UnderlinePosition, UnderlineThickness float64
	StrikePosition, StrikeThickness       float64
	// The offsets are down for a subscript and up for a superscript.
	SubscriptOffset, SubscriptSize     float64
	SuperscriptOffset, SuperscriptSize float64
}

// Metrics returns the font's measures.
func (f *Font) Metrics() Metrics { return f.metrics() }

func (f *Font) readMetrics() Metrics {
	t := f.face.tables
	os2, post, mvar := t["OS/2"], t["post"], t["MVAR"]
	store, deltas := newStore(mvar.Follow(mvar.U16(10)), f.coords), map[string]float64{}
	for i := range mvar.Count(12, mvar.U16(8), mvar.U16(6)) {
		record := mvar.From(12 + i*mvar.U16(6))
		deltas[record.Tag(0)] = store.delta(record.U16(4), record.U16(6))
	}
	read := func(table sfnt.Data, at int, tag string) float64 {
		return (float64(table.I16(at)) + deltas[tag]) / f.face.unitsPerEm
	}
	positive := func(v, otherwise float64) float64 { return cmp.Or(max(v, 0), otherwise) }

	const useTypoMetrics = 0x80
	lines := t["hhea"].Slice(4, 6)
	if typo := os2.Slice(68, 6); typo.I16(0) != 0 && (os2.U16(62)&useTypoMetrics != 0 || lines.I16(0) == 0) {
		lines = typo
	}
	m := Metrics{Ascent: read(lines, 0, "hasc"), Descent: math.Abs(read(lines, 2, "hdsc")), LineGap: max(read(lines, 4, "hlgp"), 0)}
	if m.Ascent <= 0 {
		m.Ascent, m.Descent = 0.8, 0.2
	}
	m.XHeight = read(os2, 86, "xhgt")
	if m.XHeight <= 0 {
		m.XHeight = positive(-f.letterBounds('x').Min.Y, 0.5)
	}
	m.CapHeight = read(os2, 88, "cpht")
	if m.CapHeight <= 0 {
		m.CapHeight = positive(-f.letterBounds('H').Min.Y, 0.7)
	}
	m.UnderlinePosition = cmp.Or(-read(post, 8, "undo"), 0.1)
	m.UnderlineThickness = positive(read(post, 10, "unds"), 0.05)
	m.StrikeThickness = positive(read(os2, 26, "strs"), m.UnderlineThickness)
	m.StrikePosition = positive(read(os2, 28, "stro"), (m.XHeight+m.StrikeThickness)/2)
	m.SubscriptOffset, m.SubscriptSize = positive(read(os2, 16, "sbyo"), 0.15), positive(read(os2, 12, "sbys"), 0.65)
	m.SuperscriptOffset, m.SuperscriptSize = positive(read(os2, 24, "spyo"), 0.35), positive(read(os2, 20, "spys"), 0.65)
	return m
}

// HasVerticalMetrics reports whether the font gives its glyphs advances for vertical text.
func (f *Font) HasVerticalMetrics() bool {
	return f.face.tables["vhea"].U16(34) > 0 && f.face.tables["vmtx"] != nil
}

// A direction of writing, which has its own three tables of advances.
type direction bool

const horizontal, vertical direction = false, true

func (d direction) tags() (header, metrics, variations string) {
	if d == vertical {
		return "vhea", "vmtx", "VVAR"
	}
	return "hhea", "hmtx", "HVAR"
}

// record returns a glyph's advance and side bearing at the default instance.
func (d direction) record(t sfnt.Tables, glyph int) (advance, bearing int) {
	header, tag, _ := d.tags()
	return metricRecord(t[tag], t[header].U16(34), glyph)
}

// metricRecord reads a table in which only the first glyphs, up to long, have their own advance.
func metricRecord(metrics sfnt.Data, long, glyph int) (advance, bearing int) {
	if glyph < long {
		return metrics.U16(4 * glyph), metrics.I16(4*glyph + 2)
	}
	return metrics.U16(4*long - 4), metrics.I16(2*long + 2*glyph)
}

// advances returns a function that gives a glyph's advance in whole font units.
func (f *Font) advances(d direction) func(glyph int) int {
	header, metricsTag, tag := d.tags()
	t := f.face.tables
	table, metrics, long := t[tag], t[metricsTag], t[header].U16(34)
	store := newStore(table.Follow(table.U32(4)), f.coords)
	return func(glyph int) int {
		advance, _ := metricRecord(metrics, long, glyph)
		if f.strike != 0 && d == horizontal {
			return f.strikeAdvance(glyph, advance)
		}
		if store.regions != nil {
			return max(advance+round(store.mapped(table.Follow(table.U32(8)), glyph)), 0)
		}
		if f.coords == nil || t["gvar"] == nil {
			return advance
		}
		var g *trueTypeGlyph
		err := f.face.inPlace(func() (err error) {
			g, err = (&trueTypeLoader{face: f.face, coords: f.coords}).load(glyph, 0)
			return err
		})
		switch {
		case err != nil:
			return advance
		case d == vertical:
			return max(round(g.phantoms[2].Y-g.phantoms[3].Y), 0)
		}
		return max(round(g.phantoms[1].X-g.phantoms[0].X), 0)
	}
}

// Advance implements display.Font.
func (f *Font) Advance(glyph uint32) float64 {
	if glyph >= uint32(f.face.glyphCount) {
		return 0
	}
	return f.ems(f.advance()(int(glyph)))
}

// ems converts a distance from font units. In a strike it is a whole number of pixels.
func (f *Font) ems(units int) float64 {
	ems := float64(units) / f.face.unitsPerEm
	if f.strike != 0 {
		return math.Round(ems*float64(f.strike)) / float64(f.strike)
	}
	return ems
}
