// Package colr paints the colour glyphs of a COLR table, version 0 or 1, as
// scenes.
package colr

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"sort"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A Font is what painting needs of one instance of a font.
type Font struct {
	COLR, CPAL sfnt.Data
	Palette    int
	UnitsPerEm float64
	Outline    func(glyph uint32) *path.Path // in ems, with y down
	Delta      func(index int) float64       // of a variable value
}

// Limits on the graph of paints, which may have a cycle or double at each level.
const (
	maxDepth = 64
	maxWork  = 1 << 16
)

// The formats of paint. The format after a solid, a gradient or a transform is
// the same with variable values.
const (
	formatLayers     = 1
	formatSolid      = 2
	formatLinear     = 4
	formatRadial     = 6
	formatSweep      = 8
	formatGlyph      = 10
	formatColorGlyph = 11
	formatTransform  = 12
	formatTranslate  = 14
	formatScale      = 16
	formatUniform    = 20
	formatRotate     = 24
	formatSkew       = 28
	formatComposite  = 32
)

type painter struct {
	Font
	foreground  color.NRGBA
	tinted      bool
	depth, work int
	err         error
}

// A context is where a paint lands.
type context struct {
	scene *scene.Scene
	m     path.Affine // from the paint's font units to the scene's ems
	// shape bounds the paint. It has not been made a clip, so that a plain paint
	// can fill it instead.
	shape *path.Path
	loose bool // shape is only a box around the clips in force
}

// Paint returns a glyph in ems with y down, or nil if it is not a colour glyph,
// and whether the foreground colour went into it.
func Paint(f Font, glyph int, foreground color.NRGBA) (s *scene.Scene, tinted bool, err error) {
	if f.CPAL.U16(4) == 0 {
		return nil, false, nil
	}
	p := &painter{Font: f, foreground: foreground}
	const reach = 8 // ems; bounds a glyph that does not bound itself
	c := context{scene.New(0, 0), path.Scale(1/f.UnitsPerEm, -1/f.UnitsPerEm), path.Rectangle(-reach, -reach, 2*reach, 2*reach), true}
	if !p.colorGlyph(c, glyph) && !p.plainLayers(c.scene, glyph) {
		return nil, false, nil
	}
	if err := errors.Join(p.err, c.scene.Err()); err != nil {
		return nil, false, err
	}
	return c.scene, p.tinted, nil
}

// find returns the first of the sorted records whose 16-bit key is at least
// glyph. The key lies keyAt bytes into a record.
func find(records sfnt.Data, count, size, keyAt, glyph int) sfnt.Data {
	count = records.Count(0, count, size)
	i := sort.Search(count, func(i int) bool { return records.U16(i*size+keyAt) >= glyph })
	if i == count {
		return nil
	}
	return records.Slice(i*size, size)
}

// plainLayers paints a glyph of version 0.
func (p *painter) plainLayers(s *scene.Scene, glyph int) bool {
	record := find(p.COLR.Follow(p.COLR.U32(4)), p.COLR.U16(2), 6, 0, glyph)
	if record == nil || record.U16(0) != glyph {
		return false
	}
	layers := p.COLR.Follow(p.COLR.U32(8)).Slice(4*record.U16(2), 4*record.U16(4))
	if layers == nil {
		p.fail("its layers are out of range")
	}
	for at := 0; at < len(layers) && p.spend(1); at += 4 {
		s.Fill(p.outline(layers.U16(at)), p.color(layers.U16(at+2), 1))
	}
	return true
}

// colorGlyph paints a glyph of version 1.
func (p *painter) colorGlyph(c context, glyph int) bool {
	list := p.COLR.Follow(p.COLR.U32(14))
	record := find(list.From(4), list.U32(0), 6, 0, glyph)
	if p.COLR.U16(0) == 0 || record == nil || record.U16(0) != glyph {
		return false
	}
	root := list.Follow(record.U32(2))
	clips := p.COLR.Follow(p.COLR.U32(22))
	clip := find(clips.From(5), clips.U32(1), 7, 2, glyph)
	if clip == nil || clip.U16(0) > glyph {
		p.paint(c, root)
		return true
	}
	box := clips.Follow(clip.U24(4))
	v := p.values(box.From(1), "wwww", box.U8(0) == 2)
	p.paintWithin(c, path.Rectangle(v[0], v[1], v[2]-v[0], v[3]-v[1]).Transform(c.m), root)
	return true
}

// clipped calls draw with the context's shape in force as a clip.
func (c context) clipped(draw func(context)) {
	if c.loose {
		draw(c)
		return
	}
	shape := c.shape
	box := shape.Bounds().Outset(0.25) // its edges must not share a pixel with the clip's
	c.shape, c.loose = box.Path(), true
	c.scene.Clip(shape, func() { draw(c) })
}

func (p *painter) paintWithin(c context, shape *path.Path, paint sfnt.Data) {
	c.clipped(func(c context) {
		c.shape, c.loose = shape, false
		p.paint(c, paint)
	})
}

func (p *painter) paint(c context, d sfnt.Data) {
	p.depth++
	defer func() { p.depth-- }()
	if !p.spend(1) {
		return
	}
	switch format := d.U8(0); {
	case format == formatLayers:
		list := p.COLR.Follow(p.COLR.U32(18))
		first, count := d.U32(2), d.U8(1)
		if first+count > list.Count(4, list.U32(0), 4) {
			p.fail("its layers are out of range")
			return
		}
		c.clipped(func(c context) {
			for i := range count {
				p.paint(c, list.Follow(list.U32(4+4*(first+i))))
			}
		})
	case format&^1 == formatSolid:
		c.scene.Fill(c.shape, p.color(d.U16(1), p.values(d.From(3), "f", format&1 != 0)[0]))
	case format >= formatLinear && format < formatGlyph:
		c.scene.Fill(c.shape, p.gradient(d, c.m))
	case format == formatGlyph:
		toUnits := path.Scale(p.UnitsPerEm, -p.UnitsPerEm)
		p.paintWithin(c, p.outline(d.U16(4)).Transform(toUnits.Then(c.m)), d.Follow(d.U24(1)))
	case format == formatColorGlyph:
		p.colorGlyph(c, d.U16(1))
	case format >= formatTransform && format < formatComposite:
		c.m = p.transform(d).Then(c.m)
		p.paint(c, d.Follow(d.U24(1)))
	case format == formatComposite:
		c.clipped(func(c context) {
			composite(c.scene, c.shape, d.U8(4), p.group(c, d.Follow(d.U24(1))), p.group(c, d.Follow(d.U24(5))))
		})
	default:
		p.fail(fmt.Sprintf("it has a paint of the unknown format %d", format))
	}
}

// group returns a paint as a scene of its own.
func (p *painter) group(c context, paint sfnt.Data) *scene.Scene {
	c.scene = scene.New(0, 0)
	p.paint(c, paint)
	return c.scene
}

func (p *painter) transform(d sfnt.Data) path.Affine {
	format, variable := d.U8(0)&^1, d.U8(0)&1 != 0
	switch format {
	case formatTransform:
		v := p.values(d.Follow(d.U24(4)), "xxxxxx", variable)
		return path.Matrix(v[0], v[1], v[2], v[3], v[4], v[5])
	case formatTranslate:
		v := p.values(d.From(4), "ww", variable)
		return path.Translate(v[0], v[1])
	}
	// The rest come in pairs, of which the second has a centre.
	kind, fields := format&^3, "f"
	if kind == formatScale || kind == formatSkew {
		fields = "ff"
	}
	n := len(fields)
	if format != kind {
		fields += "ww"
	}
	v := append(p.values(d.From(4), fields, variable), 0, 0)
	var m path.Affine
	switch kind {
	case formatScale, formatUniform:
		m = path.Scale(v[0], v[n-1])
	case formatRotate:
		m = path.Rotate(v[0] * math.Pi)
	default:
		m = path.Skew(-v[0]*math.Pi, v[1]*math.Pi)
	}
	return path.Translate(-v[n], -v[n+1]).Then(m).Then(path.Translate(v[n], v[n+1]))
}

// values reads a field for each letter: w for a signed word, u for an unsigned
// one, f for a 2.14 number, x for a 16.16 number, and i for an index, which
// never varies. The index of the first delta follows variable fields.
func (p *painter) values(d sfnt.Data, fields string, variable bool) []float64 {
	c := &sfnt.Cursor{Data: d}
	values, units := make([]float64, len(fields)), make([]float64, len(fields))
	for i, field := range fields {
		switch units[i] = 1; field {
		case 'u', 'i':
			values[i] = float64(c.Word())
		case 'x':
			values[i], units[i] = float64(c.Next(4).Int(0, 4)), 1<<16
		case 'f':
			values[i], units[i] = float64(c.Next(2).I16(0)), 1<<14
		default:
			values[i] = float64(c.Next(2).I16(0))
		}
	}
	index := c.U32(0)
	for i, field := range fields {
		if variable && field != 'i' && index <= sfnt.MaxSize {
			values[i] += p.Delta(index)
			index++
		}
		values[i] /= units[i]
	}
	if c.Short {
		p.fail("a paint is cut short")
	}
	return values
}

// color returns an entry of the palette, with its alpha scaled.
func (p *painter) color(index int, alpha float64) color.NRGBA {
	c := p.foreground
	if index == 0xffff {
		p.tinted = true
	} else if bgra := p.CPAL.Slice(p.CPAL.U32(8)+4*(p.CPAL.U16(12+2*p.Palette)+index), 4); bgra != nil && index < p.CPAL.U16(2) {
		c = color.NRGBA{R: bgra[2], G: bgra[1], B: bgra[0], A: bgra[3]}
	} else {
		p.fail("a colour is not in the palette")
	}
	c.A = uint8(fp.MulAdd(float64(c.A), fp.Clamp(alpha, 0, 1), 0.5))
	return c
}

func (p *painter) outline(glyph int) *path.Path {
	outline := p.Outline(uint32(glyph))
	p.spend(len(outline.Points()) / 16)
	return outline
}

// spend counts work, and reports whether painting may go on.
func (p *painter) spend(work int) bool {
	p.work += work
	if p.work > maxWork || p.depth > maxDepth {
		p.fail("its paints nest or repeat without end")
	}
	return p.err == nil
}

func (p *painter) fail(cause string) {
	if p.err == nil {
		p.err = errors.New(cause)
	}
}
