// Package simplify replaces a filtered group by plain operations, as far as they
// give the same picture. That keeps artwork as vectors in PDF and PostScript, and
// spares the rasterizer most of the work of a shadow.
//
// A flood is a fill, an offset is a transform, a region is a clip, a merge is one
// thing drawn after another, and a colour matrix is often just other colours. What
// remains, such as the blur under a shape, stays behind as a smaller filter.
package simplify

import (
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// The result may draw the source several times, which multiplies with each filter
// that lies in another. These limits keep that in proportion.
const (
	maxNesting = 2  // of filters in a source that is drawn more than once
	maxCopies  = 8  // of the source
	maxSteps   = 64 // that are looked at
)

// ForPixels returns operations that draw what op, a filtered group, draws, or
// false if there are no simpler ones.
func ForPixels(op *display.Op) ([]display.Op, bool) {
	if op.Group.FilterDepth > maxNesting {
		return nil, false
	}
	return simplify(op, false)
}

// ForDocument is ForPixels for a format without filters. It goes further to keep
// the source as vectors, and leaves no second copy of its text to be found.
func ForDocument(op *display.Op) ([]display.Op, bool) { return simplify(op, true) }

func simplify(op *display.Op, document bool) ([]display.Op, bool) {
	s := simplifier{op: op, Filter: op.Group.Filter, source: op.SourceBounds(), document: document}
	s.extents = s.Extents(s.source)
	ops, ok := s.plain(s.Last())
	return ops, ok && s.copies <= maxCopies && s.visits <= maxSteps
}

type simplifier struct {
	*display.Filter
	op       *display.Op
	source   path.Rect
	extents  []path.Rect
	document bool

	visits, copies, deepCopies int
}

// plain returns the operations for a step, or false if it is best left a filter.
func (s *simplifier) plain(i int) ([]display.Op, bool) {
	if s.extents[i].Empty() {
		return nil, true
	}
	if s.visits++; s.visits > maxSteps {
		return nil, false
	}
	step, copies := &s.Steps[i], s.copies
	ops, ok := s.uncut(step)
	if !ok {
		s.copies = copies
		return nil, false
	}
	if _, isFlood := step.Effect.(display.Flood); isFlood || display.Holds(step.Region, step.Uncut(s.source, s.extents)) {
		return ops, true
	}
	return s.grouped(display.Op{Kind: display.Clip, Path: step.Region.Path(), Group: new(display.Group)}, ops), true
}

func (s *simplifier) uncut(step *display.Step) ([]display.Op, bool) {
	switch e := step.Effect.(type) {
	case display.Source:
		return s.isolated(s.op.Group.Ops, s.op.Group.Blends), s.mayCopy(s.op.Group.Summary)
	case display.Drawing:
		return s.isolated(s.single(display.Op{Kind: display.Place, List: e.List}), e.List.Blends), s.mayCopy(e.List.Summary)
	case display.Flood:
		c := display.ChannelsOf(e.Color)
		c[3] = e.Opacity
		return s.fill(step.Region, c), true
	case display.Offset:
		ops, ok := s.plain(step.Inputs[0])
		toUser, _ := s.op.Transform.Invert()
		shift := toUser.Then(path.Translate(e.By.X, e.By.Y)).Then(s.op.Transform)
		return display.AppendVisible(nil, display.Op{Kind: display.Place, Transform: shift, List: display.ListOf(ops)}), ok
	case display.Merge:
		if step.Linear {
			return s.mergeLinear(step)
		}
		return s.merge(step)
	case display.Composite:
		return s.composite(step, e)
	case display.ColorMap:
		if ops, ok := s.plain(step.Inputs[0]); ok && s.keepsClear(step) {
			return s.recolor(ops, e, step.Linear)
		}
	}
	return nil, false
}

// mayCopy counts one more use of some content, and reports whether it is allowed.
func (s *simplifier) mayCopy(content display.Summary) bool {
	if s.copies++; content.FilterDepth > maxNesting {
		s.deepCopies++
	}
	return s.deepCopies <= 1
}

// keepsClear reports whether a step puts no ink where its input has none.
func (s *simplifier) keepsClear(step *display.Step) bool {
	return step.Uncut(s.source, s.extents) != display.Everywhere()
}

// merge draws the inputs in turn. Neighbours that need a filter share one.
func (s *simplifier) merge(step *display.Step) (ops []display.Op, ok bool) {
	var waiting []int
	for _, input := range step.Inputs {
		if part, plain := s.plain(input); !plain {
			waiting = append(waiting, input)
		} else if len(part) > 0 {
			ops, waiting, ok = slices.Concat(ops, s.filtered(display.Merge{}, false, waiting...), part), nil, true
		}
	}
	if !ok {
		return nil, len(waiting) == 0
	}
	return append(ops, s.filtered(display.Merge{}, false, waiting...)...), true
}

// mergeLinear takes inputs off the top for as long as they are opaque, and so mix
// with nothing. A page composites in sRGB, so the rest must be merged in a filter.
func (s *simplifier) mergeLinear(step *display.Step) (ops []display.Op, ok bool) {
	rest := slices.DeleteFunc(slices.Clone(step.Inputs), func(i int) bool { return s.extents[i].Empty() })
	for ; len(rest) > 0; rest = rest[:len(rest)-1] {
		top, below := rest[len(rest)-1], rest[:len(rest)-1]
		part, plain := s.plain(top)
		if plain && (len(below) == 0 || opaque(part)) {
			ops, ok = slices.Concat(part, ops), true
			continue
		}
		if plain && s.document && top == 0 {
			return slices.Concat(s.beneath(top, below), part, ops), true
		}
		break
	}
	return append(s.filtered(display.Merge{}, true, rest...), ops...), ok
}

// composite handles what lies atop an opaque flood, such as a label on its box.
func (s *simplifier) composite(step *display.Step, e display.Composite) ([]display.Op, bool) {
	top, bottom := step.Inputs[0], step.Inputs[1]
	flood, ok := s.Steps[bottom].Effect.(display.Flood)
	if !ok || e.Operator != display.Atop || flood.Opacity < 1 || !display.Holds(s.extents[bottom], s.extents[top]) {
		return nil, false
	}
	return s.uncut(&display.Step{Effect: display.Merge{}, Inputs: []int{bottom, top}, Linear: step.Linear})
}

// filtered returns the group under a filter that ends in one more step.
func (s *simplifier) filtered(e display.Effect, linear bool, inputs ...int) []display.Op {
	if len(inputs) == 0 {
		return nil
	}
	f := &display.Filter{Steps: slices.Clone(s.Steps)}
	if len(inputs) == 1 {
		return s.under(f.Ending(inputs[0]))
	}
	return s.under(f.Ending(f.Add(display.Step{Effect: e, Inputs: inputs, Region: f.Region(), Linear: linear})))
}

// beneath returns the filter that makes up for a translucent step being drawn over
// some others in sRGB.
func (s *simplifier) beneath(top int, below []int) []display.Op {
	f := &display.Filter{Steps: slices.Clone(s.Steps)}
	merged := f.Add(display.Step{Effect: display.Merge{}, Inputs: below, Region: f.Region(), Linear: true})
	return s.under(f.Ending(f.Then(display.Beneath{}, top, merged)))
}

func (s *simplifier) under(f *display.Filter) []display.Op {
	s.copies++
	group := *s.op.Group
	group.Filter = f
	return s.single(display.Op{Kind: display.Filtered, Group: &group})
}

// single puts op in the filter's user space.
func (s *simplifier) single(op display.Op) []display.Op {
	op.Transform, op.Aliased = s.op.Transform, s.op.Aliased
	return display.AppendVisible(nil, op)
}

func (s *simplifier) fill(r path.Rect, c display.Channels) []display.Op {
	return s.single(display.Op{Kind: display.Fill, Path: r.Path(), Paint: display.Paint{Color: c.Color()}})
}

func (s *simplifier) grouped(op display.Op, content []display.Op) []display.Op {
	op.Group = op.Group.With(content)
	return s.single(op)
}

func (s *simplifier) layer(opacity float64, content []display.Op) []display.Op {
	return s.grouped(display.Op{Kind: display.Layer, Group: &display.Group{Opacity: opacity}}, content)
}

// isolated keeps the blend modes of ops, if they have any, from what is beneath.
func (s *simplifier) isolated(ops []display.Op, blends bool) []display.Op {
	if blends {
		return s.layer(1, ops)
	}
	return ops
}
