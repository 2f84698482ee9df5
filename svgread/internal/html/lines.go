package html

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// lines is the content of a box that holds text and inline elements.
type lines struct {
	host    Host
	text    typeset.Text
	inlines []*inline // in document order, each at the ID of its span
	current *inline
	indents bool // it has the first line of its block
	flow    *typeset.Flow
	set     []line
	truncation
	ellipsis typeset.Line
}

// A line has its clusters at their places in its box, but for rounding.
type line struct {
	typeset.Line
	top     float64
	inlines []*inline // of all the lines
	// baselines holds that of each anchor, from the top of the box.
	baselines map[*inline]float64
}

func (b *builder) newLines(block openElement) *lines {
	l := &lines{host: b.host, text: typeset.Text{HTML: true}}
	l.open(b, block, true)
	return l
}

// finish returns the box of the lines.
func (l *lines) finish(b *builder) *box {
	for l.current.parent != nil {
		l.close(false)
	}
	l.flow = l.text.Flow(b.budget)
	l.findBoxed()
	l.shapeEllipsis(b.budget)
	made := b.anonymous(l.current.node, l.current.style, "block")
	made.content = l
	for _, in := range l.inlines {
		if in.atom != nil {
			made.children = append(made.children, in.atom)
		}
	}
	return made
}

func (l *lines) indent(b *box, width float64) float64 {
	if !l.indents {
		return 0
	}
	return snap(b.style.Text.Indent.Of(width))
}

func (l *lines) widths(b *box) (least, most float64) {
	for _, in := range l.inlines {
		if in.atom != nil {
			in.span.Room, _ = in.atom.demand()
		}
	}
	least = l.flow.MinContent()
	for _, in := range l.inlines {
		if in.atom != nil {
			_, in.span.Room = in.atom.demand()
		}
	}
	return least, l.flow.MaxContent() + l.indent(b, 0)
}

func (l *lines) arrange(b *box, width, _ float64) (y float64) {
	for _, in := range l.inlines {
		if in.atom != nil {
			in.layOutAtom(width, b.wholeHeight)
			in.atom.elided = false
		}
	}
	indent, waiting := l.indent(b, width), l.inlines
	all, shown := l.flow.Lines(width+slack, indent), l.mostLines
	if shown == 0 || shown > len(all) {
		shown = len(all)
	}
	l.set = nil
	for i, set := range all[:shown] {
		starting := 0
		for starting < len(waiting) && waiting[starting].span.Start() < set.End {
			starting++
		}
		ln := line{Line: set, top: y, inlines: l.inlines}
		y += l.stack(&ln, waiting[:starting], y)
		l.alignAcross(b, &ln, width, indent)
		if isClamped := i+1 == shown && shown < len(all); isClamped || l.cutsOverflow && indent+ln.Length > width+slack {
			l.truncate(&ln, width)
		}
		baseline := ln.baselines[l.inlines[0]]
		b.include(baselines{baseline, baseline, true}, 0)
		l.set = append(l.set, ln)
		waiting = waiting[starting:]
		indent = 0
	}
	for _, in := range waiting {
		if in.atom != nil {
			in.atom.elided = true
		}
	}
	return y
}

// stack finds the baselines of a line whose top is at y, and returns its height.
// The inlines that start in the line count even if they are empty.
func (l *lines) stack(ln *line, starting []*inline, y float64) float64 {
	root := l.inlines[0]
	anchors, reaches := []*inline{root}, map[*inline]extent{root: root.reach}
	include := func(in *inline, reach extent) {
		if known, ok := reaches[in.anchor]; ok {
			reach = reach.union(known)
		} else {
			anchors = append(anchors, in.anchor)
		}
		reaches[in.anchor] = reach
	}
	for _, in := range starting {
		include(in, in.reach)
	}
	for i := ln.Start; i < ln.End; i++ {
		if span := l.text.SpanAt(i); i == ln.Start || span != l.text.SpanAt(i-1) {
			include(l.inlines[span.ID], l.inlines[span.ID].reach)
		}
	}
	for i := range ln.Clusters { // a font that stands in brings its own spacing
		c := &ln.Clusters[i]
		if in := l.inlines[c.Span.ID]; c.Glyphs != nil && c.Font != c.Span.Face.Fonts.Primary() && !in.style.Text.LineHeight.Set {
			_, led := extentsOf(l.host, c.Font, c.Size)
			include(in, led.raised(in.shift))
		}
	}
	whole := reaches[root]
	for _, anchor := range anchors[1:] {
		if lack := max(reaches[anchor].height()-whole.height(), 0); anchor.style.Layout.VerticalAlign.Keyword == "top" {
			whole.below += lack
		} else {
			whole.above += lack
		}
	}
	ln.baselines = map[*inline]float64{root: y + whole.above}
	for _, anchor := range anchors[1:] {
		if anchor.style.Layout.VerticalAlign.Keyword == "top" {
			ln.baselines[anchor] = y + reaches[anchor].above
		} else {
			ln.baselines[anchor] = y + whole.height() - reaches[anchor].below
		}
	}
	return max(whole.height(), 0)
}

// baselineOf returns where an inline's baseline lies in the box of the lines.
func (ln *line) baselineOf(in *inline) float64 {
	return ln.unmovedBaseline(in) + in.offset.Y
}

// unmovedBaseline is baselineOf without relative positioning.
func (ln *line) unmovedBaseline(in *inline) float64 { return ln.baselines[in.anchor] - in.shift }

// alignAcross applies text-align, and moves the clusters and atoms to their places.
func (l *lines) alignAcross(b *box, ln *line, width, indent float64) {
	properties := b.style.Text
	if properties.Align == "justify" {
		ln.Justify(width - indent)
	}
	spare, share := width-indent-ln.Length, typeset.AlignShare(properties)
	if spare < 0 { // what is too long starts at the start
		share = 0
		if properties.RightToLeft {
			share = 1
		}
	}
	x := snap(spare * share)
	if !properties.RightToLeft {
		x += indent
	}
	for i := range ln.Clusters {
		c := &ln.Clusters[i]
		in := l.inlines[c.Span.ID]
		c.At = path.Pt(x+c.At.X+in.offset.X, ln.baselineOf(in))
		if in.atom != nil {
			in.atom.at = c.At.Add(path.Pt(in.atom.margin[left], in.atom.margin[top]-in.font.above))
		}
	}
}
