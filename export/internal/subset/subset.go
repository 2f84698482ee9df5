// Package subset builds the fonts that PDF and PostScript files embed.
//
// A subset is made from glyph outlines alone, so one route serves TrueType, CFF
// and variable fonts. It is a simple font of at most 255 glyphs with one-byte
// codes; a font that needs more gets several subsets. It has no hints.
package subset

import (
	"crypto/sha256"
	"fmt"
	"iter"
	"math"
	"strings"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// maxGlyphs is what a CFF encoding can count. Code 0 stays unused.
const maxGlyphs = 255

// A Set collects the glyphs of one document. The zero value is empty.
type Set struct {
	fonts   []*Font
	filling map[source]*Font
	chars   map[use]Char
}

// A source is a font on one grid.
type source struct {
	font  display.Font
	units int
}

// A use is a glyph with a meaning. A glyph that stands for two texts gets two
// codes, so that each can be copied.
type use struct {
	font  display.Font
	glyph uint32
	parts string // in place of glyph, what [Set.Join] was given
	text  string
}

// A Char says how to show a glyph.
type Char struct {
	Font    *Font
	Code    byte
	Advance float64 // in ems, exactly as the subset has it
}

// Add returns the character that draws a glyph and is copied as text, which may
// be empty. It reports false for an outline too large or intricate for a font,
// which the caller must fill as a path.
func (s *Set) Add(font display.Font, id uint32, text string) (Char, bool) {
	return s.char(use{font: font, glyph: id, text: text}, func() (*path.Path, float64) {
		return font.Outline(id), font.Advance(id)
	})
}

// A Part is one of several glyphs that are to become one.
type Part struct {
	Glyph     uint32
	Transform path.Affine // to the ems of the whole
}

// Join is [Set.Add] for a new glyph, which has the ink of all the parts, if any,
// and an advance in ems.
func (s *Set) Join(font display.Font, parts []Part, advance float64, text string) (Char, bool) {
	key := fmt.Append(nil, round(advance*finestGrid))
	for _, p := range parts {
		key = fmt.Append(key, ";", p.Glyph)
		a, b, c, d, e, f := p.Transform.Coefficients()
		for _, v := range [...]float64{a, b, c, d, e, f} {
			key = fmt.Append(key, " ", round(v*finestGrid))
		}
	}
	return s.char(use{font: font, parts: string(key), text: text}, func() (*path.Path, float64) {
		outline := new(path.Path)
		for _, p := range parts {
			outline.Append(font.Outline(p.Glyph).Transform(p.Transform))
		}
		return outline, advance
	})
}

func (s *Set) char(key use, shape func() (outline *path.Path, advance float64)) (Char, bool) {
	c, known := s.chars[key]
	if !known {
		if s.chars == nil {
			s.chars, s.filling = map[use]Char{}, map[source]*Font{}
		}
		outline, advance := shape()
		if g, ok := newGlyph(key.font, outline, advance, key.text); ok {
			c = s.fontWithRoom(source{key.font, g.units}).add(g)
		}
		s.chars[key] = c
	}
	return c, c.Font != nil
}

func (s *Set) fontWithRoom(src source) *Font {
	f := s.filling[src]
	if f == nil || f.count == maxGlyphs {
		f = &Font{Index: len(s.fonts), Info: src.font.Info(), units: src.units}
		s.fonts, s.filling[src] = append(s.fonts, f), f
	}
	return f
}

// Fonts returns the subsets in the order of their Index.
func (s *Set) Fonts() []*Font { return s.fonts }

// A Font is one subset. Its glyphs have y up. Call its methods once the last
// glyph has been added to its Set.
type Font struct {
	Index int // among the subsets of its Set
	Info  display.FontInfo

	units  int // of its grid, to the em
	glyphs [256]*glyph
	count  int
}

func (f *Font) add(g *glyph) Char {
	code := f.freeCode(g.text)
	f.glyphs[code] = g
	f.count++
	return Char{f, code, float64(g.advance) / float64(f.units)}
}

// freeCode gives an ASCII character its own code where it can, so that the
// strings in a file stay legible.
func (f *Font) freeCode(text string) byte {
	if len(text) == 1 && text[0] >= ' ' && f.glyphs[text[0]] == nil {
		return text[0]
	}
	code := byte(128)
	for code == 0 || f.glyphs[code] != nil {
		code++
	}
	return code
}

// all yields the glyphs in the order of their codes.
func (f *Font) all() iter.Seq2[byte, *glyph] {
	return func(yield func(byte, *glyph) bool) {
		for code, g := range f.glyphs {
			if g != nil && !yield(byte(code), g) {
				return
			}
		}
	}
}

// Name returns a name such as "KQHZTA+Go-Regular", which needs no escaping in
// PDF or PostScript. The tag depends on the content, so that the subsets of two
// figures in one document do not clash.
func (f *Font) Name() string {
	hash := sha256.New()
	fmt.Fprintln(hash, f.Index, f.units)
	for code, g := range f.all() {
		fmt.Fprintf(hash, "%d %q %x\n", code, g.text, g.type2())
	}
	tag := hash.Sum(nil)[:6]
	for i, b := range tag {
		tag[i] = 'A' + b%26
	}
	name := strings.Map(func(r rune) rune {
		if r <= ' ' || r > '~' || strings.ContainsRune(`[](){}<>/%#\+`, r) {
			return -1
		}
		return r
	}, f.Info.Name)
	if name == "" {
		name = "Untitled"
	}
	const longest = 56 // with the tag, the 63 characters that CFF allows
	return string(tag) + "+" + name[:min(len(name), longest)]
}

// Widths returns the advances in ems of the codes from first on, with zero for
// those not in use.
func (f *Font) Widths() (first int, widths []float64) {
	for code, g := range f.all() {
		if widths == nil {
			first = int(code)
		}
		widths = append(widths, make([]float64, int(code)-first-len(widths))...)
		widths = append(widths, float64(g.advance)/float64(f.units))
	}
	return first, widths
}

// Bounds returns a box in ems, with y up, that holds every glyph.
func (f *Font) Bounds() path.Rect {
	box, units := f.gridBounds(), float64(f.units)
	return path.Rect{
		Min: path.Pt(float64(box[0])/units, float64(box[1])/units),
		Max: path.Pt(float64(box[2])/units, float64(box[3])/units),
	}
}

// gridBounds returns the left, bottom, right and top of the glyphs and the origin.
func (f *Font) gridBounds() (box [4]int) {
	for _, g := range f.all() {
		box = [4]int{min(box[0], g.box.Min.X), min(box[1], g.box.Min.Y), max(box[2], g.box.Max.X), max(box[3], g.box.Max.Y)}
	}
	return box
}

func round(x float64) int { return fp.Int(math.Round(x)) }
