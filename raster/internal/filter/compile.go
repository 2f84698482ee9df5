package filter

import (
	"image"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/display/simplify"
	"github.com/casteljau/casteljau/path"
)

// A compiler turns the steps of a filter into stages.
type compiler struct {
	*Program
	op       *display.Op
	steps    []display.Step
	extents  []path.Rect
	colored  []bool // for each step, whether anything but its alpha matters
	repeated []bool // for each step, whether it is continued beyond its region
	compiled map[placedStep]*stage
}

// A placedStep is a step on a grid. The input of a very wide blur has a coarser one.
type placedStep struct {
	step int
	grid grid
}

func newCompiler(p *Program, op *display.Op) *compiler {
	f := op.Group.Filter
	c := &compiler{Program: p, op: op, steps: f.Steps, extents: f.Extents(op.SourceBounds()),
		colored: f.Colored(), repeated: make([]bool, len(f.Steps)), compiled: map[placedStep]*stage{}}
	for _, s := range f.Steps {
		for _, input := range s.Inputs {
			c.repeated[input] = c.repeated[input] || s.Edge() != display.EdgeNone
		}
	}
	return c
}

// step returns the stage that holds the result of a step.
func (c *compiler) step(i int, g grid) *stage {
	key := placedStep{i, g}
	if c.compiled[key] == nil {
		c.compiled[key] = c.compile(i, g)
	}
	return c.compiled[key]
}

func (c *compiler) compile(i int, g grid) *stage {
	if c.extents[i].Empty() || len(c.stages) > maxStages {
		return c.add(&stage{format: black})
	}
	made := len(c.stages)
	s := c.effect(i, g)
	// The margin is for anti-aliasing, and for lengths that are rounded to pixels.
	box := g.box(c.extents[i]).Inset(-1).Intersect(g.box(c.steps[i].Region))
	if s.index >= made && !c.isResult(s, c.steps[i].Inputs, g) {
		s.box = s.box.Intersect(box)
	}
	l := s.format
	if !c.colored[i] && !s.tinted {
		l = black
	}
	return c.softened(c.relabelled(s, l, box), g.rect(c.softEdges(i)))
}

// softEdges returns a rectangle with those sides of a step's region that are to be
// anti-aliased: where it cuts ink off, unless the page's own clip to the result does.
func (c *compiler) softEdges(i int) path.Rect {
	soft, step := display.Everywhere(), &c.steps[i]
	if i == 0 || c.repeated[i] {
		return soft
	}
	region, ink, last := step.Region, step.Uncut(path.Rect{}, c.extents), c.steps[len(c.steps)-1].Region
	if region.Min.X > ink.Min.X && region.Min.X != last.Min.X {
		soft.Min.X = region.Min.X
	}
	if region.Min.Y > ink.Min.Y && region.Min.Y != last.Min.Y {
		soft.Min.Y = region.Min.Y
	}
	if region.Max.X < ink.Max.X && region.Max.X != last.Max.X {
		soft.Max.X = region.Max.X
	}
	if region.Max.Y < ink.Max.Y && region.Max.Y != last.Max.Y {
		soft.Max.Y = region.Max.Y
	}
	return soft
}

// isResult reports whether s stands for one of some steps, and so must not be changed.
func (c *compiler) isResult(s *stage, steps []int, g grid) bool {
	return slices.ContainsFunc(steps, func(i int) bool { return c.compiled[placedStep{i, g}] == s })
}

// effect returns the stage for the effect of a step, which is yet to be cut to its region.
func (c *compiler) effect(i int, g grid) *stage {
	step := &c.steps[i]
	raw := func(n int) *stage { return c.step(step.Inputs[n], g) }
	input := func(n int) *stage { return c.converted(raw(n), step.Linear) }
	inputRegion := func() path.Rect { return g.rect(c.steps[step.Inputs[0]].Region) }
	switch e := step.Effect.(type) {
	case display.Source:
		toUser, _ := c.op.Transform.Invert()
		return c.drawn(c.op.Group.Ops, toUser.Then(g.transform()), c.colored[i])
	case display.Drawing:
		return c.drawn(e.List.Ops, g.transform(), c.colored[i])
	case display.Flood:
		return c.flood(e)
	case display.Turbulence:
		return c.turbulence(e, step, g)
	case display.Offset:
		return c.shifted(raw(0), g.lengths(e.By))
	case display.Tile:
		return c.extended(raw(0), display.EdgeWrap, inputRegion())
	case display.Blur:
		return c.blurred(g.lengths(e.Deviation), func(shrink path.Point) *stage {
			g = grid{path.Pt(g.scale.X/shrink.X, g.scale.Y/shrink.Y), path.Pt(g.origin.X/shrink.X, g.origin.Y/shrink.Y)}
			return c.extended(input(0), e.Edge, inputRegion())
		})
	case display.Morphology:
		return c.morphology(input(0), g.lengths(e.Radius), e.Dilate, g.box(c.steps[0].Region))
	case display.Convolve:
		return c.convolved(c.extended(c.full(input(0)), e.Edge, rectOf(outward(inputRegion()))), e, g.cell(e.Cell))
	case display.Displace:
		return c.displaced(raw(0), c.full(input(1)), e, g)
	case display.Lighting:
		return c.lit(raw(0), e, step, g)
	case display.ColorMap:
		return c.mapped(input(0), e)
	case display.Blending:
		return c.mixed(input(0), input(1), e.Mode)
	case display.Composite:
		if e.Operator <= display.Out { // where the colour is that of the top, in any space
			return c.composited(raw(0), raw(1), e)
		}
		return c.composited(input(0), input(1), e)
	case display.Beneath:
		return c.beneath(raw(0), raw(1))
	}
	merged := input(0)
	for n := 1; n < len(step.Inputs); n++ {
		merged = c.over(input(n), merged)
	}
	return merged
}

// drawn returns the stage that shows some operations.
func (p *Program) drawn(ops []display.Op, toPixels path.Affine, colored bool) *stage {
	s := &stage{format: black, box: everywhere}
	if colored {
		if only, ok := simplify.OneColor(ops); ok {
			s.format = tintOf(display.ChannelsOf(only), false)
		} else {
			s.format = format{}
		}
	}
	s.run = func(e *evaluation, out *buffer, _ []*buffer) {
		size := 4 * out.Dx() * out.Dy()
		e.pixels = image.RGBA{Pix: slices.Grow(e.pixels.Pix[:0], size)[:size], Stride: 4 * out.Dx(), Rect: out.Rectangle}
		e.fail(p.draw(ops, toPixels, s.box, &e.pixels))
		out.unpack(e.pixels.Pix)
	}
	return p.add(s)
}

func (p *Program) flood(f display.Flood) *stage {
	return p.pointwise(tintOf(display.ChannelsOf(f.Color), false), everywhere, func(out *buffer, _ []*buffer) {
		for i := range out.planes[alpha] {
			out.planes[alpha][i] = float32(f.Opacity)
		}
	})
}
