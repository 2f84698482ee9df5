package shaping

import (
	"reflect"
	"slices"

	"github.com/go-text/typesetting/bidi"
)

func (p *Paragraph) findLevels(d Direction) {
	base := bidi.Neutral
	switch d {
	case LeftToRight:
		base = bidi.LeftToRight
	case RightToLeft:
		base = bidi.RightToLeft
	}
	// A space at the end takes the level of the paragraph, and so reveals it.
	runs := new(bidi.Paragraph).Segment(append(slices.Clip(p.text), ' '), base)
	levels := levelsOf(runs)
	for i := range p.properties {
		p.properties[i].level = levels[i]
	}
	p.RightToLeft = levels[len(p.text)]%2 == 1
}

// levelsOf returns the level of each character. The library merges neighbours
// whose levels differ by two, such as the number and the Latin word after a
// Hebrew one, and has the true levels only in a private field. Should that go,
// the merged ones are the next best.
func levelsOf(runs bidi.Runs) []int8 {
	exact := reflect.ValueOf(runs).FieldByName("levels")
	var levels []int8
	for i := range runs.NumRuns() {
		run := runs.Run(i)
		for at := run.Start; at < run.End; at++ {
			level := int8(run.Level)
			if exact.Kind() == reflect.Slice && at < exact.Len() && exact.Index(at).CanInt() {
				level = int8(exact.Index(at).Int())
			}
			levels = append(levels, level)
		}
	}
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
