package svg

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A phrase is text that a viewer can lay out by itself, from its left end.
type phrase struct {
	text      []string    // of its clusters, from left to right
	transform path.Affine // from ems
}

// live writes a run as text elements, and reports whether its paint and script allow that.
func (c *canvas) live(f geometry.Frame, op *display.Op, glyphs []geometry.Glyph) bool {
	run, info := op.Run, op.Run.Font.Info()
	phrases, spacing := phrases(run, glyphs)
	// A viewer shapes each element alone, and would not join the letters of a word in Arabic.
	midWord := func(p phrase) bool { return p.text[len(p.text)-1] != " " }
	if run.RightToLeft && slices.ContainsFunc(phrases[:len(phrases)-1], midWord) {
		return false
	}
	size := glyphs[0].Transform.MaxScale()
	var m markup
	for _, p := range phrases {
		own := path.Scale(1/size, 1/size).Then(p.transform)
		m.raw("<text").placement(own, geometry.Extent(f.Visible), f.Decimals)
		if _, shift := geometry.Shift(own); shift {
			own = path.Affine{}
		}
		if !c.paint(&m, "fill", f, op, own) {
			return false
		}
		m.attribute("font-family", cssString(info.Family)+", "+info.Generic).number("font-size", size, f.Decimals+1)
		if info.Weight != 0 && info.Weight != 400 {
			m.attribute("font-weight", strconv.Itoa(info.Weight))
		}
		if info.Italic {
			m.attribute("font-style", "italic")
		}
		if spacing != 0 {
			m.number("letter-spacing", spacing*size, f.Decimals+1)
		}
		if run.RightToLeft {
			m.attribute("direction", "rtl").attribute("text-anchor", "end")
			slices.Reverse(p.text)
		}
		m.attribute("xml:space", "preserve").raw(">").text(strings.Join(p.text, "")).raw("</text>\n")
	}
	c.markup = append(c.markup, m...)
	return true
}

// phrases cuts a run wherever it departs from plain setting by more than kerning
// would, as justified text and text on a path do. The letter spacing is in ems.
func phrases(run *display.Run, glyphs []geometry.Glyph) (out []phrase, spacing float64) {
	const kerning, noise = 0.2, 0.002 // in ems
	clusters := slices.Collect(geometry.Clusters(glyphs))
	gaps := make([]path.Point, len(clusters)) // before each
	starts := make([]geometry.Glyph, len(clusters))
	var widths []float64
	var last geometry.Span
	for i, cluster := range clusters {
		span := geometry.Measure(run.Font, cluster)
		if starts[i] = span.First; i > 0 {
			back, _ := last.First.Transform.Invert()
			gaps[i] = back.Apply(span.First.Transform.Apply(path.Point{})).Sub(path.Pt(last.Advance, 0))
			widths = append(widths, gaps[i].X)
		}
		last = span
	}
	// Kerning touches some pairs, and letter spacing all.
	if slices.Sort(widths); len(widths) > 1 && math.Abs(widths[len(widths)/2]) > noise &&
		widths[len(widths)/2]-widths[(len(widths)-1)/2] < noise {
		spacing = widths[len(widths)/2]
	}
	for i, cluster := range clusters {
		afterSpace := i > 0 && clusters[i-1][0].Text == " "
		gap := gaps[i].X - spacing
		if i == 0 || starts[i].Angle != starts[i-1].Angle || afterSpace && gap > noise ||
			!run.RightToLeft && max(math.Abs(gap), 10*math.Abs(gaps[i].Y)) > kerning {
			out = append(out, phrase{transform: starts[i].Transform})
		}
		p := &out[len(out)-1]
		p.text = append(p.text, cluster[0].Text)
	}
	return out, spacing
}

// cssString quotes s for CSS.
func cssString(s string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, "'", `\'`, "\n", " ", "\r", " ", "\f", " ").Replace(s) + "'"
}
