package ps

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A canvas turns a surface into the PostScript of a page or a procedure.
type canvas struct {
	*document
	out  []byte
	pile *syntax.Pile // takes the finished parts of out, for a page
	mix  mix          // from the surface's colours to those on paper
	// live is set if text is to be shown as text. Repainted glyphs are outlines,
	// or a search would find them twice.
	live bool

	state state
	saved []state
}

// A state is what is known of the interpreter's graphics state.
type state struct {
	color ink.Operand // zero if unknown
	pen   string
	// clip is the scope that this state was saved to clip to, if it was.
	clip *scope
}

func (d *document) newCanvas(m mix, live bool) *canvas {
	return &canvas{document: d, mix: m, live: live}
}

func (c *canvas) write(s string) { c.out = append(c.out, s...) }

func (c *canvas) printf(format string, args ...any) { c.out = fmt.Appendf(c.out, format, args...) }

func (c *canvas) save() {
	c.saved = append(c.saved, c.state)
	c.state.clip = nil
	c.write("q\n")
}

func (c *canvas) restore() {
	if c.state.clip != nil {
		c.state.clip.active = false
	}
	c.state, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1]
	c.write("Q\n")
}

// leave ends the clips of scopes, innermost first, until one holds m or is not
// the current step's to end. With nil it ends them all.
func (c *canvas) leave(m *mark) {
	for c.state.clip != nil && (m == nil || !c.state.clip.holds(m)) {
		c.restore()
	}
}

// enter puts the clips around m in force.
func (c *canvas) enter(m *mark) {
	c.leave(m)
	c.applyClips(m.scope.clip)
}

func (c *canvas) applyClips(s *scope) {
	if s == nil || s.active {
		return
	}
	c.applyClips(s.parent.clip)
	c.save()
	c.state.clip, s.active = s, true
	c.trace(s.parent, s.op, true, asClip)
}

// concat applies m, for coordinates up to extent, until the state is restored.
func (c *canvas) concat(m path.Affine, extent float64, decimals int) {
	if m != (path.Affine{}) {
		c.out = append(appendMatrix(c.out, m, extent, decimals), "concat\n"...)
	}
}

// under applies m for as long as draw takes, and keeps the rest of the state that it leaves.
func (c *canvas) under(m path.Affine, extent float64, decimals int, draw func()) {
	if m == (path.Affine{}) {
		draw()
		return
	}
	if at, ok := geometry.Shift(m); ok {
		c.out = append(syntax.AppendNumbers(c.out, decimals, at.X, at.Y), "V "...)
	} else {
		c.out = append(appendMatrix(c.out, m, extent, decimals), "U "...)
	}
	draw()
	c.write("X\n")
}

func appendMatrix(dst []byte, m path.Affine, extent float64, decimals int) []byte {
	return append(syntax.Trim(syntax.AppendMatrix(append(dst, '['), m, extent, decimals)), ']')
}

// surface writes the marks and bitmaps of s.
func (c *canvas) surface(s *surface) {
	bitmaps := s.bitmaps
	for _, m := range s.marks {
		if c.Stopped() {
			return
		}
		if c.mark(m); c.pile != nil {
			c.out = c.pile.Take(c.out)
		}
		for ; len(bitmaps) > 0 && bitmaps[0].end() == m.index+1; bitmaps = bitmaps[1:] {
			c.leave(nil)
			c.bitmap(s, bitmaps[0])
		}
	}
	c.leave(nil)
}

func (c *canvas) mark(m *mark) {
	switch {
	case m.method == replaced:
	case m.method == rasterized || m.invisible():
		c.hiddenText(m.scope.frame, m.scope.toSurface, m.op)
	case m.method == direct && m.flat():
		c.paint(step{region: m, mix: mix{clear: premultiply(m.op.Paint.Color)}}, c.live)
	case m.method == direct:
		c.paint(step{region: m, varying: m, mix: onto(rgba{})}, c.live)
	default:
		for i, s := range m.steps {
			c.step(s, c.live && i == 0)
		}
	}
}

func (c *canvas) step(s step, live bool) {
	switch s.action {
	case paintRegion:
		c.paint(s, live)
	case clipToRegion:
		c.enter(s.region)
		c.save()
		c.clipTo(s.region)
	case endClip:
		c.leave(nil)
		c.restore()
	}
}

// clipTo clips to the region of m. An image or a placed list needs none: every
// step within paints with it, and so stays inside its ink.
func (c *canvas) clipTo(m *mark) {
	if m.op.Kind <= display.Glyphs {
		c.trace(m.scope, m.op, m.repainted, asClip)
	}
}
