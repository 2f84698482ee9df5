package convert

import (
	"slices"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/clippath"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/geometry"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

type clipKey struct {
	node      *dom.Node
	viewport  path.Rect
	transform path.Affine
}

// clipOf returns the region of a clip-path for o, with its user space mapped by m.
func (c *converter) clipOf(o *object, clip style.Clip, m path.Affine) *clippath.Region {
	if clip.Box != style.NoBox {
		return o.basicShape(clip, m)
	}
	if clip.URL == "" {
		return nil
	}
	n := o.findEffect(clip.Reference, "clipPath")
	if n == nil || !c.Enter(n, dom.Drawing) {
		return nil
	}
	defer c.Leave(n, dom.Drawing)
	key := clipKey{n, o.canvas.viewport, m}
	r := c.clips[key]
	if r == nil {
		measured := o.measured
		r = c.clipPath(n, o, m)
		if o.measured == measured { // so it does not depend on the object's box
			c.clips[key] = r
		}
	}
	return r
}

func (c *converter) clipPath(n *dom.Node, o *object, m path.Affine) *clippath.Region {
	s := c.StyleOf(n)
	a := c.Element(n, s, o.canvas.viewport)
	var toUser path.Affine
	if a.Is("clipPathUnits", document.BoundingBox, document.UserSpace) {
		toUser = document.FromUnit(o.box(style.FillBox))
	}
	toUser = toUser.Then(a.Transform("transform", nil))
	var pieces []*clippath.Region
	if c.Visit(n) {
		for child := range n.Elements() {
			if piece := c.clipPiece(c.prepare(child, s, o.canvas.viewport, nil), toUser.Then(m)); piece != nil {
				pieces = append(pieces, piece)
			}
		}
	}
	return c.joiner.Union(pieces, c.Budget).Restrict(c.clipOf(o, s.ClipPath, m))
}

// clipPiece returns what a child of a clipPath adds to it, or nil.
func (c *converter) clipPiece(o *object, m path.Affine) (r *clippath.Region) {
	if o == nil {
		return nil
	}
	m = o.transform.Then(m)
	switch {
	case !document.Usable(m):
	case o.outline != nil && !o.Style.Hidden:
		if slices.Contains([]string{"rect", "circle", "ellipse"}, o.Node.Name) {
			r = clippath.Convex(o.outline, m)
		} else {
			r = clippath.New(o.outline.Transform(m), o.Style.ClipRule)
		}
	case o.Node.Name == "text":
		r = clippath.New(o.textOutline().Transform(m), path.NonZero)
	case o.Node.Name == "use" && o.user == nil:
		if target := c.Find(o.Node, document.Href(o.Node)); target != nil {
			r = c.clipPiece(c.prepare(target, o.Style, o.canvas.viewport, o), m)
		}
	case o.outline == nil:
		c.Warn(o.Node, scene.Invalid, "a <%s> cannot be part of a clip path and is ignored", o.Node.Name)
	}
	if r == nil {
		return nil
	}
	return r.Restrict(c.clipOf(o, o.Style.ClipPath, m))
}

// basicShape returns the region of a clip-path such as "circle(40%) fill-box".
func (o *object) basicShape(clip style.Clip, m path.Affine) *clippath.Region {
	if !o.c.Budget.Spend(budget.Steps, int64(len(clip.Shape))) {
		return nil
	}
	p, rule, ok := geometry.BasicShape(o.Element, clip.Shape, o.box(clip.Box), m)
	if !ok {
		o.c.Invalid(o.Node, "clip-path", clip.Shape)
		return nil
	}
	return clippath.New(p, rule)
}
