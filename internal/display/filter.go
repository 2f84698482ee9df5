package display

import (
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/path"
)

// A Filter is a graph of effects, in the user space of the operation that has it.
// Its first step is the Source, and its last is the result. Every step but the
// first leads to the result.
type Filter struct{ Steps []Step }

// A Step is one node of a filter.
type Step struct {
	Effect Effect
	Inputs []int // earlier steps
	// Region cuts off the step's result. It lies in that of the first step.
	Region path.Rect
	Linear bool // the effect works in linear RGB, not in sRGB
}

// Everywhere returns the region of a filter that cuts nothing off. Such a filter
// must leave transparent what is far from its source.
func Everywhere() path.Rect { return path.Rect{}.Outset(1e100) }

// NewFilter starts a filter. Add gives it steps, and Ending finishes it.
func NewFilter(region path.Rect) *Filter {
	return &Filter{[]Step{{Effect: Source{}, Region: region}}}
}

// Region returns the area outside which the filter reads and draws nothing.
func (f *Filter) Region() path.Rect { return f.Steps[0].Region }

// Last returns the index of the result.
func (f *Filter) Last() int { return len(f.Steps) - 1 }

// KeepsGray reports whether the result is sure to be grey if the source is.
func (f *Filter) KeepsGray() bool {
	return !slices.ContainsFunc(f.Steps, func(s Step) bool {
		switch e := s.Effect.(type) {
		case Flood:
			return e.Color.R != e.Color.G || e.Color.G != e.Color.B
		case ColorMatrix:
			return e[0] != e[1] || e[1] != e[2]
		case Drawing, Turbulence, Lighting, Transfer, Blending:
			return true
		}
		return false
	})
}

// Colored reports, for each step, whether anything but its alpha matters to the result.
func (f *Filter) Colored() []bool {
	colored := make([]bool, len(f.Steps))
	colored[f.Last()] = true
	for i, s := range slices.Backward(f.Steps) {
		for n, input := range s.Inputs {
			colored[input] = colored[input] || readsColor(s.Effect, n, colored[i])
		}
	}
	return colored
}

// readsColor reports whether an effect depends on the colour of its n-th input, given
// whether its own colour matters.
func readsColor(effect Effect, n int, colored bool) bool {
	switch e := effect.(type) {
	case ColorMatrix:
		return colored && !e.Constant() || !e.AlphaFromAlpha()
	case Composite:
		return colored && (n == 0 || e.Operator > Out)
	case Displace:
		return colored || n == 1
	case Lighting:
		return false
	}
	return colored
}

// Add appends a step in its plainest form, and returns its index.
func (f *Filter) Add(s Step) int {
	s.Region = s.Region.Intersect(f.Region())
	switch e := s.Effect.(type) {
	case Blur:
		if e.Deviation == (path.Point{}) {
			s.Effect = Offset{}
		}
	case Blending:
		if e.Mode == Normal {
			s.Effect, s.Inputs = Merge{}, []int{s.Inputs[1], s.Inputs[0]}
		}
	case Composite:
		top := f.Steps[s.Inputs[0]]
		if flood, ok := top.Effect.(Flood); ok && e.Operator == In && s.Region.In(top.Region) {
			s.Effect, s.Inputs, s.Linear = Tint(flood.Color, flood.Opacity), s.Inputs[1:], false
		}
	}
	if s.Effect == (Offset{}) && s.Region == f.Steps[s.Inputs[0]].Region {
		return s.Inputs[0]
	}
	f.Steps = append(f.Steps, s)
	return f.Last()
}

// Then is Add for a step in sRGB that has the filter's own region.
func (f *Filter) Then(e Effect, inputs ...int) int {
	return f.Add(Step{Effect: e, Inputs: inputs, Region: f.Region()})
}

// Ending returns the filter that has one of the steps of f as its result.
func (f *Filter) Ending(result int) *Filter {
	used := make([]bool, result+1)
	used[0], used[result] = true, true
	for i := result; i > 0; i-- {
		for _, input := range f.Steps[i].Inputs {
			used[input] = used[input] || used[i]
		}
	}
	out, renumbered := new(Filter), make([]int, result+1)
	for i, s := range f.Steps[:result+1] {
		if !used[i] {
			continue
		}
		s.Inputs = slices.Clone(s.Inputs)
		for j, input := range s.Inputs {
			s.Inputs[j] = renumbered[input]
		}
		renumbered[i], out.Steps = len(out.Steps), append(out.Steps, s)
	}
	return out
}

// Single returns the filter that applies one effect everywhere.
func Single(e Effect) *Filter {
	f := NewFilter(Everywhere())
	return f.Ending(f.Then(e, 0))
}

// A Shadow is a blurred and shifted copy of something, in one colour.
type Shadow struct {
	Offset, Deviation path.Point
	Color             color.NRGBA // its alpha is ignored
	Opacity           float64
}

// AddShadow adds the steps that make the shadow of an input, alone.
func (f *Filter) AddShadow(s Shadow, input int) int {
	// The colour comes last: readers with 8 bits a channel would blur it into bands.
	alpha := f.Then(Tint(color.NRGBA{}, 1), input)
	moved := f.Then(Offset{s.Offset}, f.Then(Blur{Deviation: s.Deviation}, alpha))
	return f.Then(Tint(s.Color, s.Opacity), moved)
}

// Shadows returns the filter that draws shadows of its source, the first on top,
// and with keepSource the source over them.
func Shadows(keepSource bool, shadows ...Shadow) *Filter {
	f := NewFilter(Everywhere())
	var layers []int
	for _, s := range slices.Backward(shadows) {
		layers = append(layers, f.AddShadow(s, 0))
	}
	if keepSource {
		layers = append(layers, 0)
	}
	return f.Ending(f.Then(Merge{}, layers...))
}

// Filter adds what draw records, as f changes it.
func (r *Recorder) Filter(call string, f *Filter, draw func()) {
	r.Grouped(call, Op{Kind: Filtered, Group: &Group{Opacity: 1, Filter: f}}, draw)
}

// A PlacedFilter is a filter with the map from its space to the current user space.
type PlacedFilter struct {
	*Filter
	Transform path.Affine
}

// FilterPlaced is [Recorder.Filter] for a filter that does not lie in the space of its content.
func (r *Recorder) FilterPlaced(call string, f PlacedFilter, draw func()) {
	content := r.transform
	r.Transformed(call, f.Transform, func() {
		r.Filter(call, f.Filter, func() {
			own := r.transform
			defer func() { r.transform = own }()
			r.transform = content
			r.run(call, draw)
		})
	})
}
