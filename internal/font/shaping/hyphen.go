package shaping

import "github.com/casteljau/casteljau/internal/font"

// ShowHyphen makes a soft hyphen visible, for a line that breaks at it.
func (c *Cluster) ShowHyphen(f *font.Font, size float64) {
	if id := f.Characters().Glyph('-'); id != 0 {
		c.Glyphs, c.Advance, c.Text = []Glyph{{ID: id}}, float64(f.Advance(id)*size), "-"
	}
}
