package text

import (
	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/path"
)

// A line is clusters from left to right, starting at x = 0.
type line struct {
	*paragraph
	start, end int
	clusters   []cluster
	advance    float64
	wrapped    bool // its paragraph goes on

	// Its place in the block.
	origin      path.Point
	top, bottom float64
}

type cluster struct {
	*shaping.Cluster
	run   *shaping.Run
	style *spanStyle
	x     float64
}

func (p *paragraph) line(start, end int) *line {
	l := &line{paragraph: p, start: start, end: end, clusters: make([]cluster, 0, end-start)}
	runs := p.Shape(start, end)
	for i := range runs {
		for j := range runs[i].Clusters {
			shaped := &runs[i].Clusters[j]
			l.clusters = append(l.clusters, cluster{})
			c := &l.clusters[len(l.clusters)-1]
			c.Cluster, c.run, c.style = shaped, &runs[i], p.styles[shaped.Start]
			if c.style.WritingMode == VerticalUpright && !c.run.Upright && c.style.inline == nil {
				c.SetUpright(c.run.Font.Metrics(), c.run.Size)
			}
			if inline := c.style.inline; inline != nil {
				c.Advance = inline.Advance
			}
			if c.End == end && end < len(p.text) && c.Text == "\u00ad" {
				c.ShowHyphen(c.run.Font, c.run.Size)
			}
			if c.Advance != 0 && (!c.run.Cursive || c.IsSpace()) {
				c.Gap = c.style.LetterSpacing
			}
		}
	}
	l.position()
	return l
}

// upright reports whether the cluster stands across a vertical line.
func (c *cluster) upright() bool {
	return c.run.Upright || c.style.WritingMode == VerticalUpright && c.style.inline == nil
}

// drop returns how far the cluster's own baseline lies below that of its line.
func (c *cluster) drop() float64 {
	if c.style.WritingMode == Horizontal || c.upright() {
		return c.style.shift
	}
	return c.style.shift + float64(shaping.CentralHeight(c.run.Font.Metrics())*c.run.Size)
}

func (l *line) position() {
	x := 0.0
	for i := range l.clusters {
		c := &l.clusters[i]
		c.x, l.advance = x, x+c.Advance
		x = l.advance + c.Gap
	}
}

// justify widens the line's spaces or, if it has none, as in Chinese, the places
// where it could have broken. An indent keeps its width.
func (l *line) justify(width float64) {
	indentEnd := l.start
	for indentEnd < l.end && (l.text[indentEnd] == ' ' || l.text[indentEnd] == '\u00a0') {
		indentEnd++
	}
	var stretchable []*shaping.Cluster
	for _, c := range l.clusters[:max(len(l.clusters)-1, 0)] {
		if c.Start >= indentEnd && (c.IsSpace() || !c.run.Cursive) {
			stretchable = append(stretchable, c.Cluster)
		}
	}
	shaping.Justify(stretchable, l.Breaks(), width-l.advance)
	l.position()
}

// extent returns how far the line reaches above and below its baseline, and the
// height of its capitals. Subscripts and superscripts count as inline text, so
// that they leave lines evenly spaced.
func (l *line) extent(lineHeight float64) (above, below, capitals float64) {
	first := true
	include := func(m font.Metrics, size float64) {
		gap := m.LineGap
		if lineHeight > 0 {
			gap = lineHeight - m.Ascent - m.Descent
		}
		up, down := float64((m.Ascent+float64(gap/2))*size), float64((m.Descent+float64(gap/2))*size)
		if l.styles[0].WritingMode != Horizontal {
			up = float64((up + down) / 2)
			down = up
		}
		if first {
			above, below, first = up, down, false
		}
		above, below = max(above, up), max(below, down)
	}
	for i, s := range l.styles[l.start:max(l.end, l.start+1)] {
		if i > 0 && s == l.styles[l.start+i-1] {
			continue
		}
		if include(s.metrics, s.Size); s.WritingMode == Horizontal {
			capitals = max(capitals, float64(s.metrics.CapHeight*s.Size))
		}
	}
	if lineHeight == 0 {
		for i, c := range l.clusters {
			if i > 0 && c.run == l.clusters[i-1].run && c.style == l.clusters[i-1].style {
				continue
			}
			include(c.run.Font.Metrics(), c.style.size)
			if inline := c.style.inline; inline != nil {
				above, below = max(above, inline.Ascent), max(below, inline.Descent)
			}
		}
	}
	return above, below, capitals
}
