package pdf

import (
	"cmp"
	"fmt"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/images/icc"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// colors returns the converter for content of a tint. The greys of a mask are no inks,
// and must reach the file as they are.
func (d *document) colors(tint paint.Tint) *ink.Converter {
	switch {
	case tint == paint.Untinted:
		return d.Ink
	case d.Ink.Converts():
		return &ink.Converter{Model: colorspace.Gray}
	}
	return new(ink.Converter)
}

// isolatedGroup returns the entry that isolates content of a tint.
func (d *document) isolatedGroup(tint paint.Tint) string {
	return "/Group<</S/Transparency/I true/CS" + ink.DeviceSpace(d.colors(tint).Channels()) + ">>"
}

// solid sets a paint of one colour.
func (c *canvas) solid(r role, p display.Paint) {
	c.setAlpha(p.Color.A)
	p.Color = c.tint.Color(p.Color)
	colors := c.colors(c.tint)
	c.setInk(r, colors.Paint(p), colors.Channels())
}

func (c *canvas) setInk(r role, v ink.Color, channels int) {
	shortest := ink.Shortest(v, channels)
	if c.tint == paint.Untinted && c.Ink.Model == colorspace.SRGB { // only RGB is labelled
		shortest.Channels = uint8(channels)
	}
	if shortest != c.inks[r] {
		c.inks[r] = shortest
		operator := [...][2]string{1: {"g\n", "G\n"}, 3: {"rg\n", "RG\n"}, 4: {"k\n", "K\n"}}[shortest.Channels][r]
		c.out = append(syntax.AppendChannels(c.out, v[:shortest.Channels]...), operator...)
	}
}

// profile stores an ICC profile, once.
func (d *document) profile(data []byte, channels int) ref {
	return d.share(stream(fmt.Appendf(nil, "/N %d", channels), data))
}

// appendDefaultSpace appends the resource that labels the RGB of a stream, if that is wanted.
func (d *document) appendDefaultSpace(resources []byte) []byte {
	if d.Ink.Model != colorspace.SRGB {
		return resources
	}
	if d.srgb == 0 {
		d.srgb = d.profile(icc.SRGB(), 3)
	}
	return fmt.Appendf(resources, "/ColorSpace<</DefaultRGB[/ICCBased %v]>>", d.srgb)
}

// appendOutputIntent tells a catalog what the colours mean, if that is known or required.
func (d *document) appendOutputIntent(catalog []byte) []byte {
	name, data, channels, standard := icc.SRGBName, icc.SRGB(), 3, "GTS_PDFX"
	if p := d.Ink.Profile; p != nil {
		name, data, channels = cmp.Or(syntax.Shortened(p.Description()), "Custom"), p.Data(), p.Channels()
	} else if !d.archival {
		return catalog
	}
	if d.archival {
		standard = "GTS_PDFA1"
	}
	catalog = appendText(append(catalog, "/OutputIntents[<</Type/OutputIntent/S/"+standard+"/OutputConditionIdentifier"...), name)
	return fmt.Appendf(appendText(append(catalog, "/Info"...), name), "/DestOutputProfile %v>>]", d.profile(data, channels))
}

// groupOps writes the operations of a group. A blend mode gives other colours when it works
// on greys or inks, so there the area that one covers is cut out and drawn in RGB.
func (c *canvas) groupOps(f geometry.Frame, ops []display.Op) {
	var area path.Rect
	if c.tint == paint.Untinted && c.Ink.Converts() {
		area = blendedArea(f, ops)
	}
	if area.Empty() {
		c.ops(f, ops)
		return
	}
	end := len(ops)
	for !ops[end-1].Blends() {
		end--
	}
	around := f.Surround().Path()
	around.Append(area.Path())
	c.clipped(geometry.Shape{Path: around, Rule: path.EvenOdd, Decimals: f.Decimals}, func() { c.ops(f, ops[:end]) })
	// The bitmap overlaps the cut by a pixel, which hides the seam.
	overlap := area.Outset(scene.Inch / c.DPI).Intersect(f.Visible)
	c.RasterizeArea(f, ops[:end], overlap, "blend modes work only in RGB", c.picture)
	c.ops(f, ops[end:])
}

// blendedArea returns a box, in output space, around the layers that blend with their group.
func blendedArea(f geometry.Frame, ops []display.Op) (area path.Rect) {
	for i := range ops {
		switch op := &ops[i]; {
		case !op.Blends():
		case op.Kind == display.Clip:
			area = area.Union(blendedArea(f.Within(op), op.Group.Ops))
		case op.Kind == display.Place:
			area = area.Union(blendedArea(f.Inline(op), op.List.Ops))
		default:
			area = area.Union(f.Area(op))
		}
	}
	return area
}
