// Package glyphs draws glyphs that another library has laid out, as text that
// vector formats embed and readers can search.
package glyphs

import (
	"fmt"
	"unicode/utf8"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/interop/internal/report"
	"github.com/casteljau/casteljau/scene"
)

// A Run is glyphs of one size and direction.
type Run = display.Run

// A Glyph is one glyph of a run.
type Glyph = display.Glyph

// FontInfo is what a document needs to describe a font.
type FontInfo = display.FontInfo

// Draw paints a run in the font f, and warns of glyphs that are missing or
// cannot be read. Errors name the call.
func (f *Font) Draw(s *scene.Scene, call string, run Run, paint scene.Paint) {
	for _, g := range run.Glyphs {
		if r, _ := utf8.DecodeRuneInString(g.Text); g.ID == 0 && g.Text != "" {
			report.Warn(s, scene.MissingGlyph, fmt.Sprintf("the font %s has no glyph for %#U", f.info.Name, r))
		} else if err := f.glyph(g.ID).err; err != nil {
			report.Warn(s, scene.Unsupported, fmt.Sprintf("glyph %d of the font %s is left out: %v", g.ID, f.info.Name, err))
		}
	}
	if run.Font = f; len(run.Glyphs) > 0 && run.Size != 0 {
		if run.Size > 0 {
			s.Fill(nil, display.PaintedRun{Color: paint, Call: call, Run: &run})
		} else {
			report.Fail(s, call, fmt.Errorf("the font size is %g", run.Size))
		}
	}
}
