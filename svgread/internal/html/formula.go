package html

import (
	"cmp"
	"fmt"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/mathml"
	"github.com/casteljau/casteljau/text"
)

// A formula is the content of a math element. As in a browser, it is as high as its ink.
type formula struct {
	*text.Layout
	extent
}

func (f formula) widths(*box) (least, most float64) { return f.Advance(), f.Advance() }

func (f formula) arrange(b *box, _, _ float64) float64 {
	baseline := b.frame()[top] + f.above
	b.baselines = baselines{baseline, baseline, true}
	return f.height()
}

// origin returns where the baseline starts. A formula is centred in a block that is wider.
func (f formula) origin(b *box) path.Point {
	area := b.frame().inside(b.rect())
	return area.Min.Add(path.Pt(snap(max(area.Dx()-f.Advance(), 0)/2), f.above))
}

// fillWithFormula gives a box the content of a math element. Where that cannot be set, its
// source shows: the characters alone would make a third of r² read "13r2".
func (f *filling) fillWithFormula(b *box, around surroundings) {
	translated := mathml.Translate(b.node, b.style, f.host.Style, f.budget)
	for _, part := range translated.Unsupported {
		f.omit(b.node, "MathML's "+part, true)
	}
	set, err := f.host.Formula(translated.LaTeX, b.style)
	if err == nil {
		ink := set.InkBounds()
		b.content, f.HasFormula = formula{set, extent{snap(max(-ink.Min.Y, 0)), snap(max(ink.Max.Y, 0))}}, true
		return
	}
	f.note(Omission{Node: b.node, What: fmt.Sprintf("this MathML (%v)", err), Instead: "its source is shown"})
	inner := &filling{builder: f.builder, box: b, open: []openElement{{b.node, b.style, around}}}
	inner.addText(cmp.Or(translated.Source, translated.LaTeX))
	inner.endLines()
}

// isReplaced reports whether an element is set like one word, whatever is inside it.
func isReplaced(n *dom.Node) bool { return n.Name == "img" || n.Name == "svg" || n.Name == "math" }
