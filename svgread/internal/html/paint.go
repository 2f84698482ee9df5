package html

import (
	"slices"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

type painting struct {
	Painter
	budget *budget.Budget
}

// Paint draws the label.
func (l *Label) Paint(p Painter) {
	if l.budget.Err() == nil {
		painting{p, l.budget}.paintWhole(l.root)
	}
}

// standsAlone reports whether a box is painted in one piece. The others have all
// their backgrounds painted before any of their text.
func (b *box) standsAlone() bool {
	return b.independent && b.Display != "table-cell" || b.Clips || b.Position != "" || b.isGroup()
}

func (b *box) isGroup() bool {
	return b.opacity < 1 || b.style.Transform != style.Transform{} || b.style.Filters != nil
}

func (p painting) paintWhole(b *box) {
	draw := func() {
		p.paintBox(b)
		inside := func() {
			p.paintBackgrounds(b)
			var positioned []*box
			p.paintContent(b, &positioned)
			for _, child := range positioned {
				p.paintWhole(child)
			}
		}
		if b.Clips {
			p.Clip(roundedOf(b.rect(), b.Layout).inside(b.border, 1).outline(), inside)
		} else {
			inside()
		}
	}
	if b.isGroup() {
		p.Group(b.node, b.style, b.rect(), b.opacity, draw)
	} else {
		draw()
	}
}

// paintBox draws the background and the border of a box.
func (p painting) paintBox(b *box) {
	if b.style.Hidden {
		return
	}
	shape := roundedOf(b.rect(), b.Layout)
	for _, layer := range append(slices.Clip(b.backdrops), b) {
		if c := layer.style.Background.In(layer.style); c.A > 0 && !shape.Empty() {
			p.Fill(shape.outline(), c)
		}
	}
	if !b.sharesBorders && b.border != (sides{}) {
		p.paintBorder(shape, edgesIn(b.style))
	}
}

func (p painting) paintBackgrounds(b *box) {
	for _, child := range b.children {
		if !child.standsAlone() {
			p.paintBox(child)
			p.paintBackgrounds(child)
		}
	}
	if t, isTable := b.content.(*table); isTable && t.edges != nil && !b.style.Hidden {
		p.paintEdges(b, t)
	}
}

// paintContent draws what is inside a box, but leaves positioned boxes for later.
func (p painting) paintContent(b *box, positioned *[]*box) {
	if b.marker != nil && !b.style.Hidden {
		p.paintMarker(b)
	}
	switch content := b.content.(type) {
	case *lines:
		p.paintLines(b, content)
	case picture:
		if port := OnPixels(b.frame().inside(b.rect())); !b.style.Hidden && !port.Empty() {
			if p.Picture(b.node, b.style, port); b.link != nil {
				p.Link(b.link, port)
			}
		}
	}
	for _, child := range b.children {
		switch {
		case child.Position != "":
			*positioned = append(*positioned, child)
		case child.standsAlone():
			p.paintWhole(child)
		default:
			p.paintContent(child, positioned)
		}
	}
}

// A fragment is the part of an inline element that lies on one line.
type fragment struct {
	*inline
	left, right float64
}

func (p painting) paintLines(b *box, l *lines) {
	lastLine, firstLine := map[*inline]int{}, map[*inline]int{}
	fragments := make([][]fragment, len(l.set))
	for i := range l.set {
		fragments[i] = p.fragmentsOf(l, &l.set[i])
		for _, f := range fragments[i] {
			if lastLine[f.inline] = i + 1; firstLine[f.inline] == 0 {
				firstLine[f.inline] = i + 1
			}
		}
	}
	for i := range l.set {
		// A line starts on a whole pixel, which in most puts the baseline on one too.
		origin := path.Pt(b.at.X, round(b.at.Y+l.set[i].top)-l.set[i].top)
		for _, f := range fragments[i] {
			p.paintFragment(f, b.at.Add(path.Pt(0, l.set[i].baselineOf(f.inline))), firstLine[f.inline] == i+1, lastLine[f.inline] == i+1)
		}
		for own := range typeset.BySpan(l.set[i].Clusters) {
			if in := l.inlines[own[0].Span.ID]; own[0].Glyphs != nil && !in.style.Hidden {
				p.paintText(in, own, origin)
			}
		}
	}
}

// fragmentsOf returns those of a line that have a background or a border, the outer first.
func (p painting) fragmentsOf(l *lines, ln *line) (fragments []fragment) {
	index := map[*inline]int{}
	for own := range typeset.BySpan(ln.Clusters) {
		last := &own[len(own)-1]
		for in := l.inlines[last.Span.ID].framed; in != nil && p.budget.Spend(budget.DrawnNodes, 1); in = in.parent.framed {
			if _, known := index[in]; !known {
				index[in], fragments = len(fragments), append(fragments, fragment{inline: in, left: own[0].At.X})
			}
			fragments[index[in]].right = last.At.X + last.Advance + last.Gap
		}
	}
	slices.SortFunc(fragments, func(f, g fragment) int { return f.span.ID - g.span.ID })
	return fragments
}

// paintFragment draws a background and a border. The origin is on the baseline.
func (p painting) paintFragment(f fragment, origin path.Point, isFirst, isLast bool) {
	if f.style.Hidden {
		return
	}
	_, frame := f.edges()
	edges := edgesIn(f.style)
	shape := roundedOf(path.Rect{Min: origin.Add(path.Pt(f.left, -f.font.above-frame[top])),
		Max: origin.Add(path.Pt(f.right, f.font.below+frame[bottom]))}, f.style.Layout)
	leaveOpen := func(side int) {
		edges[side] = edge{}
		shape.radii[side], shape.radii[(side+1)%len(edges)] = path.Point{}, path.Point{}
	}
	start, end := f.startAndEnd()
	if !isFirst || !f.starts {
		leaveOpen(start)
	}
	if !isLast || !f.ends {
		leaveOpen(end)
	}
	if c := f.style.Background.In(f.style); c.A > 0 && !shape.Empty() {
		p.Fill(shape.outline(), faded(c, f.opacity))
	}
	p.paintBorder(shape, edges)
}

// paintText draws clusters of one element.
func (p painting) paintText(in *inline, clusters []typeset.Cluster, origin path.Point) {
	clusters = slices.Clone(clusters)
	for i := range clusters {
		clusters[i].At = clusters[i].At.Add(origin)
	}
	first, last := clusters[0].At, &clusters[len(clusters)-1]
	area := path.XYWH(first.X, first.Y-in.font.above, last.At.X+last.Advance+last.Gap-first.X, in.font.height())
	p.decorate(in, clusters, area, style.Underline)
	p.decorate(in, clusters, area, style.Overline)
	p.Text(clusters)
	if p.decorate(in, clusters, area, style.LineThrough); in.link != nil {
		p.Link(in.link, area)
	}
}
