package engine

import (
	"slices"
	"sort"

	"github.com/casteljau/casteljau/internal/curve/polygon"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/coverage"
	"github.com/casteljau/casteljau/raster/internal/pixel"
	"github.com/casteljau/casteljau/raster/internal/shade"
)

// LinearLight stands for the curve of sRGB where a gamma is expected.
const LinearLight = -1

// lcdReach is how far the LCD filter spreads ink, in pixels.
const lcdReach = 2.0 / 3

// A Tap is the coverage of whole pixels by a shape that is moved, and its share in 256ths
// of the red, green and blue subpixels and of the plain pixel.
type Tap struct {
	Shift   path.Point
	Weights [4]uint32
}

// Taps returns the filter for an LCD whose green subpixel lies a step from its red one.
//
// The usual filter weighs five subpixels in a row by 8, 77, 86, 77 and 8. A whole pixel is the mean
// of three, so weighing three pixels, each a subpixel from the last, by 24, 208 and 24 gives 8, 77⅓, 85⅓,
// 77⅓ and 8. That needs no finer grid, in either direction.
func Taps(step path.Point) []Tap {
	if step == (path.Point{}) {
		return []Tap{{Weights: [4]uint32{256, 256, 256, 256}}}
	}
	return []Tap{
		{step.Mul(2), [4]uint32{24, 0, 0, 0}},
		{step, [4]uint32{208, 24, 0, 0}},
		{path.Point{}, [4]uint32{24, 208, 24, 256}},
		{step.Mul(-1), [4]uint32{0, 24, 208, 0}},
		{step.Mul(-2), [4]uint32{0, 0, 24, 0}},
	}
}

// A textMixer mixes text into opaque pixels one channel at a time, in proportion to some measure of light.
type textMixer struct {
	taps    []Tap
	light   [256]float64 // of each level
	halfway [255]float64 // to the next level
}

func newTextMixer(subpixelStep path.Point, gamma float64) *textMixer {
	decode := func(v float64) float64 { return v }
	if gamma == LinearLight {
		decode = display.DecodeSRGB
	} else if gamma != 0 {
		decode = func(v float64) float64 { return fp.Pow(v, gamma) }
	}
	m := &textMixer{taps: Taps(subpixelStep)}
	for level := range m.halfway {
		m.halfway[level], m.light[level+1] = decode((float64(level)+0.5)/255), decode(float64(level+1)/255)
	}
	return m
}

// mix moves a pixel towards what it would be if the text covered it wholly.
func (m *textMixer) mix(under, covered uint32, weights [4]uint16) uint32 {
	if under>>24 != 0xff { // what will lie under it is not known
		return pixel.Mix(under, covered, uint32(weights[3]))
	}
	mixed := uint32(0xff << 24)
	for channel, weight := range weights[:3] {
		shift := 8 * channel
		light := fp.Lerp(m.light[uint8(under>>shift)], m.light[uint8(covered>>shift)], float64(weight)/pixel.One)
		mixed |= uint32(sort.SearchFloat64s(m.halfway[:], light)) << shift
	}
	return mixed
}

// A uniform is a shader of one colour.
type uniform uint32

func (u uniform) Shade(dst []uint32, _, _ int32, _ *shade.Scratch) { pixel.Fill(dst, uint32(u)) }

// refine gives steps the slower actions that the job's options ask for. As a pass of its own, it costs other jobs nothing.
func (p *plan) refine() {
	if p.job.SubpixelStep != (path.Point{}) || p.job.TextGamma != 0 {
		p.text = newTextMixer(p.job.SubpixelStep, p.job.TextGamma)
	} else if !p.job.Dropouts {
		return
	}
	for i := range p.steps {
		s := &p.steps[i]
		solid := s.action == paintSolid
		switch {
		case !solid && s.action != paintShade:
			continue
		case s.mode.Aliased && p.job.Dropouts:
			s.action = paintDropouts
		case !s.mode.Aliased && p.text != nil && s.op.Run != nil:
			s.action = paintText
		default:
			continue
		}
		if solid {
			s.shader = int32(len(p.shaders))
			p.shaders = append(p.shaders, uniform(pixel.Mix(0, s.color.Opaque, s.color.Alpha)))
		}
	}
}

// fileRefined files the polygons of a step that refine has changed.
func (w *worker) fileRefined(i int32, polygons *polygon.Set) {
	s := &w.steps[i]
	window := w.frames[s.frame].window
	if s.action == paintText {
		w.fileText(i, polygons, window)
		return
	}
	w.edges.MarkDropouts(i, polygons, s.mode.Rule, window)
	w.edges.Add(i, polygons, window)
}

// fileText files a copy of some polygons for each tap, after a mark of the box that holds them all.
func (w *worker) fileText(step int32, polygons *polygon.Set, window coverage.Box) {
	if len(polygons.Points) == 0 {
		return
	}
	box := pixelBox(polygon.Hull(polygons.Points).Outset(lcdReach)).Intersect(window).Aligned()
	var moved path.Point
	for _, tap := range w.text.taps {
		polygon.Transform(polygons.Points, path.Translate(tap.Shift.X-moved.X, tap.Shift.Y-moved.Y))
		moved = tap.Shift
		if !box.Empty() {
			w.edges.Mark(step, box)
			w.edges.Add(step, polygons, box)
		}
	}
}

func (w *worker) paintText(dst *coverage.Surface, s *step, chains []coverage.Chain) {
	box := chains[0].Box.Intersect(dst.Window)
	if box.Empty() {
		return
	}
	index := func(x, y int32) int { return int(y-box.Y0)*int(box.X1-box.X0) + int(x-box.X0) }
	size := index(box.X0, box.Y1)
	w.subpixels = slices.Grow(w.subpixels[:0], size)[:size]
	clear(w.subpixels)
	for _, tap := range w.text.taps {
		end := 1
		for end < len(chains) && chains[end].Points != nil {
			end++
		}
		for _, run := range w.cells.Runs(chains[1:end], s.mode, box) {
			sums := w.subpixels[index(run.X, run.Y):]
			for i, covered := range run.Coverage {
				for channel, weight := range tap.Weights {
					sums[i][channel] += uint16(uint32(covered) * weight >> 8)
				}
			}
		}
		chains = chains[end:]
	}
	pixel.FillMask(w.weights[:], pixel.One)
	var covered [shade.Piece]uint32
	for y := box.Y0; y < box.Y1; y++ {
		for x, n := box.X0, int32(0); x < box.X1; x += n {
			n = min(box.X1-x, shade.Piece-x%shade.Piece)
			row := dst.Row(x, x+n, y)
			copy(covered[:], row)
			w.shaders[s.shader].Shade(w.colors[:n], x, y, &w.scratch)
			pixel.Over(covered[:n], w.colors[:n], w.weights[:])
			for i, weights := range w.subpixels[index(x, y):][:n] {
				if weights != [4]uint16{} {
					row[i] = w.text.mix(row[i], covered[i], weights)
				}
			}
		}
	}
}
