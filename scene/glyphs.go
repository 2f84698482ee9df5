package scene

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A GlyphRun is glyphs of one font, size and direction, each in its place.
type GlyphRun struct {
	Font Font
	// Size is the height of an em.
	Size float64
	// Glyphs are in visual order, from left to right.
	Glyphs []Glyph
	// Text is what the run says, in logical order.
	Text        string
	RightToLeft bool
	// AltText describes a run that has no Text, as its glyphs are not a line of
	// characters. A formula has its source here.
	AltText string
	// Slant leans each glyph to the right by this share of its height, and Bold thickens
	// its strokes by 1/32 em. They imitate faces that a family lacks.
	Slant float64
	Bold  bool
	// Unhinted keeps hinting from moving glyphs that other ink must fit exactly.
	Unhinted bool
}

// A Glyph is one glyph of a [GlyphRun].
type Glyph struct {
	ID    uint32
	At    path.Point // its origin
	Angle float64    // its rotation about At
	// Text holds the characters of a cluster, such as a ligature or a letter with
	// its accents, on the cluster's first glyph. It is empty on the others.
	Text string
}

// Transform returns the map from the outline of the i-th glyph to its place.
func (run GlyphRun) Transform(i int) path.Affine {
	if i < 0 || i >= len(run.Glyphs) {
		return path.Affine{}
	}
	one := display.Run{Size: run.Size, Slant: run.Slant, Glyphs: []display.Glyph{display.Glyph(run.Glyphs[i])}}
	return one.Transform(0)
}

// Glyphs paints a run as text, which PDF and PostScript embed and readers can search.
// With a transparent paint it can only be searched. Most programs want package text,
// which also shapes, and draws colour glyphs.
func (s *Scene) Glyphs(run GlyphRun, paint Paint) {
	const call = "scene.Glyphs"
	if !s.ok(call, run.check()) {
		return
	}
	resolved, ok := s.paint(call, paint)
	if !ok || run.Size == 0 || len(run.Glyphs) == 0 {
		return
	}
	kept := &display.Run{Font: run.Font.outlines, Size: run.Size, Glyphs: make([]display.Glyph, len(run.Glyphs)),
		Text: run.Text, RightToLeft: run.RightToLeft, Label: run.AltText, Slant: run.Slant, Bold: run.Bold, Unhinted: run.Unhinted}
	for i, g := range run.Glyphs {
		kept.Glyphs[i] = display.Glyph(g)
	}
	if font, own := run.Font.outlines.(*loadedFont); own {
		s.warnOfGlyphs(font, run.Glyphs)
	}
	s.recorder().AddRun(call, kept, resolved)
}

func (run GlyphRun) check() error {
	if run.Font.outlines == nil {
		return errors.New("the run has no font")
	}
	if font, own := run.Font.outlines.(*loadedFont); own && font.err != nil {
		return font.err
	}
	if !fp.AllFinite(run.Size, run.Slant) || run.Size < 0 {
		return fmt.Errorf("the size %g and the slant %g must be finite, and the size not negative", run.Size, run.Slant)
	}
	for _, g := range run.Glyphs {
		if !fp.AllFinite(g.At.X, g.At.Y, g.Angle) {
			return fmt.Errorf("the text %q has a position that is not finite", run.Text)
		}
	}
	return nil
}

func (s *Scene) warnOfGlyphs(font *loadedFont, glyphs []Glyph) {
	for _, g := range glyphs {
		if g.ID == 0 && g.Text != "" {
			first, _ := utf8.DecodeRuneInString(g.Text)
			s.Warn(Warning{MissingGlyph, fmt.Sprintf("the font %s has no glyph for %#U", font.info.Name, first)})
		} else if err := font.glyph(g.ID).err; err != nil {
			s.Warn(Warning{Unsupported, fmt.Sprintf("glyph %d of the font %s is left out: %v", g.ID, font.info.Name, err)})
		}
	}
}
