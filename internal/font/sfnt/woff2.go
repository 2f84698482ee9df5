package sfnt

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/dsnet/compress/brotli"
)

// knownTags lists the tags that a WOFF2 directory names by number.
const knownTags = "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDT" +
	"EBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATH" +
	"CBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvar" +
	"gvarhstyjustlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill"

type woff2Table struct {
	tag         string
	at, size    int // in the unpacked stream
	transformed bool
}

func parseWOFF2(file Data) ([]Tables, error) {
	c := &Cursor{Data: file}
	header := c.Next(48)
	entries, size := woff2Directory(c, header.U16(12))
	members := [][]woff2Table{entries}
	if header.Tag(4) == "ttcf" {
		members = woff2Collection(c, entries)
	}
	if c.Short || len(entries) == 0 || len(members) == 0 {
		return nil, errors.New("the WOFF2 directory is cut short or damaged")
	}
	var stream Data
	if r, err := brotli.NewReader(bytes.NewReader(c.Next(header.U32(20))), nil); err == nil {
		stream = unpack(r, size)
	}
	if stream == nil {
		return nil, errors.New("the compressed WOFF2 data is cut short or damaged")
	}
	faces := make([]Tables, len(members))
	rebuilt := map[int]*glyphTables{}
	for i, tables := range members {
		var err error
		faces[i], err = woff2Face(stream, tables, rebuilt)
		if err != nil {
			return nil, err
		}
		faces[i].follow(header.Tag(4))
	}
	return faces, nil
}

func woff2Directory(c *Cursor, count int) (entries []woff2Table, size int) {
	for range count {
		flags := c.Byte()
		t := woff2Table{tag: Data(knownTags).Tag(flags & 63 * 4), at: size}
		if t.tag == "" {
			t.tag = c.Next(4).Tag(0)
		}
		// The version that means "as it is" is 3 for these two, and 0 for the rest.
		t.transformed = flags>>6 != 0
		if t.tag == "glyf" || t.tag == "loca" {
			t.transformed = flags>>6 != 3
		}
		t.size = base128(c)
		if t.transformed {
			t.size = base128(c)
		}
		size += t.size
		if c.Short || size > MaxSize {
			return nil, 0
		}
		entries = append(entries, t)
	}
	return entries, size
}

func woff2Collection(c *Cursor, entries []woff2Table) [][]woff2Table {
	c.Next(4)
	members := make([][]woff2Table, min(varUint16(c), maxFaces))
	for i := range members {
		count := varUint16(c)
		c.Next(4)
		for range count {
			index := varUint16(c)
			if c.Short || index >= len(entries) {
				return nil
			}
			members[i] = append(members[i], entries[index])
		}
	}
	return members
}

// woff2Face undoes the transforms of one face. Faces that share a glyf table
// share the result, through rebuilt.
func woff2Face(stream Data, entries []woff2Table, rebuilt map[int]*glyphTables) (Tables, error) {
	t := Tables{}
	var glyphs *glyphTables
	var packedMetrics bool
	for _, e := range entries {
		if e.size > 0 {
			t[e.tag] = stream.Slice(e.at, e.size)
		}
		switch {
		case !e.transformed || e.tag == "loca":
		case e.tag == "hmtx":
			packedMetrics = true
		case e.tag == "glyf":
			if rebuilt[e.at] == nil {
				rebuilt[e.at] = rebuildGlyphs(t["glyf"])
			}
			glyphs = rebuilt[e.at]
			if glyphs == nil {
				return nil, errors.New(`the "glyf" table of the WOFF2 font is damaged`)
			}
		default:
			return nil, fmt.Errorf("the %q table has an unknown WOFF2 transform", e.tag)
		}
	}
	if glyphs != nil {
		t["glyf"], t["loca"], t["head"] = glyphs.glyf, glyphs.loca, t["head"].WithU16(50, 1)
	}
	if packedMetrics {
		t["hmtx"] = rebuildMetrics(t)
	}
	return t, nil
}

// rebuildMetrics restores the side bearings that were left out for being equal
// to the glyphs' left edges. It returns nil for a damaged table.
func rebuildMetrics(t Tables) Data {
	c := &Cursor{Data: t["hmtx"]}
	flags, long := c.Byte(), t["hhea"].U16(34)
	advances := c.Next(2 * long)
	var hmtx Data
	for glyph := range t["maxp"].U16(4) {
		omitted := flags&2 != 0
		if glyph < long {
			hmtx, omitted = hmtx.Append16(advances.U16(2*glyph)), flags&1 != 0
		}
		if omitted {
			d, _ := t.Glyphs().At(glyph)
			hmtx = hmtx.Append16(d.I16(2))
		} else {
			hmtx = hmtx.Append16(c.Word())
		}
	}
	if c.Short {
		return nil
	}
	return hmtx
}

func base128(c *Cursor) int {
	v := 0
	for v <= MaxSize>>7 {
		b := c.Byte()
		v = v<<7 | b&127
		if b < 128 {
			return v
		}
	}
	return MaxSize + 1
}

// varUint16 reads what WOFF2 calls a 255UInt16.
func varUint16(c *Cursor) int {
	switch code := c.Byte(); code {
	case 253:
		return c.Word()
	case 254:
		return c.Byte() + 2*253
	case 255:
		return c.Byte() + 253
	default:
		return code
	}
}
