package display

import (
	"cmp"
	"context"
	"image/color"
	"iter"

	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// A Shape is an area of the page: a path there, and the rule to fill it by.
type Shape struct {
	Path *path.Path
	Rule path.FillRule
}

// A Tracer turns operations into the areas that they paint, with curves kept as curves.
// After an error, its results are empty.
type Tracer struct {
	Ctx       context.Context
	Tolerance float64 // on the page
	Err       error   // the first
}

// PenOf returns a pen as the public API has it.
func PenOf(s *stroke.Style) outline.Pen {
	return outline.Pen{Width: s.Width, Cap: outline.Cap(s.Cap), Join: outline.Join(s.Join), MiterLimit: s.MiterLimit,
		Dashes: append([]float64(nil), s.Dashes...), DashOffset: s.DashOffset}
}

// Dashed returns a stroke with its dashes cut out of its path, less those far from visible.
func (t *Tracer) Dashed(op *Op, toPage path.Affine, visible path.Rect) *Op {
	if op.Pen.Dashes == nil {
		return op
	}
	fromPage, _ := toPage.Invert()
	solid, pen := *op, *op.Pen
	pen.Dashes, pen.DashOffset = nil, 0
	solid.Path, solid.Pen = t.keep(stroke.Dash(op.Path, op.Pen, visible.Transform(fromPage))).Path, &pen
	return &solid
}

// Shapes yields the areas that an operation without content paints, or that of a clip.
// They are right inside visible. Each glyph of a run is one.
func (t *Tracer) Shapes(op *Op, toPage path.Affine, visible path.Rect) iter.Seq[Shape] {
	return func(yield func(Shape) bool) {
		switch op.Kind {
		case Stroke:
			yield(Shape{Path: t.stroked(t.Dashed(op, toPage, visible), toPage).Transform(toPage)})
		case Picture:
			yield(Shape{Path: op.Image.Rect().Path().Transform(toPage)})
		case Glyphs:
			for i, g := range op.Run.Glyphs {
				glyph := op.Run.Font.Outline(g.ID)
				if !glyph.Empty() && !yield(Shape{Path: glyph.Transform(op.Run.Transform(i).Then(toPage))}) {
					return
				}
			}
		default:
			yield(Shape{op.Path.Transform(toPage), op.Rule})
		}
	}
}

func (t *Tracer) stroked(op *Op, toPage path.Affine) *path.Path {
	tolerance := t.Tolerance / toPage.MaxScale()
	p, err := outline.StrokeCurvesContext(t.Ctx, op.Path, PenOf(op.Pen), tolerance)
	if err != nil && t.Ctx.Err() == nil { // overlapping polygons have no limit on crossings
		p, err = stroke.Outline(op.Path, op.Pen, tolerance, stroke.Everywhere())
	}
	return t.keep(p, err).Path
}

// Clipped returns the part of s inside clip. A clip without a path cuts nothing off.
func (t *Tracer) Clipped(s, clip Shape) Shape {
	if clip.Path == nil || s.Path.Empty() {
		return s
	}
	box, clipBox := s.Path.Bounds(), clip.Path.Bounds()
	_, isBox := s.Path.UprightRect(path.Affine{})
	_, clipIsBox := clip.Path.UprightRect(path.Affine{})
	switch common := box.Intersect(clipBox); {
	case common.Empty():
		return Shape{Path: new(path.Path)}
	case clipIsBox && Holds(clipBox, box):
		return s
	case isBox && Holds(box, clipBox):
		return clip
	case isBox && clipIsBox:
		return Shape{Path: common.Path()}
	case s.Rule == clip.Rule:
		return t.keep(outline.IntersectionCurvesContext(t.Ctx, s.Rule, t.Tolerance, s.Path, clip.Path))
	}
	return t.keep(outline.IntersectionCurvesContext(t.Ctx, path.NonZero, t.Tolerance, t.nonZero(s), t.nonZero(clip)))
}

// nonZero returns a path that the non-zero rule fills as s is filled.
func (t *Tracer) nonZero(s Shape) *path.Path {
	if s.Rule == path.NonZero {
		return s.Path
	}
	return t.keep(outline.UnionCurvesContext(t.Ctx, s.Rule, t.Tolerance, s.Path)).Path
}

func (t *Tracer) keep(p *path.Path, err error) Shape {
	if t.Err = cmp.Or(t.Err, err); t.Err != nil || p == nil {
		p = new(path.Path)
	}
	return Shape{Path: p}
}

// Outline returns the area where l has ink.
func (t *Tracer) Outline(l *List) *path.Path {
	s := silhouette{Tracer: t, visible: l.Bounds}
	s.addOps(l.Ops, path.Affine{}, Shape{})
	return s.finish()
}

// MaskArea returns where the mask of a layer lets anything through, inside visible. It is
// exact if the mask lets all through there, and so does what a clip would.
func (t *Tracer) MaskArea(g *Group, toPage path.Affine, visible path.Rect) (area Shape, exact bool) {
	s := silhouette{Tracer: t, visible: visible, luminance: g.Luminance}
	s.addOps(g.Mask.Ops, toPage, Shape{})
	return Shape{Path: s.finish()}, !s.soft
}

// maxClipPoints bounds the shapes of a mask that [Tracer.MaskAsClip] unites.
const maxClipPoints = 1 << 13

// MaskAsClip is [Tracer.MaskArea] for a caller that has masks too. It gives up early unless
// the area is exact and cheap to find, and leaves no error.
func (t *Tracer) MaskAsClip(g *Group, toPage path.Affine, visible path.Rect) (area Shape, ok bool) {
	own := *t
	s := silhouette{Tracer: &own, visible: visible, luminance: g.Luminance, onlyExact: true}
	s.addOps(g.Mask.Ops, toPage, Shape{})
	if s.givesUp() {
		return Shape{}, false
	}
	return Shape{Path: s.finish()}, own.Err == nil
}

// A silhouette unites the areas of operations. In a luminance mask, black ones take away.
type silhouette struct {
	*Tracer
	visible   path.Rect
	luminance bool
	soft      bool // some ink is neither all there nor absent
	onlyExact bool
	points    int // of the shapes that have been added

	// The first shape and the others are still to be united or, with erasing, subtracted.
	shapes  []*path.Path
	erasing bool
}

func (s *silhouette) givesUp() bool {
	s.Err = cmp.Or(s.Err, s.Ctx.Err())
	return s.Err != nil || s.onlyExact && (s.soft || s.points > maxClipPoints)
}

func (s *silhouette) addOps(ops []Op, outer path.Affine, clip Shape) {
	for i := range ops {
		if s.givesUp() {
			return
		}
		if op := &ops[i]; op.Bounds.Transform(outer).Overlaps(s.visible) {
			s.addOp(op, outer, clip)
		}
	}
}

func (s *silhouette) addOp(op *Op, outer path.Affine, clip Shape) {
	toPage, g := op.Transform.Then(outer), op.Group
	switch op.Kind {
	case Place:
		s.addOps(op.List.Ops, toPage, clip)
	case Clip:
		s.addOps(g.Ops, outer, s.Clipped(Shape{op.Path.Transform(toPage), op.Rule}, clip))
	case Layer:
		s.soft = s.soft || s.onlyExact && g.Mask != nil
		if g.Mask != nil && !s.givesUp() {
			area, exact := s.MaskArea(g, toPage, s.visible)
			clip, s.soft = s.Clipped(area, clip), s.soft || !exact
		}
		s.soft = s.soft || g.Opacity < 1 || g.Blend != Normal
		s.addOps(g.Ops, outer, clip)
	case Filtered:
		s.soft = true
		s.addOps(g.Ops, outer, clip)
		if len(g.Ops) == 0 { // the filter draws by itself
			s.add(s.Clipped(Shape{Path: op.Bounds.Path().Transform(outer)}, clip), false)
		}
	default:
		s.addPainted(op, toPage, clip)
	}
}

func (s *silhouette) addPainted(op *Op, toPage path.Affine, clip Shape) {
	black, white := color.NRGBA{A: 0xff}, color.NRGBA{0xff, 0xff, 0xff, 0xff}
	c, plain := op.Paint.Color, op.Kind != Picture && op.Paint.Solid()
	if plain && c.A == 0 {
		return
	}
	s.soft = s.soft || !plain || c.A != 0xff || s.luminance && c != black && c != white
	if s.givesUp() {
		return
	}
	for shape := range s.Shapes(op, toPage, s.visible) {
		s.add(s.Clipped(shape, clip), plain && s.luminance && c == black)
	}
}

func (s *silhouette) add(shape Shape, erasing bool) {
	if erasing != s.erasing {
		s.shapes = []*path.Path{s.finish()}
		s.erasing = erasing
		s.points += len(s.shapes[0].Points()) // which are gone over again
	}
	s.points += len(shape.Path.Points())
	s.shapes = append(s.shapes, s.nonZero(shape))
}

func (s *silhouette) finish() *path.Path {
	if len(s.shapes) == 0 {
		return new(path.Path)
	}
	combine := outline.UnionCurvesContext
	if s.erasing {
		combine = outline.DifferenceCurvesContext
	}
	return s.keep(combine(s.Ctx, path.NonZero, s.Tolerance, s.shapes...)).Path
}
