package ps

import (
	"image"
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A scatter is a long run of translucent markers, most of which lie many deep. Planning would
// only find that out one marker at a time, so it becomes a single mark, which is left to a bitmap.
const (
	leastScatter = 20_000
	// A marker is buried where the boxes of the markers cover the surface buriedDepth times over.
	buriedDepth = 4
	buriedShare = 0.75
)

// markerRun returns how many of ops, from the first, are markers: small shapes, or small lists of them.
func (b *builder) markerRun(in *scope, ops []display.Op) int {
	if len(ops) < leastScatter || in.shared {
		return 0
	}
	largest := area(in.frame.Visible) / 256
	for i := range ops {
		if !isShapes(&ops[i]) || area(in.frame.Area(&ops[i])) > largest {
			return i
		}
	}
	return len(ops)
}

// isShapes reports whether op is a few fills and strokes, without text that must stay searchable.
func isShapes(op *display.Op) bool {
	var content []display.Op
	switch {
	case op.Kind <= display.Stroke:
		return true
	case op.Kind == display.Place && op.List.Count <= smallList:
		content = op.List.Ops
	case (op.Kind == display.Clip || op.Kind == display.Layer) && op.Group.Count <= smallList && !op.Blends():
		content = op.Group.Ops
	default:
		return false
	}
	for i := range content {
		if !isShapes(&content[i]) {
			return false
		}
	}
	return true
}

// addScatter adds a run of markers as one mark, and reports false if they are no scatter.
func (b *builder) addScatter(in *scope, run []display.Op) bool {
	if len(run) < leastScatter {
		return false
	}
	var box path.Rect
	for i := range run {
		box = box.Union(in.frame.Area(&run[i]))
	}
	if box.Empty() || !b.mostlyBuried(in, run, box) {
		return false
	}
	b.add(in, display.Gathered(run, path.Affine{}), true).obstacle = overBudget
	return true
}

// mostlyBuried judges by a grid over the box that holds the run.
func (b *builder) mostlyBuried(in *scope, run []display.Op, box path.Rect) bool {
	const side = 64
	var ink [side * side]float64
	var translucent [side * side]int
	for i := range run {
		own := in.frame.Area(&run[i])
		if own.Empty() || !b.isTranslucent(&run[i]) {
			continue
		}
		at := own.Min.Sub(box.Min).Mul(side)
		cell := int(fp.Clamp(at.Y/box.Dy(), 0, side-1))*side + int(fp.Clamp(at.X/box.Dx(), 0, side-1))
		ink[cell] += area(own)
		translucent[cell]++
	}
	buried, all := 0, 0
	for cell, n := range translucent {
		if all += n; ink[cell] >= buriedDepth*area(box)/(side*side) {
			buried += n
		}
	}
	// An opaque outline beside each translucent fill does not save a scatter.
	return all >= len(run)/3 && float64(buried) >= math.Ceil(buriedShare*float64(all))
}

func (m *mark) isScatter() bool {
	return m.obstacle == overBudget && m.op.Kind == display.Place && m.op.List.Count >= leastScatter
}

// keepChanges makes before opaque where after differs from it, and transparent elsewhere.
func keepChanges(before, after *image.NRGBA) {
	for i := 0; i < len(before.Pix); i += 4 {
		changed := [4]byte(before.Pix[i:]) != [4]byte(after.Pix[i:])
		if before.Pix[i+3] = 0; changed {
			before.Pix[i+3] = 0xff
		}
	}
}
