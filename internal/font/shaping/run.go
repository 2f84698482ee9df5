package shaping

import (
	"slices"

	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/path"
)

// A Run is shaped text of one span, font, script and bidi level.
type Run struct {
	Font       *font.Font
	Size       float64
	Span       int // an index into the paragraph's spans
	Start, End int // of its characters
	Level      int // odd for right to left
	// Upright is set for characters that stand upright in vertical text. The pen
	// then moves down their centre line.
	Upright bool
	// Cursive is set for a script whose letters join, and so take no spacing.
	Cursive  bool
	Clusters []Cluster // in visual order
}

// RightToLeft reports whether the run's clusters are in reverse.
func (r *Run) RightToLeft() bool { return r.Level%2 == 1 && !r.Upright }

// A Cluster is glyphs that must stay together, and the characters they show.
type Cluster struct {
	Start, End int
	Text       string
	Advance    float64
	Glyphs     []Glyph
}

// A Glyph lies at Offset from the pen's place at the start of its cluster, in
// user units with y down.
type Glyph struct {
	ID     uint32
	Offset path.Point
}

// AppendGlyphs appends the cluster's glyphs, with the pen at a point and turned
// about it by an angle.
func (c *Cluster) AppendGlyphs(glyphs []display.Glyph, pen path.Point, angle float64) []display.Glyph {
	var turn path.Affine
	if angle != 0 {
		turn = path.Rotate(angle)
	}
	text := c.Text
	for _, g := range c.Glyphs {
		glyphs, text = append(glyphs, display.Glyph{ID: g.ID, At: pen.Add(turn.Apply(g.Offset)), Angle: angle, Text: text}), ""
	}
	return glyphs
}

// Shape returns the runs of the characters from start to end, as one line, from
// left to right or top to bottom.
func (p *Paragraph) Shape(start, end int) []Run {
	var runs []Run
	for from := start; from < end; {
		to := from + 1
		for to < end && p.properties[to] == p.properties[from] {
			to++
		}
		runs, from = append(runs, p.shapeRun(from, to)), to
	}
	reorder(runs)
	return runs
}

func (p *Paragraph) shapeRun(start, end int) Run {
	props := p.properties[start]
	span := &p.spans[props.span]
	run := Run{Font: props.font, Size: span.Size, Span: props.span, Start: start, End: end,
		Level: int(props.level), Upright: props.upright, Cursive: cursive(props.script)}
	shaped := run.Font.Shape(font.Item{Text: p.text, Start: start, End: end, Script: props.script, Language: span.Language,
		RightToLeft: run.RightToLeft(), Upright: run.Upright, Features: span.Features})
	glyphs := make([]Glyph, len(shaped))
	for first := 0; first < len(shaped); {
		c, last := Cluster{Start: shaped[first].Cluster}, first
		for ; last < len(shaped) && shaped[last].Cluster == c.Start; last++ {
			pen := path.Pt(c.Advance, 0)
			if run.Upright {
				pen = path.Pt(0, c.Advance)
			}
			glyphs[last] = Glyph{shaped[last].ID, pen.Add(shaped[last].Offset.Mul(run.Size))}
			c.Advance += float64(shaped[last].Advance * run.Size)
		}
		c.Glyphs, first = glyphs[first:last:last], last
		run.Clusters = append(run.Clusters, c)
	}
	p.assignText(&run)
	return run
}

// assignText ends each cluster where the next in logical order starts.
func (p *Paragraph) assignText(run *Run) {
	end := run.End
	for i := range run.Clusters {
		if !run.RightToLeft() {
			i = len(run.Clusters) - 1 - i
		}
		c := &run.Clusters[i]
		c.End, end = max(end, c.Start), min(end, c.Start)
		c.Text = string(p.text[c.Start:c.End])
	}
}

// cursive reports whether the letters of a script join.
func cursive(s language.Script) bool {
	switch s {
	case language.Arabic, language.Syriac, language.Mongolian, language.Nko, language.Mandaic,
		language.Phags_Pa, language.Hanifi_Rohingya, language.Adlam:
		return true
	}
	return false
}

func invisible(text []rune) bool {
	return !slices.ContainsFunc(text, func(r rune) bool { return !harfbuzz.IsDefaultIgnorable(r) })
}
