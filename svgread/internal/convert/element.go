package convert

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/html"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// An object is an element that is about to be drawn.
type object struct {
	attributes
	canvas    canvas // in the element's own user space, once drawing has begun
	transform path.Affine
	clip      *region
	user      *object           // the use element that refers to this one
	root      *root             // set for the outermost element
	outline   *path.Path        // of a shape
	clusters  []typeset.Cluster // of a text
	laidOut   *html.Label       // of a foreignObject
	extent    *extent           // nil until it is needed
	measured  int               // how often its box has been asked for
	fresh     bool              // the element is being read for the first time
	ellipse   display.Ellipse   // that the outline is, unless its radii are zero
	room      *objectRoom
}

func isShape(n *dom.Node) bool {
	switch n.Name {
	case "path", "rect", "circle", "ellipse", "line", "polyline", "polygon":
		return true
	}
	return false
}

// drawable reports whether an element draws something where it stands, and warns
// of those that would in a browser.
func (c *converter) drawable(n *dom.Node) bool {
	if n.HTML {
		return false
	}
	switch n.Name {
	case "g", "use", "text", "image", "svg", "a", "switch", "foreignObject", "flowRoot":
		return true
	case dom.Text, dom.Foreign, "defs", "symbol", "clipPath", "mask", "marker", "pattern", "linearGradient",
		"radialGradient", "stop", "filter", "style", "title", "desc", "metadata", "view", "cursor", "color-profile",
		"script", "animate", "animateColor", "animateMotion", "animateTransform", "set",
		"tspan", "textPath", "tref", "font", "font-face", "flowRegion", "flowRegionExclude":
	default:
		if isShape(n) {
			return true
		}
		c.warn(n, scene.Unsupported, "<%.40s> is not supported and is left out", n.Name)
	}
	return false
}

// applies evaluates the conditional attributes of n. The only extension is HTML and,
// as in SVG 2, requiredFeatures has no effect.
func (c *converter) applies(n *dom.Node) bool {
	if needed, ok := n.Lookup("requiredExtensions"); ok && strings.TrimSpace(needed) != "http://www.w3.org/1999/xhtml" {
		return false
	}
	wanted, ok := n.Lookup("systemLanguage")
	if !ok {
		return true
	}
	for tag := range strings.SplitSeq(wanted, ",") {
		if slices.ContainsFunc(c.Languages, func(own string) bool { return sameLanguage(own, strings.TrimSpace(tag)) }) {
			return true
		}
	}
	return false
}

// sameLanguage reports whether one tag is the other or a more general form of it.
func sameLanguage(a, b string) bool {
	a, b = strings.ToLower(a)+"-", strings.ToLower(b)+"-"
	return strings.HasPrefix(a, b) || strings.HasPrefix(b, a)
}

// newObject prepares n, or returns nil if it is not to be drawn. Where user is
// set, n is what that refers to.
func (c *converter) newObject(n *dom.Node, parent *style.Style, cv canvas, user *object) *object {
	isSymbol, fresh := user != nil && n.Name == "symbol", n.Pass != c.number
	if !c.visit(n) || !isSymbol && !c.drawable(n) || !c.applies(n) {
		return nil
	}
	o := c.spareObject()
	s := &o.room.style
	c.documents[n.Doc].cascade.ComputeInto(s, n, parent)
	if s.Borrows && user != nil {
		c.depends |= onPlace
	}
	if s.NotDisplayed && !isSymbol || cv.scene != nil && !c.Budget.Spend(budget.DrawnNodes, 1) {
		return nil
	}
	*o = object{attributes: c.attributesOf(n, s, cv.viewport), canvas: cv, user: user, fresh: fresh, room: o.room}
	if isShape(n) {
		if o.outline = o.ownShape(); o.outline == nil {
			return nil
		}
	}
	if !isSymbol {
		o.transform = o.attributes.transform("transform", o.box)
	}
	if n.Name == "use" {
		at := o.point("x", "y")
		o.transform = path.Translate(at.X, at.Y).Then(o.transform)
	}
	if cv.scene != nil {
		o.clip = c.clipOf(o, s.ClipPath, path.Affine{})
	}
	return o
}

// box returns a bounding box of the object in its own user space.
func (o *object) box(kind style.Box) path.Rect {
	if kind == style.ViewBox {
		return path.Rect{Max: o.whole}
	}
	if o.measured++; o.extent == nil {
		o.extent = new(extent)
		outer := o.c.measuring
		o.c.measuring = true
		o.drawContent(canvas{extent: o.extent, viewport: o.canvas.viewport}, 1)
		o.c.measuring = outer
	}
	if kind == style.StrokeBox {
		return o.extent.stroke
	}
	return o.extent.fill
}

// drawChildren draws the elements inside n. Neighbours with the same clip share
// it, since plotting programs repeat theirs on every mark.
func (c *converter) drawChildren(n *dom.Node, s *style.Style, cv canvas) {
	child := n.FirstChild
	next := func() (o *object) {
		for ; o == nil && child != nil && c.Budget.Err() == nil; child = child.Next {
			o = c.newObject(child, s, cv, nil)
		}
		return o
	}
	for o := next(); o != nil && c.Budget.Err() == nil; {
		clip := o.shareableClip()
		c.clipped(cv.scene, clip, func() {
			var growth forecast
			for ; o != nil && o.shareableClip() == clip; o = next() {
				if clip != nil {
					o.clip = nil
				}
				o.draw()
				c.recycle(o)
				growth.after(cv, child)
			}
		})
	}
}

func (o *object) shareableClip() *region {
	if o.c.blends || o.transform != (path.Affine{}) {
		return nil
	}
	return o.clip
}

// draw draws the object with its transform, clip, mask, opacity and blend mode.
func (o *object) draw() {
	o.canvas.transformed(o.transform, func(cv canvas) {
		if o.canvas = cv; cv.scene == nil {
			o.drawContent(cv, 1)
			return
		}
		o.warnOfUnsupported()
		s, opacity, alpha := o.style, o.style.Opacity, 1.0
		if o.paintsOnce() && s.Filters == nil { // which spares a layer, and in PostScript a bitmap
			opacity, alpha = 1, opacity
		}
		o.c.blends = o.c.blends || s.Blend != scene.BlendNormal
		isolated := s.Isolated || o.clip != nil || o.root != nil
		draw := func() { o.masked(func() { o.filtered(cv.scene, s, func() { o.drawContent(cv, alpha) }) }) }
		o.c.clipped(cv.scene, o.clip, func() {
			if opacity < 1 || s.Blend != scene.BlendNormal || o.c.blends && isolated {
				cv.scene.Layer(opacity, s.Blend, draw)
			} else {
				draw()
			}
		})
	})
}

func (c *converter) warnOfAnimation(n *dom.Node, s *style.Style) {
	if s.Animation != "" && c.documents[n.Doc].cascade.Sheet.Animates(s.Animation) {
		c.warn(n, scene.Unsupported, "animation is not supported and is ignored")
	}
}

func (o *object) warnOfUnsupported() {
	o.c.warnOfAnimation(o.node, o.style)
	if o.style.ClipRect {
		o.c.warn(o.node, scene.Unsupported, "the clip property is not supported and is ignored")
	}
}

// paintsOnce reports whether the object is a shape that covers no point twice.
func (o *object) paintsOnce() bool {
	return o.outline != nil && !o.hasMarkers() && (o.style.Fill.IsNone() || o.style.Stroke.IsNone() || o.node.Name == "line")
}

// drawContent draws the object in its user space. Only a shape has an alpha.
func (o *object) drawContent(cv canvas, alpha float64) {
	switch c, n := o.c, o.node; {
	case o.outline != nil:
		o.drawShape(cv, alpha)
	case n.Name == "text" || n.Name == "flowRoot":
		o.drawText(cv)
	case n.Name == "image":
		o.drawImage(cv)
	case c.enter(n):
		defer c.leave(n)
		switch n.Name {
		case "use":
			o.drawUse(cv)
		case "svg", "symbol":
			o.drawViewport(cv)
		case "foreignObject":
			o.drawForeignObject(cv)
		case "switch":
			o.drawSwitch(cv)
		default:
			c.drawChildren(n, o.style, cv)
		}
		if url := linkOf(n); url != "" && cv.scene != nil {
			cv.link(o.box(style.StrokeBox), url)
		}
	}
}

func (o *object) drawSwitch(cv canvas) {
	for child := range o.node.Elements() {
		if o.c.applies(child) && o.c.drawable(child) {
			if chosen := o.c.newObject(child, o.style, cv, nil); chosen != nil {
				if cv.scene != nil && chosen.yieldsToFallback() {
					continue
				}
				chosen.draw()
			}
			return
		}
		o.c.visit(child)
	}
}
