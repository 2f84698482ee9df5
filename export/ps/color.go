package ps

import (
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
)

// setColor sets the colour that shows where a paint lies. Transparency is worked out in
// RGB, so the paint keeps its own inks only if nothing has changed it.
func (c *canvas) setColor(shows rgba, p display.Paint) {
	if v := shows.rounded(); v == p.Color {
		c.setInk(c.Ink.Paint(p))
	} else {
		c.setInk(c.Ink.Mixed(v))
	}
}

func (c *canvas) setInk(v ink.Color) {
	if shortest := ink.Shortest(v, c.Ink.Channels()); shortest != c.state.color {
		c.state.color = shortest
		c.out = append(syntax.AppendChannels(c.out, v[:shortest.Channels]...), [...]string{1: "g\n", 3: "C\n", 4: "K\n"}[shortest.Channels]...)
	}
}
