package text

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Font is one face of a family and, if it is variable, one setting of its
// axes. It never changes, and is safe to share between goroutines. The methods
// of a nil *Font describe the default, Go Regular.
type Font struct{ font *font.Font }

func wrap(f *font.Font) *Font { return &Font{f} }

// loaded returns nil for a font that was not loaded.
func (f *Font) loaded() *font.Font {
	if f == nil {
		return nil
	}
	return f.font
}

// ParseFont reads a TrueType, OpenType, WOFF or WOFF2 font, or the first font of
// a collection. It copies data.
func ParseFont(data []byte) (*Font, error) {
	f, err := font.ParseFirst(bytes.Clone(data))
	if err != nil {
		return nil, fmt.Errorf("text.ParseFont: %w", err)
	}
	return wrap(f), nil
}

// ParseFonts is [ParseFont] for all the fonts of a collection, such as a .ttc file.
func ParseFonts(data []byte) ([]*Font, error) {
	parsed, err := font.Parse(bytes.Clone(data))
	if err != nil {
		return nil, fmt.Errorf("text.ParseFonts: %w", err)
	}
	fonts := make([]*Font, len(parsed))
	for i, f := range parsed {
		fonts[i] = wrap(f)
	}
	return fonts, nil
}

// LoadFont is [ParseFont] for a file.
func LoadFont(name string) (*Font, error) {
	file, err := os.Open(name)
	return load("text.LoadFont", name, file, err)
}

// LoadFontFS is [ParseFont] for a file of a file system.
func LoadFontFS(fsys fs.FS, name string) (*Font, error) {
	if fsys == nil {
		return nil, errors.New("text.LoadFontFS: the file system is nil")
	}
	file, err := fsys.Open(name)
	return load("text.LoadFontFS", name, file, err)
}

func load(call, name string, file fs.File, openErr error) (*Font, error) {
	data, err := collection.ReadFile(file, openErr)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", call, err)
	}
	f, err := font.ParseFirst(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %s: %w", call, name, err)
	}
	return wrap(f), nil
}

func (f *Font) get() *font.Font {
	if f.loaded() == nil {
		return (*collection.Set)(nil).Select(collection.Query{}).Primary()
	}
	return f.loaded()
}

// unwrap keeps a nil for a font that was not loaded, for the caller to report.
func unwrap(fonts []*Font) []*font.Font {
	inner := make([]*font.Font, len(fonts))
	for i, f := range fonts {
		inner[i] = f.loaded()
	}
	return inner
}

// Family returns the name of the font's family, such as "Noto Sans".
func (f *Font) Family() string { return f.get().Description().Family }

// Name returns the font's PostScript name, such as "NotoSans-Bold", followed by
// the value of any axis that is not at its default.
func (f *Font) Name() string { return f.get().Name() }

// Metrics are a font's measures at some size, as distances from the baseline.
// All are positive in an ordinary font.
type Metrics struct {
	Ascent, Descent    float64
	LineGap            float64 // between one line's descent and the next one's ascent
	XHeight, CapHeight float64
}

// Metrics returns the font's measures at a size.
func (f *Font) Metrics(size float64) Metrics {
	m := f.get().Metrics()
	return Metrics{float64(m.Ascent * size), float64(m.Descent * size), float64(m.LineGap * size),
		float64(m.XHeight * size), float64(m.CapHeight * size)}
}

// A GlyphID is the number of a glyph in a font. Glyph 0, .notdef, stands for a
// missing character.
type GlyphID uint32

// GlyphCount returns the number of glyphs in the font.
func (f *Font) GlyphCount() int { return f.get().GlyphCount() }

// Glyph returns the glyph for a character on its own, before any shaping, and
// whether the font has one.
func (f *Font) Glyph(r rune) (GlyphID, bool) {
	id := f.get().Characters().Glyph(r)
	return GlyphID(id), id != 0
}

// GlyphPath returns a glyph's outline at a size, with its origin at (0, 0) and y
// down, to be filled by the non-zero rule. It keeps the font's own control
// points: quadratic for TrueType and cubic for CFF.
func (f *Font) GlyphPath(id GlyphID, size float64) (*path.Path, error) {
	inner := f.get()
	if err := errors.Join(inner.Check(uint32(id)), checkSize(size)); err != nil {
		return nil, fmt.Errorf("text.Font.GlyphPath: %w", err)
	}
	return inner.Outline(uint32(id)).Transform(path.Scale(size, size)), nil
}

// GlyphAdvance returns how far a glyph moves the pen at a size, before kerning.
func (f *Font) GlyphAdvance(id GlyphID, size float64) float64 {
	return float64(f.get().Advance(uint32(id)) * size)
}

// Palettes returns the number of palettes of a colour font, for [Style] to choose from.
func (f *Font) Palettes() int { return f.get().Palettes() }

// An Axis is one dimension of a variable font.
type Axis struct {
	Tag               string // such as "wght"
	Name              string // such as "Weight"
	Min, Default, Max float64
}

// Axes returns the axes of a variable font.
func (f *Font) Axes() []Axis {
	var axes []Axis
	for _, a := range f.get().Description().Axes {
		axes = append(axes, Axis(a))
	}
	return axes
}

// Vary returns the font with some of its axes, named by their tags, set to other
// values. A value beyond an axis's range is clamped to it.
func (f *Font) Vary(values map[string]float64) (*Font, error) {
	d := f.get().Description()
	var variations []font.Variation
	for _, tag := range slices.Sorted(maps.Keys(values)) {
		if _, ok := d.Axis(tag); !ok {
			return nil, fmt.Errorf("text.Font.Vary: the font %s has no axis %q", f.Name(), tag)
		}
		if !fp.Finite(values[tag]) {
			return nil, fmt.Errorf("text.Font.Vary: the value %g for %q is not finite", values[tag], tag)
		}
		variations = append(variations, font.Variation{Tag: tag, Value: values[tag]})
	}
	return wrap(f.get().Vary(variations...)), nil
}

// Instances returns the names of a variable font's named instances.
func (f *Font) Instances() []string {
	var names []string
	for _, instance := range f.get().Instances() {
		names = append(names, instance.Name)
	}
	return names
}

// Instance returns the font at one of its named instances, such as "Semi Bold".
// Case does not matter.
func (f *Font) Instance(name string) (*Font, error) {
	for _, instance := range f.get().Instances() {
		if strings.EqualFold(instance.Name, name) {
			return wrap(f.get().Vary(instance.Variations...)), nil
		}
	}
	return nil, fmt.Errorf("text.Font.Instance: the font %s has no instance %q, only %q", f.Name(), name, f.Instances())
}
