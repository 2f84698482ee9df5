package sfnt

import "image"

// Glyphs is a table of per-glyph data with its array of offsets.
type Glyphs struct {
	Data, Offsets Data
	Long          bool // offsets have 32 bits, rather than 16 that are halved
}

// Glyphs returns the glyf table.
func (t Tables) Glyphs() Glyphs { return Glyphs{t["glyf"], t["loca"], t["head"].U16(50) != 0} }

// At returns one glyph's data, and whether its offsets are valid.
func (g Glyphs) At(glyph int) (Data, bool) {
	start, end, found := 2*g.Offsets.U16(2*glyph), 2*g.Offsets.U16(2*glyph+2), g.Offsets.Has(2*glyph, 4)
	if g.Long {
		start, end, found = g.Offsets.U32(4*glyph), g.Offsets.U32(4*glyph+4), g.Offsets.Has(4*glyph, 8)
	}
	return g.Data.Slice(start, end-start), found && g.Data.Has(start, end-start)
}

// glyphTables is a glyf table and its loca table, which has long offsets.
type glyphTables struct{ glyf, loca Data }

// glyphStreams is the glyf table as WOFF2 transforms it: one stream for each
// kind of value.
type glyphStreams struct {
	contours, points, flags, glyphs, composites, boxes, instructions Cursor
}

// rebuildGlyphs undoes WOFF2's transform, but for the hinting instructions,
// which nothing here runs. It returns nil for a damaged table.
func rebuildGlyphs(table Data) *glyphTables {
	var s glyphStreams
	streams := []*Cursor{&s.contours, &s.points, &s.flags, &s.glyphs, &s.composites, &s.boxes, &s.instructions}
	c := &Cursor{Data: table}
	header := c.Next(36)
	for i, stream := range streams {
		stream.Data = c.Next(header.U32(8 + 4*i))
	}
	count := header.U16(4)
	hasBox := s.boxes.Next((count + 31) / 32 * 4)
	out := &glyphTables{loca: Data{}.Append32(0)}
	for glyph := range count {
		var box Data
		if hasBox.U8(glyph/8)&(0x80>>(glyph%8)) != 0 {
			box = s.boxes.Next(8)
		}
		if contours := s.contours.Next(2).I16(0); contours > 0 {
			out.glyf = s.appendSimple(out.glyf, contours, box)
		} else if contours < 0 {
			out.glyf = s.appendComposite(out.glyf, box)
		}
		out.loca = out.loca.Append32(len(out.glyf))
		for _, stream := range streams {
			if stream.Short || len(out.glyf) > MaxSize {
				return nil
			}
		}
	}
	if c.Short {
		return nil
	}
	return out
}

func (s *glyphStreams) appendSimple(glyf Data, contours int, box Data) Data {
	var ends, flags, xs, ys Data
	count := 0
	for range contours {
		count += varUint16(&s.points)
		ends = ends.Append16(count - 1)
	}
	var at, low, high image.Point
	for i, flag := range s.flags.Next(count) {
		step := triplet(int(flag&127), &s.glyphs)
		at = at.Add(step)
		if i == 0 {
			low, high = at, at
		}
		low, high = image.Pt(min(low.X, at.X), min(low.Y, at.Y)), image.Pt(max(high.X, at.X), max(high.Y, at.Y))
		flags, xs, ys = append(flags, ^flag>>7), xs.Append16(step.X), ys.Append16(step.Y)
	}
	s.instructions.Next(varUint16(&s.glyphs))
	if box == nil {
		box = box.Append16(low.X, low.Y, high.X, high.Y)
	}
	glyf = append(append(glyf.Append16(contours), box...), ends...).Append16(0)
	return append(append(append(glyf, flags...), xs...), ys...)
}

// triplet decodes the step to a point. The code gives the signs, the number of
// bytes, and the high bits of each coordinate.
func triplet(code int, c *Cursor) image.Point {
	var x, y int
	switch {
	case code < 10:
		return image.Pt(0, signed(code, code/2<<8+c.Byte()))
	case code < 20:
		return image.Pt(signed(code, (code-10)/2<<8+c.Byte()), 0)
	case code < 84:
		high, low := (code-20)/4, c.Byte()
		x, y = 1+high/4<<4+low>>4, 1+high%4<<4+low&15
	case code < 120:
		high := (code - 84) / 4
		x = 1 + high/3<<8 + c.Byte()
		y = 1 + high%3<<8 + c.Byte()
	case code < 124:
		both := c.Next(3).U24(0)
		x, y = both>>12, both&0xfff
	default:
		x = c.Word()
		y = c.Word()
	}
	return image.Pt(signed(code, x), signed(code>>1, y))
}

func signed(code, v int) int {
	if code&1 == 0 {
		return -v
	}
	return v
}

func (s *glyphStreams) appendComposite(glyf, box Data) Data {
	const wordArguments, scale, more, scaleXY, matrix, instructions = 0x1, 0x8, 0x20, 0x40, 0x80, 0x100
	s.boxes.Short = s.boxes.Short || box == nil // a composite must state its box
	glyf = append(glyf.Append16(-1), box...)
	hinted := false
	for flags := more; flags&more != 0; {
		flags = s.composites.Word()
		size := 4 + 2*(flags&wordArguments)
		switch {
		case flags&scale != 0:
			size += 2
		case flags&scaleXY != 0:
			size += 4
		case flags&matrix != 0:
			size += 8
		}
		hinted = hinted || flags&instructions != 0
		glyf = append(glyf.Append16(flags&^instructions), s.composites.Next(size)...)
	}
	if hinted {
		s.instructions.Next(varUint16(&s.glyphs))
	}
	return glyf
}
