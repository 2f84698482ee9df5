package engine

import (
	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/coverage"
)

// longStroke is the points of a path from which its outline is never held whole.
const longStroke = 1 << 12

// isLongStroke reports whether a step is traced in parts. Exact anti-aliasing and dropout
// control look at each edge, and would see those between the parts.
func (w *worker) isLongStroke(s *step, f *frame) bool {
	op := s.op
	if op.Kind != display.Stroke || len(op.Path.Points()) < longStroke || w.job.Exact || s.action == paintText || s.action == paintDropouts {
		return false
	}
	least := op.Path.Bounds().Outset(op.Pen.Width / 2).Transform(op.Transform.Then(f.transform))
	return coverage.MayBeParts(least.Dx(), least.Dy())
}

// A strokeParts passes the parts of an outline from the stroker to the bands.
type strokeParts struct {
	*coverage.Parts
	toPixels path.Affine
	points   int
}

func (p *strokeParts) Take(part *polygon.Set) {
	polygon.Transform(part.Points, p.toPixels)
	p.Add(part)
	p.points += len(part.Points)
}

// traceLongStroke is traceStep for such a step.
func (w *worker) traceLongStroke(i int32, s *step, f *frame) (int, error) {
	box := pixelBox(w.inkBox(f, s.op.Bounds).Outset(1))
	parts := &strokeParts{Parts: w.edges.Parts(i, box, f.window, s.mode.Aliased), toPixels: s.op.Transform.Then(f.transform)}
	w.stroker.Spill = parts
	rest, err := w.trace(s, f.transform, Tolerance, rect(w.page))
	w.stroker.Spill = nil
	if err != nil {
		return 0, err
	}
	parts.Add(rest)
	parts.Finish()
	return parts.points + len(rest.Points), nil
}
