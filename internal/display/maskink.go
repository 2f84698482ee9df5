package display

import (
	"image"
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// A maskKind says whether ink is that of a mask, where not all of it lets anything through.
type maskKind uint8

const (
	noMask maskKind = iota
	alphaMask
	luminanceMask
)

// maskBounds returns the bounds of the part of area that a layer's mask leaves visible.
func (m *inkMeter) maskBounds(g *Group, toPage path.Affine, area path.Rect) path.Rect {
	if m.open == nil {
		m.open = map[maskImage]path.Rect{}
	}
	inner := inkMeter{mask: alphaMask, open: m.open}
	if g.Luminance {
		inner.mask = luminanceMask
	}
	inner.addOps(g.Mask.Ops, toPage, area)
	return inner.bounds
}

type maskImage struct {
	image *Image
	kind  maskKind
}

func (k maskKind) hides(c color.NRGBA) bool {
	return c.A == 0 || k == luminanceMask && c.R|c.G|c.B == 0
}

// openArea returns the part of area where the paint or image of op can let anything through.
func (m *inkMeter) openArea(op *Op, toPage path.Affine, area path.Rect) path.Rect {
	switch k, p := m.mask, op.Paint; {
	case k == noMask || op.Kind > Picture:
	case op.Kind == Picture:
		open, known := m.open[maskImage{op.Image, k}]
		if !known {
			open = k.openPixels(op.Image.Pixels)
			m.open[maskImage{op.Image, k}] = open
		}
		if !op.Nearest && !open.Empty() {
			open = open.Outset(0.5) // as far as interpolation spreads a pixel
		}
		return open.Transform(toPage).Intersect(area)
	case p.Gradient != nil:
		return k.openGradient(p.Gradient, p.Gradient.Transform.Then(toPage), area)
	case p.Solid() && k.hides(p.Color):
		return path.Rect{}
	}
	return area
}

func (k maskKind) openPixels(m *image.NRGBA) path.Rect {
	var open image.Rectangle
	for y := range m.Rect.Dy() {
		left, right := 0, m.Rect.Dx()
		for left < right && k.hides(m.NRGBAAt(left, y)) {
			left++
		}
		for left < right && k.hides(m.NRGBAAt(right-1, y)) {
			right--
		}
		open = open.Union(image.Rect(left, y, right, y+1))
	}
	return path.XYWH(float64(open.Min.X), float64(open.Min.Y), float64(open.Dx()), float64(open.Dy()))
}

// openGradient cuts off where a gradient has faded out for good.
func (k maskKind) openGradient(g *Gradient, toPage path.Affine, area path.Rect) path.Rect {
	// Between transparent white and opaque black, both alpha and luminance are above zero.
	hidden := func(i int) bool {
		a, b := g.Stops[i].Color, g.Stops[i+1].Color
		return k.hides(color.NRGBA{a.R | b.R, a.G | b.G, a.B | b.B, a.A | b.A})
	}
	first, last := 0, len(g.Stops)-1
	for first < last && hidden(first) {
		first++
	}
	for first < last && hidden(last-1) {
		last--
	}
	fromPage, ok := toPage.Invert()
	fadesIn, fadesOut := k.hides(g.Stops[0].Color), k.hides(g.Stops[len(g.Stops)-1].Color)
	switch {
	case first == last:
		return path.Rect{}
	case g.Spread != Pad || !ok:
	case g.Kind == Radial && fadesOut && g.R1 > g.R0 && !g.IsCone():
		t := g.Stops[last].Offset
		centre := g.From.Lerp(g.To, t)
		return path.Circle(centre.X, centre.Y, g.R0+float64(t*(g.R1-g.R0))).Transform(toPage).Bounds().Intersect(area)
	case g.Kind == Linear:
		// In this space, x is the gradient's t.
		d := g.To.Sub(g.From)
		fromT := path.Matrix(d.X, d.Y, -d.Y, d.X, g.From.X, g.From.Y)
		toT, _ := fromT.Invert()
		band := area.Transform(fromPage.Then(toT))
		if fadesIn {
			band.Min.X = max(band.Min.X, g.Stops[first].Offset)
		}
		if fadesOut {
			band.Max.X = min(band.Max.X, g.Stops[last].Offset)
		}
		if band.Empty() {
			return path.Rect{}
		}
		return band.Transform(fromT.Then(toPage)).Intersect(area)
	}
	return area
}

// Covers past these limits are ignored, which only leaves the bounds less tight.
const maxCovers, maxCoverPoints, maxCoveredOps = 16, 256, 256

// covers returns the indices of the black shapes that hide what a luminance mask has
// drawn before them.
func (k maskKind) covers(ops []Op) (indices []int) {
	if k != luminanceMask || len(ops) > maxCoveredOps {
		return nil
	}
	for i := len(ops) - 1; i > 0 && len(indices) < maxCovers; i-- {
		if op := &ops[i]; op.Kind == Fill && op.Paint.Solid() && op.Paint.Color == (color.NRGBA{A: 0xff}) && len(op.Path.Points()) <= maxCoverPoints {
			indices = append(indices, i)
		}
	}
	slices.Reverse(indices)
	return indices
}

// addUncovered adds the ink of ops[i] that the covers after it leave.
func (m *inkMeter) addUncovered(ops []Op, i int, covers []int, outer path.Affine, area path.Rect) {
	if len(covers) == 0 || covers[len(covers)-1] <= i {
		m.addOp(&ops[i], outer, area)
		return
	}
	own := inkMeter{mask: m.mask, open: m.open}
	own.addOp(&ops[i], outer, area)
	rest := own.bounds.Path()
	for _, j := range covers {
		if j <= i {
			continue
		}
		cover, err := outline.RemoveOverlaps(ops[j].Path.Transform(ops[j].Transform.Then(outer)), ops[j].Rule, inkTolerance)
		if err != nil {
			continue
		}
		if less, err := outline.Difference(rest, cover, inkTolerance); err == nil {
			rest = less
		}
	}
	m.add(rest.Bounds(), own.bounds)
}
