package ps

import (
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A step is one action of a plan.
type step struct {
	action action
	region *mark // whose region is painted or clipped to
	// To paint is to fill the region with the paint of varying under mix, or with
	// mix.clear if varying is nil. A paint with gaps leaves them as they are.
	varying *mark
	mix     mix
}

type action uint8

const (
	paintRegion action = iota
	clipToRegion
	endClip // of the latest clipToRegion
)

// A planner works out how to paint a translucent mark with opaque paints, by the
// search that overview.go describes.
type planner struct {
	*surface
	stack     []*mark // topmost first
	steps     []step
	beneath   []*mark // the marks yet to repaint, a run of them for each level of the search
	allowance int     // that is left
}

// plan settles the method of every mark of s. It first tries to keep them all as
// vectors, however unevenly they share the budget. If there must be a bitmap
// anyway, long plans for small marks are not worth their bytes.
func (d *document) plan(s *surface) {
	type start struct {
		method   method
		obstacle reason
	}
	starts, repaints := make([]start, len(s.marks)), d.budget.repaints
	for i, m := range s.marks {
		starts[i] = start{m.method, m.obstacle}
	}
	if !d.planMarks(s, greedy) {
		for i, m := range s.marks {
			m.method, m.obstacle, m.steps = starts[i].method, starts[i].obstacle, nil
		}
		d.budget.repaints = repaints
		d.planMarks(s, byArea)
	}
	s.gatherBitmaps()
	for _, m := range s.marks {
		if m.method != replaced {
			s.cost = min(s.cost+m.regionCost+m.paintCost+len(m.steps), pageRepaints)
		}
		// What is traced after the first step is worth a procedure.
		for _, step := range m.steps[min(1, len(m.steps)):] {
			if step.region != nil {
				step.region.repainted = true
			}
		}
	}
}

// planMarks plans the marks of s in order. If it is greedy, it gives up at the
// first that is over budget, and reports false.
func (d *document) planMarks(s *surface, policy policy) bool {
	p := planner{surface: s}
	for i := 0; i < len(s.marks) && !d.Stopped(); {
		m := s.marks[i]
		why := m.obstacle
		if why == 0 && m.method != direct {
			why = p.try(m, &d.budget, policy)
		}
		// The parts of a marker in a scatter would fare no better than the whole.
		if why != 0 && m.hasParts() && (why != overBudget || m.op.List.Count > smallList) {
			m.method = replaced
			i++
			continue
		}
		if why == overBudget && policy == greedy {
			return false
		}
		for _, part := range s.marks[i+1 : m.end] {
			part.method = replaced
		}
		if why != 0 {
			s.rasterize(m, why)
		}
		i = m.end
	}
	return true
}

// try gives m a plan, or says why it cannot have one.
func (p *planner) try(m *mark, b *budget, policy policy) reason {
	allowance := b.allowance(m, policy)
	p.stack, p.steps, p.beneath = p.stack[:0], p.steps[:0], p.beneath[:0]
	p.allowance = allowance + m.regionCost + m.paintCost // the first paint is free
	why := p.paint(m, m, nil, m.box)
	b.spend(min(max(allowance-p.allowance, 0), allowance), why == 0)
	if why == 0 {
		m.method, m.steps = planned, slices.Clone(p.steps)
	}
	return why
}

// paint adds m to the stack, and plans the part of region in box. The region is
// m's own unless m covers box. The mark of the stack that is not flat is varying.
func (p *planner) paint(region, m, varying *mark, box path.Rect) reason {
	if m.obstacle != 0 {
		return m.obstacle
	}
	if !m.flat() {
		if varying != nil {
			return twoVarying
		}
		varying = m
	}
	p.stack = append(p.stack, m)
	defer func() { p.stack = p.stack[:len(p.stack)-1] }()

	first := 0
	// A cover is in every stack here, so those without it need not be painted.
	if cover := p.topCover(p.inner(box), m.backdropEnd); cover != nil {
		if !p.afford(1) {
			return overBudget
		}
		if why := p.paint(region, cover, varying, box); why != 0 {
			return why
		}
		first = cover.index + 1
	} else {
		if !p.afford(region.regionCost) || varying != nil && !p.afford(varying.paintCost) {
			return overBudget
		}
		p.steps = append(p.steps, step{paintRegion, region, varying, mixOf(p.stack, varying)})
	}
	return p.repaint(region, varying, box, first, m.backdropEnd)
}

// repaint plans, inside region, the marks in box with indices in [first, end).
func (p *planner) repaint(region, varying *mark, box path.Rect, first, end int) (why reason) {
	start := len(p.beneath)
	p.overlapping(p.inner(box), first, end, func(m *mark) bool {
		if p.beneath, why = append(p.beneath, m), m.obstacle; why == 0 && !p.afford(1) {
			why = overBudget
		}
		return why == 0
	})
	beneath := p.beneath[start:]
	if why != 0 || len(beneath) == 0 {
		return why
	}
	cost := region.regionCost
	if region.op.Kind == display.Stroke {
		cost += outlineFactor * (len(region.op.Path.Points()) / pointsPerRepaint)
	}
	if !p.afford(cost) {
		return overBudget
	}
	sortMarks(beneath)
	p.steps = append(p.steps, step{action: clipToRegion, region: region})
	for _, m := range beneath {
		p.allowance++ // it was charged when found, to cut a long search short
		if why := p.paint(m, m, varying, box.Intersect(m.box)); why != 0 {
			return why
		}
	}
	p.steps, p.beneath = append(p.steps, step{action: endClip}), p.beneath[:start]
	return 0
}

func (p *planner) afford(cost int) bool {
	p.allowance -= cost
	return p.allowance >= 0
}
