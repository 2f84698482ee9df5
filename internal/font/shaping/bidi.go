package shaping

import (
	"slices"

	"github.com/casteljau/casteljau/internal/font/bidi"
)

func (p *Paragraph) findLevels(d Direction) []bidi.Level {
	levels, base := bidi.Levels(p.text, [...]bidi.Level{Auto: bidi.Auto, LeftToRight: 0, RightToLeft: 1}[d])
	p.RightToLeft = base == 1
	return levels
}

// reorder puts runs from logical into visual order: from the highest level down
// to 1, it reverses each sequence at that level or above.
func reorder(runs []Run) {
	highest := 0
	for _, r := range runs {
		highest = max(highest, r.Level)
	}
	for level := highest; level > 0; level-- {
		start := 0
		for i := 0; i <= len(runs); i++ {
			if i == len(runs) || runs[i].Level < level {
				slices.Reverse(runs[start:i])
				start = i + 1
			}
		}
	}
}
