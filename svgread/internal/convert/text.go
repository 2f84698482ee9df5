package convert

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// What text costs.
const (
	// For a span's clip or mask, which is repeated for each span inside it.
	scopeNodes = 8
	// For shaping a character again.
	reshapingSteps = 200
	// For searching all the fonts in vain.
	missingSteps = 500
)

// layout returns the clusters of a text element.
func (o *object) layout() []typeset.Cluster {
	if o.clusters == nil {
		var t typeset.Text
		o.addText(&t)
		if !o.fresh {
			o.c.Budget.Spend(budget.Steps, reshapingSteps*int64(t.Len()+1))
		}
		o.clusters = t.Layout(o.c.Budget)
		for _, c := range o.clusters {
			if c.Glyphs[0].ID == 0 {
				o.c.Budget.Spend(budget.Steps, missingSteps)
			}
		}
	}
	return o.clusters
}

func (c *converter) addSpan(t *typeset.Text, a attributes, track *typeset.Track) {
	n := a.node
	if !c.Budget.Enter() {
		return
	}
	defer c.Budget.Leave()
	span := &typeset.Span{Node: n, Style: a.style, Face: c.faceOf(n, a.style.Text), Track: track,
		Length: a.sizeOr("textLength", -1), Stretches: a.is("lengthAdjust", "spacingAndGlyphs", "spacing")}
	if n.Name != "textPath" && n.Name != "a" && !strings.HasPrefix(n.Name, "flow") {
		span.X, span.Y, span.DX, span.DY = a.lengths("x"), a.lengths("y"), a.lengths("dx"), a.lengths("dy")
		span.Rotate, _ = parsed(a, "rotate", svgvalue.Numbers)
	}
	for i, degrees := range span.Rotate {
		span.Rotate[i] = svgvalue.Radians(degrees)
	}
	t.Open(span)
	defer t.Close()
	if n.Name == "tref" {
		if target := c.find(n, href(n)); target != nil && target.Doc == n.Doc {
			target.Walk(func(inner *dom.Node) { c.addCharacters(t, inner) })
		}
		return
	}
	for child := n.FirstChild; child != nil; child = child.Next {
		if child.Name == dom.Text {
			if n.Name != "flowRoot" && n.Name != "flowDiv" {
				c.addCharacters(t, child)
			}
		} else if c.visit(child) && c.isInline(child) && c.applies(child) {
			c.addInline(t, c.attributesOf(child, c.computeStyle(child, a.style), path.Rect{Max: a.whole}))
		}
	}
	if n.Name == "flowPara" || n.Name == "flowLine" {
		t.Break()
	}
}

func (c *converter) addCharacters(t *typeset.Text, n *dom.Node) {
	count := int64(utf8.RuneCountInString(n.Text))
	if c.visit(n) && c.Budget.SpendOnText(count, int64(t.Len())+count) {
		t.Add(n.Text)
	}
}

// isInline reports whether n can add to the text that it stands in.
func (c *converter) isInline(n *dom.Node) bool {
	switch n.Name {
	case "tspan", "tref", "a", "altGlyph", "flowDiv", "flowPara", "flowSpan", "flowLine":
		return true
	case "textPath":
		outer := n.Parent
		if outer.Name == "a" {
			outer = outer.Parent
		}
		if outer.Name == "text" {
			return true
		}
	default:
		if !c.drawable(n) {
			return false
		}
	}
	c.warn(n, scene.Invalid, "a <%s> cannot stand inside a <%s> and is left out", n.Name, n.Parent.Name)
	return false
}

func (c *converter) addInline(t *typeset.Text, a attributes) {
	if a.style.NotDisplayed {
		return
	}
	if a.node.Name != "textPath" {
		c.addSpan(t, a, nil)
	} else if track := a.track(); track != nil {
		c.addSpan(t, a, track)
	} else {
		t.Skip()
	}
}

func (a attributes) lengths(name string) []float64 {
	list, _ := parsed(a, name, a.units().Lengths)
	values := make([]float64, len(list))
	for i, l := range list {
		values[i] = limited(l.Of(a.wholeFor(name)))
	}
	return values
}

// measureSteps is what measuring a path costs for each of its points.
const measureSteps = 50

// track returns the path of a textPath element, or nil if it has none.
func (a attributes) track() *typeset.Track {
	c := a.c
	p, scale := a.pathData(a.text("path")), 1.0
	if p.Empty() {
		n := c.find(a.node, href(a.node), "path", "rect", "circle", "ellipse", "line", "polyline", "polygon")
		if n == nil || !c.visit(n) {
			return nil
		}
		target := c.attributesOf(n, c.styleOf(n), path.Rect{Max: a.whole})
		p = target.shape()
		m := target.transform("transform", func(style.Box) path.Rect { return p.Bounds() })
		if p.Empty() || !usable(m) {
			return nil
		}
		p = p.Transform(m)
		scale = target.distanceScale(p)
	}
	if !c.Budget.Spend(budget.Steps, measureSteps*int64(len(p.Points()))) {
		return nil
	}
	if a.is("side", "right", "left") {
		p = p.Reverse()
	}
	if a.is("method", "stretch", "align") {
		c.warn(a.node, scene.Unsupported, `method="stretch" is not supported: glyphs keep their shapes`)
	}
	measure := p.Measure()
	offset, _ := parsed(a, "startOffset", a.units().Length)
	offset.Px = float64(offset.Px * scale)
	return &typeset.Track{Measure: measure, Offset: offset.Of(measure.Length())}
}

func (o *object) drawText(cv canvas) {
	clusters := o.layout()
	if cv.scene == nil {
		for i := range clusters {
			c := &clusters[i]
			cv.include(c.Cell().Transform(c.Frame()), strokeReach(c.Span.Style, cv))
		}
		return
	}
	for own := range typeset.BySpan(clusters) {
		if o.c.Budget.Err() == nil {
			o.drawSpan(cv, own)
		}
	}
}

// drawSpan draws neighbouring clusters of one element.
func (o *object) drawSpan(cv canvas, clusters []typeset.Cluster) {
	span := clusters[0].Span
	if span.Style.Hidden {
		return
	}
	opacity := 1.0
	var cutting []*typeset.Span
	for s := span; s.Parent != nil && o.c.Budget.Spend(budget.Steps, 4); s = s.Parent {
		opacity *= s.Style.Opacity
		if s.Style.ClipPath != (style.Clip{}) || s.Style.Mask.URL != "" || s.Style.Filters != nil {
			cutting = append(cutting, s)
		}
		if url := linkOf(s.Node); url != "" {
			var area path.Rect
			for i := range clusters {
				area = area.Union(clusters[i].Cell().Transform(clusters[i].Frame()))
			}
			cv.link(area, url)
		}
	}
	for _, err := range span.Face.Fonts.Damaged {
		o.c.warn(span.Node, scene.MissingResource, "%v", err)
	}
	plain := func(span *typeset.Span, alpha float64) {
		cv.aliasedIf(o.style.Text.Aliased, func() {
			o.decorate(cv, clusters, style.Underline, alpha)
			o.decorate(cv, clusters, style.Overline, alpha)
			o.drawGlyphs(cv, span, runsOf(clusters), alpha)
			o.decorate(cv, clusters, style.LineThrough, alpha)
		})
	}
	draw := func(alpha float64) { o.shadowedText(cv, span, alpha, plain) }
	o.insideSpans(cv, cutting, func() {
		if opacity < 1 && !span.Style.Stroke.IsNone() {
			cv.scene.Layer(opacity, scene.BlendNormal, func() { draw(1) })
		} else {
			draw(opacity)
		}
	})
}

// insideSpans calls draw within the clips, masks and filters of spans. Their bounding box
// is that of the whole text.
func (o *object) insideSpans(cv canvas, spans []*typeset.Span, draw func()) {
	if len(spans) == 0 {
		draw()
	} else if s := spans[0].Style; o.c.Budget.Spend(budget.DrawnNodes, scopeNodes) {
		o.c.clipped(cv.scene, o.c.clipOf(o, s.ClipPath, path.Affine{}), func() {
			o.maskFor(s).apply(cv.scene, func() {
				o.filtered(cv.scene, s, func() { o.insideSpans(cv, spans[1:], draw) })
			})
		})
	}
}

// textOutline returns the glyphs and decorations of a text element as one path.
func (o *object) textOutline() *path.Path {
	visible := slices.DeleteFunc(o.layout(), func(c typeset.Cluster) bool { return c.Span.Style.Hidden })
	o.clusters = nil
	p := new(path.Path)
	for _, run := range runsOf(visible) {
		if o.c.canOutline(run) {
			p.Append(run.Outline().Transform(run.transform))
		}
	}
	for own := range typeset.BySpan(visible) {
		for _, line := range []style.Lines{style.Underline, style.Overline, style.LineThrough} {
			outline, _ := o.c.decoration(own, line)
			p.Append(outline)
		}
	}
	return p
}
