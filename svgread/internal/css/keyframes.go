package css

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// A Keyframe is what an animation declares at an offset from 0 to 1.
type Keyframe struct {
	Offset       float64
	Declarations []Declaration
}

// Keyframes returns those of the last rule with a name, in the order in which they are written.
func (s *Sheet) Keyframes(name string) []Keyframe { return s.keyframes[name] }

func (s *Sheet) parseKeyframes(text string) (frames []Keyframe) {
	for text != "" && s.budget.Err() == nil {
		var offsets, block string
		offsets, text, _ = svgvalue.Cut(text, "{")
		block, text, _ = svgvalue.Cut(text, "}")
		declarations := slices.DeleteFunc(s.declarations(block), func(d Declaration) bool { return d.Important })
		for item := range svgvalue.Items(strings.ToLower(offsets)) {
			offset, ok := keyframeOffset(item)
			if ok && s.budget.Spend(budget.ParsedNodes, 1) {
				frames = append(frames, Keyframe{offset, declarations})
			}
		}
	}
	return frames
}

func keyframeOffset(s string) (float64, bool) {
	switch s {
	case "from":
		return 0, true
	case "to":
		return 1, true
	}
	offset, ok := svgvalue.Fraction(s)
	return offset, ok && strings.HasSuffix(s, "%") && offset >= 0 && offset <= 1
}
