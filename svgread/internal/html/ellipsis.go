package html

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// A truncation says where a block cuts its text off with an ellipsis.
type truncation struct {
	cutsOverflow bool // at the end of a line that is too long
	mostLines    int  // after so many, unless it is zero
}

func (f *filling) truncation() truncation {
	t := truncation{cutsOverflow: f.box.Ellipsis && f.box.Clips && !f.isFlex()}
	if f.box.Display == "-webkit-box" {
		t.mostLines = int(min(f.box.LineClamp, math.MaxInt32))
	}
	return t
}

// shapeEllipsis sets the mark in the font of the block, if that may need it.
func (l *lines) shapeEllipsis(b *budget.Budget) {
	if l.truncation == (truncation{}) {
		return
	}
	text, span := typeset.Text{HTML: true}, *l.inlines[0].span
	text.Open(&span)
	text.Add("…")
	text.Close()
	for _, set := range text.Flow(b).Lines(math.Inf(1), 0) {
		l.ellipsis = set
	}
}

// truncate ends a line that has been aligned with the ellipsis, and drops what leaves that
// no room in a width. The first cluster always stays.
func (l *lines) truncate(ln *line, width float64) {
	// The end of the line is on the right here. Otherwise it is mirrored.
	fromRight := l.inlines[0].style.Text.RightToLeft
	kept := slices.Clone(ln.Clusters)
	endOf := func(c *typeset.Cluster) float64 { return c.At.X + c.Advance + c.Gap }
	if fromRight {
		slices.Reverse(kept)
		endOf = func(c *typeset.Cluster) float64 { return width - c.At.X }
	}
	x := 0.0
	for ; len(kept) > 0; kept = kept[:len(kept)-1] {
		last := &kept[len(kept)-1]
		x = endOf(last)
		if len(kept) == 1 || x+l.ellipsis.Length <= width+slack {
			break
		}
		if atom := l.inlines[last.Span.ID].atom; atom != nil {
			atom.elided = true
		}
	}
	if fromRight {
		slices.Reverse(kept)
		x = width - x - l.ellipsis.Length
	}
	for _, c := range l.ellipsis.Clusters {
		c.At = path.Pt(x+c.At.X, ln.baselineOf(l.inlines[0]))
		kept = append(kept, c)
	}
	ln.Clusters = kept
}
