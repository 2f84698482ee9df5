package typeset

import (
	"math"
	"slices"
	"unicode"

	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// A chunk is characters that are shaped and anchored together.
type chunk struct {
	first    int // the index of its first character
	from, to int // its clusters
}

// Layout returns the clusters that show, each chunk from left to right.
func (t *Text) Layout(b *budget.Budget) []Cluster {
	t.finish()
	if t.inLines() {
		return t.layOutLines(b)
	}
	var clusters []Cluster
	var chunks []chunk
	starts := t.chunkStarts()
	for i, start := range starts[:len(starts)-1] {
		if !b.Spend(budget.Steps, 1) {
			return nil
		}
		from := len(clusters)
		p := t.prepare(start, starts[i+1])
		clusters = t.appendShaped(clusters, p, 0, len(p.runes))
		if len(clusters) > from {
			clusters[len(clusters)-1].Gap = 0
			chunks = append(chunks, chunk{start, from, len(clusters)})
		}
	}
	for _, s := range slices.Backward(t.spans) { // the inner ones first
		if s.Length < 0 || s.start == s.end || len(chunks) == 0 {
			continue
		}
		first, last := chunkAt(chunks, s.start), chunkAt(chunks, s.end-1)
		around := clusters[first.from:last.to]
		if b.Spend(budget.Steps, int64(len(around))) {
			t.fit(s, around)
		}
	}
	var p pen
	for _, k := range chunks {
		t.place(&p, &t.characters[k.first], clusters[k.from:k.to])
	}
	return slices.DeleteFunc(clusters, func(c Cluster) bool { return c.hidden })
}

// chunkAt returns the chunk that holds a character.
func chunkAt(chunks []chunk, character int) chunk {
	after, _ := slices.BinarySearchFunc(chunks, character+1, func(k chunk, i int) int { return k.first - i })
	return chunks[max(after-1, 0)]
}

// chunkStarts returns where each chunk starts, and then the end of the last.
func (t *Text) chunkStarts() (starts []int) {
	var boundaries []bool
	for i, c := range t.characters {
		along, across := c.hasX, c.hasY
		if t.vertical {
			along, across = across, along
		}
		switch {
		case i == 0 || c.span.TextPath != t.characters[i-1].span.TextPath:
		case !along && (!across || c.span.TextPath != nil):
			continue
		case max(c.r, t.characters[i-1].r) > unicode.MaxLatin1:
			if boundaries == nil {
				boundaries = t.graphemeBoundaries()
			}
			if !boundaries[i] {
				continue
			}
		}
		starts = append(starts, i)
	}
	return append(starts, len(t.characters))
}

func (t *Text) graphemeBoundaries() []bool {
	runes := make([]rune, len(t.characters))
	for i, c := range t.characters {
		runes[i] = c.r
	}
	boundaries := make([]bool, len(runes)+1)
	for _, end := range shaping.Graphemes(runes) {
		boundaries[end] = true
	}
	return boundaries
}

// fit gives the clusters of a span its textLength. Those of an inner span with a
// length of its own move as a block.
func (t *Text) fit(s *Span, clusters []Cluster) {
	var free []*Cluster // whose glyphs may stretch, or after which space may go
	var last *Cluster
	var length, stretchable float64
	for i := range clusters {
		c := &clusters[i]
		if c.first < s.start || c.first >= s.end {
			continue
		}
		if last != nil {
			length += last.Gap + t.toLine(c.delta).X
			if !s.Stretches && (last.fitted == nil || last.fitted != c.fitted) {
				free = append(free, last)
			}
		}
		length += c.Width()
		if s.Stretches && c.fitted == nil {
			free = append(free, c)
			stretchable = stretchable + c.Width() + c.Gap
		}
		last = c
	}
	for _, c := range free {
		if !s.Stretches {
			c.Gap += (s.Length - length) / float64(len(free))
		} else if stretchable > 0 {
			c.Stretch = fp.Clamp(1+(s.Length-length)/stretchable, 0, svgvalue.Max)
			c.Gap = float64(c.Gap * c.Stretch)
		}
	}
	for i := range clusters {
		if c := &clusters[i]; c.first >= s.start && c.first < s.end {
			c.fitted = s
		}
	}
}

// toLine converts to coordinates that run along the line and down across it.
func (t *Text) toLine(p path.Point) path.Point {
	switch {
	case t.upward:
		return path.Pt(-p.Y, p.X)
	case t.vertical:
		return path.Pt(p.Y, -p.X)
	}
	return p
}

func (t *Text) fromLine(p path.Point) path.Point {
	if t.vertical {
		return t.toLine(p).Mul(-1)
	}
	return p
}

func (t *Text) lineAngle() float64 {
	switch {
	case t.upward:
		return -math.Pi / 2
	case t.vertical:
		return math.Pi / 2
	}
	return 0
}

// A pen is the current text position: in user space, or in the coordinates of a
// line that lies along textPath.
type pen struct {
	at       path.Point
	textPath *TextPath
}

// place sets the positions of a chunk's clusters.
func (t *Text) place(p *pen, first *character, clusters []Cluster) {
	if textPath := first.span.TextPath; textPath != p.textPath {
		p.at = path.Point{}
		if textPath == nil { // text goes on where the path ends
			p.at, _ = p.textPath.Measure.At(p.textPath.Measure.Length())
		}
		p.textPath = textPath
	}
	if first.hasX && (p.textPath == nil || !t.vertical) {
		p.at.X = first.at.X
	}
	if first.hasY && (p.textPath == nil || t.vertical) {
		p.at.Y = first.at.Y
	}
	start := t.toLine(p.at)
	length, moved := t.position(start, clusters)
	shift := start.X + t.toLine(first.delta).X - anchorOf(first.span, clusters)
	for i := range clusters {
		c := &clusters[i]
		c.At = c.At.Add(path.Pt(shift, t.baselineOffset(c)))
		if p.textPath != nil {
			p.follow(c)
		} else {
			c.At, c.Angle = t.fromLine(c.At), t.lineAngle()
		}
		if angle := t.angle(c.first); angle != 0 {
			c.Angle, c.Continues = c.Angle+angle, false
		}
		c.Continues = c.Continues && t.angle(clusters[i-1].first) == 0
	}
	if first.span.Style.Text.RightToLeft {
		length = -length
	}
	p.at = t.fromLine(start.Add(moved).Add(path.Pt(length, 0)))
}

// position lays clusters along a line from a point. It returns the sum of their
// advances, and that of their dx and dy.
func (t *Text) position(at path.Point, clusters []Cluster) (length float64, moved path.Point) {
	var moves []*Cluster
	if slices.ContainsFunc(clusters, func(c Cluster) bool { return c.delta != path.Point{} }) {
		moves = inReadingOrder(clusters)
	}
	for _, c := range moves {
		moved = moved.Add(t.toLine(c.delta))
		c.At = moved
	}
	var previous path.Point
	for i := range clusters {
		c := &clusters[i]
		c.Continues = i > 0 && c.At == previous
		previous = c.At
		c.At = c.At.Add(path.Pt(at.X+length, at.Y))
		length += c.Width() + c.Gap
	}
	return length, moved
}

func inReadingOrder(clusters []Cluster) []*Cluster {
	list := make([]*Cluster, len(clusters))
	for i := range clusters {
		list[i] = &clusters[i]
	}
	slices.SortStableFunc(list, func(a, b *Cluster) int { return a.first - b.first })
	return list
}

// anchorOf returns the place on the line that text-anchor moves to a chunk's position.
func anchorOf(s *Span, clusters []Cluster) float64 {
	left, right := math.Inf(1), math.Inf(-1)
	for i := range clusters {
		c := &clusters[i]
		left, right = min(left, c.At.X), max(right, c.At.X+c.Width())
	}
	switch properties := s.Style.Text; {
	case properties.Anchor == "middle":
		return float64((left + right) / 2)
	case (properties.Anchor == "end") != properties.RightToLeft:
		return right
	}
	return clusters[0].At.X
}

// follow moves a cluster from the line to the textPath, where its middle touches.
func (p *pen) follow(c *Cluster) {
	distance := p.textPath.Offset + c.At.X + float64(c.Width()/2)
	c.hidden = !(distance >= 0 && distance <= p.textPath.Measure.Length())
	if c.hidden {
		return
	}
	point, tangent := p.textPath.Measure.At(distance)
	c.At, c.Angle = shaping.OnPath(point, tangent, c.Width(), c.At.Y)
	c.Continues = false
}

// Frame returns the map to user space from coordinates that start at the
// cluster's origin and run along its line.
func (c *Cluster) Frame() path.Affine {
	if c.Angle == 0 {
		return path.Translate(c.At.X, c.At.Y)
	}
	return path.Rotate(c.Angle).Then(path.Translate(c.At.X, c.At.Y))
}

// Cell returns the box that the cluster takes on its line, in its frame.
func (c *Cluster) Cell() path.Rect {
	m := c.Font.Metrics()
	if c.Upright {
		m.Ascent = float64((m.Ascent + m.Descent) / 2)
		m.Descent = m.Ascent
	}
	return path.XYWH(0, -float64(m.Ascent*c.Size), c.Width(), float64((m.Ascent+m.Descent)*c.Size))
}
