package display

import "github.com/casteljau/casteljau/path"

// A Font is one face at one instance of its variation axes. Its values are
// comparable, and its methods are safe for concurrent use.
type Font interface {
	Info() FontInfo
	// Outline returns a glyph in ems, with y down and the origin on the
	// baseline, to be filled non-zero. The caller must not change it.
	Outline(glyph uint32) *path.Path
	// Advance returns a glyph's own horizontal advance, in ems.
	Advance(glyph uint32) float64
}

// A GridFont is a font that can fit its glyphs to pixels.
type GridFont interface {
	Font
	// Box returns the bounds of the control points of a glyph's outline.
	Box(glyph uint32) path.Rect
	// Fitted is Outline, with heights and level stems moved onto the rows of a grid that has
	// size pixels to the em. No point moves by more than two pixels.
	Fitted(glyph uint32, size float64) *path.Path
	// StrikeSize returns the pixels to the em of glyphs that are made of pixels, or 0.
	StrikeSize() int
}

// FontInfo is what a document needs to describe a font.
type FontInfo struct {
	Name       string // the PostScript name, as the font gives it
	Family     string
	Generic    string // the nearest generic family of CSS
	Weight     int    // as in CSS
	Italic     bool
	UnitsPerEm int
	// In ems from the baseline; all are positive in an ordinary font.
	Ascent, Descent, CapHeight float64
	// Restricted is set if the font's licence forbids embedding a subset of its outlines.
	Restricted bool
}

// A Run is glyphs of one font, size and direction, in visual order.
type Run struct {
	Font        Font
	Size        float64 // of an em, in user space; positive
	Glyphs      []Glyph
	Text        string // in logical order
	RightToLeft bool
	// Label describes a run that has no Text because its glyphs are not a line of
	// characters. A formula has its source here, on the first of its runs.
	Label string

	// Slant leans each glyph to the right by this share of its height.
	Slant float64
	// Bold is set if a stroke of the run's contours, recorded before it, thickens it.
	Bold bool
	// Unhinted is set if other ink must fit the glyphs exactly, so that they cannot be moved to pixels.
	Unhinted bool
}

// A Glyph is one glyph of a run.
type Glyph struct {
	ID    uint32
	At    path.Point // its origin, in user space
	Angle float64    // its rotation about At
	// Text is the characters of the glyph's cluster, in logical order, on the
	// first glyph of the cluster, and empty on the others.
	Text string
}

// Transform returns the map from the outline of the i-th glyph to user space.
func (r *Run) Transform(i int) path.Affine {
	g := &r.Glyphs[i]
	shear := 0 - float64(r.Slant*r.Size)
	if g.Angle == 0 {
		return path.Matrix(r.Size, 0, shear, r.Size, g.At.X, g.At.Y)
	}
	return path.Matrix(r.Size, 0, shear, r.Size, 0, 0).Then(path.Rotate(g.Angle)).Then(path.Translate(g.At.X, g.At.Y))
}
