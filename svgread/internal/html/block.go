package html

import (
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// collapsing holds margins that touch. The largest and the most negative count.
type collapsing struct{ positive, negative float64 }

func collapsingOf(margin float64) collapsing { return collapsing{max(margin, 0), min(margin, 0)} }

func (c collapsing) with(d collapsing) collapsing {
	return collapsing{max(c.positive, d.positive), min(c.negative, d.negative)}
}

func (c collapsing) sum() float64 { return c.positive + c.negative }

// blocks is content whose boxes lie one below the other.
type blocks struct{}

func (blocks) widths(b *box) (least, most float64) {
	for _, child := range b.children {
		if !child.outOfFlow() {
			low, high := child.demand()
			least, most = max(least, low), max(most, high)
		}
	}
	return least, most
}

func (blocks) arrange(b *box, width, height float64) float64 {
	frame := b.frame()
	// atTop holds while margins still collapse with the box's own top margin.
	y, atTop := 0.0, !b.independent && frame[top] == 0
	var pending collapsing
	for _, child := range b.children {
		if child.outOfFlow() {
			child.at = path.Pt(frame[left], frame[top]+y+pending.sum())
			continue
		}
		child.layOut(child.widthIn(width, true), indefinite, height)
		if pending = pending.with(child.above); child.hollow {
			pending = pending.with(child.below)
		}
		if atTop {
			b.above, pending = b.above.with(pending), collapsing{}
		}
		child.at = path.Pt(frame[left]+b.indentOf(child, width), frame[top]+y+pending.sum())
		if !child.hollow {
			y, pending, atTop = y+pending.sum()+child.size[down], child.below, false
		}
		b.include(child.baselines, child.at.Y)
	}
	if b.hollow = atTop; b.independent || frame[bottom] != 0 || height != indefinite {
		return max(y+pending.sum(), 0)
	}
	b.below = b.below.with(pending)
	return max(y, 0)
}

// indentOf returns how far from the left of the content a child lies.
func (b *box) indentOf(child *box, width float64) float64 {
	spare, share := width-child.outer(across), 0.0
	switch autoLeft, autoRight := child.Margin[left].Keyword == style.Auto, child.Margin[right].Keyword == style.Auto; {
	case spare > 0 && autoLeft && autoRight:
		share = 0.5
	case spare > 0 && autoLeft:
		share = 1
	case spare > 0 && autoRight:
	case spare > 0 && strings.HasPrefix(string(b.style.Text.Align), "-webkit-"): // from the attribute align
		share = typeset.AlignShare(b.style.Text)
	case b.style.Text.RightToLeft:
		share = 1
	}
	return child.margin[left] + snap(spare*share)
}
