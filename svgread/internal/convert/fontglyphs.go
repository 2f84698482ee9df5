package convert

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"sync"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// A GlyphReader draws the glyphs of an OpenType-SVG font outside any document. It is a
// font.SVGReader.
type GlyphReader struct {
	Limits  budget.Amounts // for each glyph
	Explain func(error) error

	mutex sync.Mutex
	c     *converter // which keeps the font's documents, as one may hold thousands of glyphs
}

// Glyph returns a glyph in ems.
func (r *GlyphReader) Glyph(f *font.Font, id uint32, foreground color.NRGBA) (*scene.Scene, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.c == nil {
		var config Config
		config.Budget = budget.New(context.Background(), r.Limits)
		r.c = newConverter(config)
		r.c.blends, r.c.pageScale = true, 1 // there is no second pass, so any group may need isolating
	}
	c := r.c
	c.Budget.Left = r.Limits
	c.startPass()
	cv := canvas{}.blank(0, 0)
	n, err := c.readSVGGlyph(f, id)
	if n != nil {
		em := float64(f.Info().UnitsPerEm)
		c.drawSVGGlyph(cv, n, em, foreground, path.Scale(1/em, 1/em))
	} else if err == nil {
		err = fmt.Errorf("its document has no element with the id glyph%d", id)
	}
	cv.scene.Warn(c.Warnings()...)
	if c.Budget.Err() != nil || c.Warnings() != nil {
		r.c = nil // a converter reports a fault only once, and the next glyph may have it too
	}
	err = cmp.Or(c.Budget.Err(), err, cv.scene.Err())
	if err != nil {
		return nil, r.Explain(err)
	}
	return cv.scene, nil
}
