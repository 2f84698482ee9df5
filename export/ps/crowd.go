package ps

import (
	"math"

	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A crowd is a long run of translucent markers, most of which lie many deep. Planning would
// only find that out one marker at a time, so it is drawn first and becomes a single mark.
const (
	leastCrowd = 20_000
	// A marker is buried where the boxes of the markers cover the sheet crowdDepth times over.
	crowdDepth  = 4
	buriedShare = 0.75
	// markersPerStrip bounds the edges that the renderer holds at a time.
	markersPerStrip = 200_000
)

// markerRun returns how many of ops, from the first, are markers: small shapes, or small lists of them.
func (b *builder) markerRun(in *scope, ops []display.Op) int {
	if len(ops) < leastCrowd || in.shared {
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

// addCrowd adds a run of markers as one mark, and reports false if they are no crowd.
func (b *builder) addCrowd(in *scope, run []display.Op) bool {
	if len(run) < leastCrowd {
		return false
	}
	var box path.Rect
	for i := range run {
		box = box.Union(in.frame.Area(&run[i]))
	}
	if box.Empty() || !b.mostlyBuried(in, run, box) {
		return false
	}
	whole := b.draw(in.frame, nil, box)
	strips := len(run)/markersPerStrip + 1
	for i := range strips {
		b.paste(whole, b.draw(in.frame, run, stripOf(box, i, strips)))
	}
	if b.Err == nil {
		b.add(in, asOp(whole, in.frame.Transform), true).obstacle = crowded
	}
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
		if all += n; ink[cell] >= crowdDepth*area(box)/(side*side) {
			buried += n
		}
	}
	// An opaque outline beside each translucent fill does not save a crowd.
	return all >= len(run)/3 && float64(buried) >= math.Ceil(buriedShare*float64(all))
}

// asOp returns the operation that draws p, in a list whose space toOutput maps.
func asOp(p picture.Picture, toOutput path.Affine) *display.Op {
	back, _ := toOutput.Invert()
	m := p.Transform.Then(back)
	return &display.Op{Kind: display.Picture, Image: p.Image, Nearest: true, Transform: m, Bounds: p.Image.Rect().Transform(m)}
}
