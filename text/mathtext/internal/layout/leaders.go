package layout

import (
	"math"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// dashed cuts a rule into dashes and gaps of about the length that the package arydshln has.
// It has half a dash at each end, so that the rules of successive rows join up.
func (s *setter) dashed(rule *box, dashed bool, d mathfont.Direction) *box {
	if !dashed || rule.shape == nil {
		return rule
	}
	const period = 0.8
	length := rule.total()
	if d == mathfont.Horizontal {
		length = rule.width
	}
	count := max(math.Round(length/period), 1)
	if !s.reserve(count) {
		return rule
	}
	step := length / count
	rule.shape = new(path.Path)
	for i := 0.0; i <= count; i++ {
		start, end := max(float64((i-0.25)*step), 0), min(float64((i+0.25)*step), length)
		dash := path.Rectangle(0, start-rule.height, rule.width, end-start)
		if d == mathfont.Horizontal {
			dash = path.Rectangle(start, -rule.height, end-start, rule.total())
		}
		rule.shape.Append(dash)
	}
	return rule
}

// leaders fills a width with dots that have at least a space between them, as TeX's \xleaders
// would: what is left over is shared among the gaps and the two ends.
func (s *setter) leaders(width float64, space tex.Length, st style) *box {
	dot, gap := s.char(tex.Char{Rune: '.'}, st), s.length(space, st)
	period := max(dot.width+gap, 0.01)
	count := max(math.Floor((width+gap)/period), 1)
	extra := (width + gap - float64(count*period)) / (count + 1)
	b := s.space(width)
	if !s.reserve(count) {
		return b
	}
	for i := 0.0; i < count; i++ {
		b.put(dot, extra+float64(i*(period+extra)), 0)
	}
	return b
}
