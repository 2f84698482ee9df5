package cost

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/display/simplify"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// How the rasterizer goes about a filter.
const (
	bandRows = 64
	// A blur of at least this deviation, in pixels, reads its input once for all bands,
	// and from coarseBlur on at a lower resolution.
	cachedBlur, coarseBlur = 4, 64

	perFilterStep = 3000 // in each band
	perHeldPixel  = 1000 // of a band with all that it reads, which is in memory at once
)

// A demand is how the steps that follow one use its result.
type demand struct {
	zoom float64 // from user space to the pixels that are computed
	halo float64 // the rows that each band needs besides its own
}

// filtered returns the work of a filtered group.
func (e *estimator) filtered(op *display.Op, scale float64, visible path.Rect) (work float64) {
	// Simplifying goes over the content a few times.
	if e.walked += float64(float64(op.Group.Count) * perOperation); !(e.walked <= e.limit) {
		return math.Inf(1)
	}
	if plain, ok := simplify.ForPixels(op); ok {
		return e.operations(plain, scale, visible)
	}
	f, own := op.Group.Filter, float64(scale*op.Transform.MaxScale())
	toUser, _ := op.Transform.Invert()
	shown := op.Bounds.Intersect(visible)
	// A placed list does not know which part of it is on the page.
	shown.Max = path.Pt(min(shown.Max.X, shown.Min.X+(e.page.X+e.halo)/scale), min(shown.Max.Y, shown.Min.Y+(e.page.Y+e.halo)/scale))
	visibleNeeds, needs := f.Needs(op.Bounds.Intersect(visible).Transform(toUser), 1/own), f.Needs(shown.Transform(toUser), 1/own)
	extents, demands := f.Extents(op.SourceBounds()), make([]demand, len(f.Steps))
	demands[f.Last()] = demand{own, e.halo}
	width, height := display.Stretch(op.Transform)
	aspect := path.Pt(width, height).Mul(1 / op.Transform.MaxScale())
	tinted := tintedSteps(op)
	rows := float64(shown.Dy() * scale)
	for i, s := range slices.Backward(f.Steps) {
		d, area := demands[i], visibleNeeds[i].Intersect(extents[i])
		if area.Empty() {
			continue
		}
		size := path.Pt(min(area.Dx(), needs[i].Dx()+shown.Dx()*scale/own)*aspect.X, min(area.Dy(), needs[i].Dy()+rows/own)*aspect.Y).Mul(d.zoom)
		price, input := effectPrice(s.Effect, d, tinted[i])
		bands := math.Ceil(max(min(rows, size.Y+d.halo), size.Y-d.halo) / bandRows)
		band := float64(size.X * min(size.Y, bandRows+d.halo))
		work += float64(bands * fp.MulAdd(band, float64(price*float64(max(len(s.Inputs), 1))), perFilterStep))
		work += float64(max(band-float64(4*bandRows*e.page.X), 0) * perHeldPixel)
		for _, n := range s.Inputs {
			demands[n] = demand{max(demands[n].zoom, input.zoom), max(demands[n].halo, input.halo)}
		}
		switch effect := s.Effect.(type) {
		case display.Source:
			work += e.source(op.Group.Ops, scale*d.zoom/own, area.Transform(op.Transform), d.halo, bands)
		case display.Drawing:
			work += e.source(effect.List.Ops, d.zoom, area, d.halo, bands)
		}
	}
	return work
}

// source returns the work of operations that each band of a filter draws for itself.
func (e *estimator) source(ops []display.Op, scale float64, visible path.Rect, halo, bands float64) float64 {
	outer := e.halo
	e.halo = halo
	defer func() { e.halo = outer }()
	return e.operations(ops, scale, visible) + e.retraced(ops, scale, bands)
}

// retraced returns the work of looking at ops in every band, and of tracing each in all
// the bands that need it.
func (e *estimator) retraced(ops []display.Op, scale, bands float64) (work float64) {
	const perLook = 30
	for i := 0; i < len(ops) && e.walked <= e.limit; i++ {
		op := &ops[i]
		e.walked += perLook
		own := min(bands, fp.MulAdd(op.Bounds.Dy(), scale, e.halo)/bandRows)
		switch work += float64(bands * perLook); {
		case op.Kind == display.Filtered: // which counts its own
		case op.Group != nil:
			work += e.retraced(op.Group.Ops, scale, own+1)
		case op.List != nil:
			work += e.retraced(op.List.Ops, scale*op.Transform.MaxScale(), own+1)
		case op.Run != nil:
			work += float64(own * float64(len(op.Run.Glyphs)) * perGlyph)
		case op.Pen != nil:
			traced, _ := e.stroke(op, scale, scale*op.Transform.MaxScale())
			work += float64(own * traced)
		case op.Path != nil:
			work += float64(own * float64(len(op.Path.Points())) * perPoint)
		}
	}
	return work
}

// tintedSteps reports which steps are sure to have one colour, and so only alpha to compute.
func tintedSteps(op *display.Op) []bool {
	f := op.Group.Filter
	tinted, colored := make([]bool, len(f.Steps)), f.Colored()
	for i, s := range f.Steps {
		switch e := s.Effect.(type) {
		case display.Source:
			_, one := simplify.OneColor(op.Group.Ops)
			tinted[i] = one || !colored[i]
		case display.ColorMatrix:
			tinted[i] = e.Constant() && e.AlphaFromAlpha()
		case display.Blur, display.Offset:
			tinted[i] = tinted[s.Inputs[0]]
		}
	}
	return tinted
}

// effectPrice returns the work of an effect for each pixel and input, and its demand on
// those inputs.
func effectPrice(effect display.Effect, d demand, tinted bool) (float64, demand) {
	const perTap, perDoubling, perOctave, perPower = 0.5, 8, 30, 80
	plain := 12.0
	if tinted {
		plain = 2
	}
	reaching := func(by path.Point) demand { return demand{d.zoom, fp.MulAdd(2*max(by.X, by.Y), d.zoom, d.halo)} }
	switch e := effect.(type) {
	case display.Blur:
		widest, narrowest := max(e.Deviation.X, e.Deviation.Y)*d.zoom, min(e.Deviation.X, e.Deviation.Y)*d.zoom
		if widest < cachedBlur {
			return plain, reaching(e.Deviation.Mul(display.BlurReach))
		}
		// Each axis has its own resolution, and this is their geometric mean.
		return plain, demand{zoom: d.zoom * math.Sqrt(min(1, coarseBlur/widest)*min(1, coarseBlur/narrowest))}
	case display.Offset:
		return plain / 4, d
	case display.Tile:
		return plain, demand{zoom: d.zoom}
	case display.Morphology:
		in := reaching(e.Radius)
		doublings := fp.Log(in.halo-d.halo+2) / math.Ln2
		return perDoubling * doublings * fp.MulAdd(min(in.halo, 1<<14), 1.0/bandRows, 1), in
	case display.Convolve:
		cell := max(e.Cell.X, e.Cell.Y, 1/d.zoom)
		return fp.MulAdd(float64(len(e.Kernel)+8*e.Rows), perTap, 2*plain), reaching(path.Pt(float64(e.Columns), float64(e.Rows)).Mul(cell / 2))
	case display.Displace:
		return 3 * plain, reaching(e.Reach())
	case display.Turbulence:
		return fp.MulAdd(float64(e.Octaves), perOctave, 2*plain), d
	case display.Lighting:
		return 4 * perPower, reaching(e.Cell)
	case display.Transfer:
		if slices.ContainsFunc(e[:], func(c display.Curve) bool { return c.Kind == display.GammaCurve }) {
			return 4 * perPower, d
		}
		return 4 * plain, d
	case display.Blending:
		return 4 * plain, d
	}
	return plain, d
}
