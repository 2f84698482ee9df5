package svg

import (
	"unicode"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// named is [canvas.blending] with a group for each name. Such a group isolates nothing.
func (c *canvas) named(f geometry.Frame, q display.Sequence, clips []id) {
	for name, section := range q.Sections {
		switch {
		case name == "":
			c.blending(f, section.Ops, clips)
		case c.depth > maxDepth/2: // the rest is kept for groups that change the picture
			c.Fail(c.Report.Warn(scene.Unsupported, "names nest too deeply for SVG readers, so the innermost are left out"))
			c.blending(f, section.Ops, clips)
		default:
			c.startNamed(name)
			c.inside(func() { c.named(f, section, clips) })
		}
	}
}

// startNamed opens a group. Its name is its id if it can be: no other has it, and it is a
// name in XML's sense. Otherwise it is the label of a layer, as Inkscape writes one.
func (c *canvas) startNamed(name string) {
	c.raw("<g")
	taken := c.names[name]
	c.names[name] = isXMLName(name)
	if taken || !c.names[name] {
		c.attribute("xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape")
		c.attribute("inkscape:groupmode", "layer").attribute("inkscape:label", name)
		return
	}
	c.attribute("id", c.namePrefix+name)
}

func isXMLName(name string) bool {
	for i, r := range name {
		starts := unicode.IsLetter(r) || r == '_'
		follows := unicode.IsDigit(r) || r == '-' || r == '.'
		if !starts && (i == 0 || !follows) {
			return false
		}
	}
	return true
}
