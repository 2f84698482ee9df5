// Package svgtext reads text elements for package typeset, and turns the clusters that come
// back into glyph runs and the outlines of decorations. It draws nothing.
package svgtext

import (
	"strings"
	"unicode/utf8"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/fontface"
	"github.com/casteljau/casteljau/svgread/internal/geometry"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// What text costs.
const (
	// ReshapingSteps is for shaping a character again.
	ReshapingSteps = 200
	// MissingSteps is for searching all the fonts in vain.
	MissingSteps = 500
)

// A Reader lays out text elements.
type Reader struct {
	Docs  *document.Set
	Fonts *fontface.Selector
	// Bounds returns the box of a shape or a use in a flowRoot, and whether it is rendered.
	Bounds func(n *dom.Node, flowRoot document.Element) (path.Rect, bool)
}

// Layout returns the clusters of a text or flowRoot element. Only the first time is free.
func (r Reader) Layout(e document.Element, first bool) []typeset.Cluster {
	var t typeset.Text
	r.addText(&t, e)
	if !first {
		r.Docs.Budget.Spend(budget.Steps, ReshapingSteps*int64(t.Len()+1))
	}
	clusters := t.Layout(r.Docs.Budget)
	for _, c := range clusters {
		if c.Glyphs[0].ID == 0 {
			r.Docs.Budget.Spend(budget.Steps, MissingSteps)
		}
	}
	return clusters
}

func (r Reader) addSpan(t *typeset.Text, e document.Element, textPath *typeset.TextPath) {
	n := e.Node
	if !r.Docs.Budget.Enter() {
		return
	}
	defer r.Docs.Budget.Leave()
	span := &typeset.Span{Node: n, Style: e.Style, Face: r.Fonts.Face(n, e.Style.Text), TextPath: textPath,
		Length: e.SizeOr("textLength", -1), Stretches: e.Is("lengthAdjust", "spacingAndGlyphs", "spacing")}
	if n.Name != "textPath" && n.Name != "a" && !strings.HasPrefix(n.Name, "flow") {
		span.X, span.Y, span.DX, span.DY = e.Lengths("x"), e.Lengths("y"), e.Lengths("dx"), e.Lengths("dy")
		span.Rotate, _ = document.Parsed(e, "rotate", svgvalue.Numbers)
	}
	for i, degrees := range span.Rotate {
		span.Rotate[i] = svgvalue.Radians(degrees)
	}
	t.Open(span)
	defer t.Close()
	if n.Name == "tref" {
		if target := r.Docs.Find(n, document.Href(n)); target != nil && target.Doc == n.Doc {
			target.Walk(func(inner *dom.Node) { r.addCharacters(t, inner) })
		}
		return
	}
	for child := n.FirstChild; child != nil; child = child.Next {
		if child.Name == dom.Text {
			if n.Name != "flowRoot" && n.Name != "flowDiv" {
				r.addCharacters(t, child)
			}
		} else if r.Docs.Visit(child) && r.isInline(child) && r.Docs.Applies(child) {
			r.addInline(t, r.Docs.Element(child, r.Docs.ComputeStyle(child, e.Style), path.Rect{Max: e.PercentBase}))
		}
	}
	if n.Name == "flowPara" || n.Name == "flowLine" {
		t.Break()
	}
}

func (r Reader) addCharacters(t *typeset.Text, n *dom.Node) {
	count := int64(utf8.RuneCountInString(n.Text))
	if r.Docs.Visit(n) && r.Docs.Budget.SpendOnText(count, int64(t.Len())+count) {
		t.Add(n.Text)
	}
}

// isInline reports whether n can add to the text that it stands in.
func (r Reader) isInline(n *dom.Node) bool {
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
		if !r.Docs.Drawable(n) {
			return false
		}
	}
	r.Docs.Warn(n, scene.Invalid, "a <%s> cannot stand inside a <%s> and is left out", n.Name, n.Parent.Name)
	return false
}

func (r Reader) addInline(t *typeset.Text, e document.Element) {
	if e.Style.NotDisplayed {
		return
	}
	if e.Node.Name != "textPath" {
		r.addSpan(t, e, nil)
	} else if textPath := r.textPath(e); textPath != nil {
		r.addSpan(t, e, textPath)
	} else {
		t.Skip()
	}
}

// measureSteps is what measuring a path costs for each of its points.
const measureSteps = 50

// textPath returns the path of a textPath element, or nil if it has none.
func (r Reader) textPath(e document.Element) *typeset.TextPath {
	p, scale := geometry.PathData(e, e.Value("path")), 1.0
	if p.Empty() {
		n := r.Docs.Find(e.Node, document.Href(e.Node), "path", "rect", "circle", "ellipse", "line", "polyline", "polygon")
		if n == nil || !r.Docs.Visit(n) {
			return nil
		}
		target := r.Docs.Element(n, r.Docs.StyleOf(n), path.Rect{Max: e.PercentBase})
		p = geometry.Outline(target)
		m := target.Transform("transform", func(style.Box) path.Rect { return p.Bounds() })
		if p.Empty() || !document.Usable(m) {
			return nil
		}
		p = p.Transform(m)
		scale = geometry.DistanceScale(target, p)
	}
	if !r.Docs.Budget.Spend(budget.Steps, measureSteps*int64(len(p.Points()))) {
		return nil
	}
	if e.Is("side", "right", "left") {
		p = p.Reverse()
	}
	if e.Is("method", "stretch", "align") {
		r.Docs.Warn(e.Node, scene.Unsupported, `method="stretch" is not supported: glyphs keep their shapes`)
	}
	measure := p.Measure()
	offset, _ := document.Parsed(e, "startOffset", e.Units().Length)
	offset.Px = float64(offset.Px * scale)
	return &typeset.TextPath{Measure: measure, Offset: offset.Of(measure.Length())}
}
