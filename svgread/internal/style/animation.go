package style

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/css"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// A still picture shows an animation at one moment, its end or its start. What the keyframe
// of that moment declares is one more level of the cascade, above all that is not important.

// Animations holds the longhands of the animation property, each as a list.
type Animations [animationParts]string

// The longhands, in the order in which the shorthand offers them a word.
const (
	duration = iota
	delay
	iterations
	direction
	fillMode
	playState
	keyframesName
	animationParts
)

var initialAnimation = Animations{"0s", "0s", "1", "normal", "none", "running", "none"}

// fitsPart reports whether a word is a value of a longhand.
func fitsPart(part int, word string) bool {
	switch part {
	case duration, delay:
		seconds, ok := svgvalue.Seconds(word)
		return ok && (seconds >= 0 || part == delay) || part == duration && word == "auto"
	case iterations:
		count, ok := svgvalue.Number(word)
		return ok && count >= 0 || strings.EqualFold(word, "infinite")
	case direction:
		return hasWord("normal reverse alternate alternate-reverse", word)
	case fillMode:
		return hasWord("none forwards backwards both", word)
	case playState:
		return hasWord("running paused", word)
	}
	name, rest := svgvalue.CutName(word)
	return name != "" && rest == "" && svgvalue.NumberLength(word) == 0 || svgvalue.IsQuoted(word)
}

func animationLonghand(part int) *property {
	set := func(s *Style, v string) {
		all := *cmp.Or(s.Animations, &initialAnimation)
		all[part] = v
		s.Animations = &all
	}
	return &property{source: cssOnly,
		parse: func(t *target, v string) bool {
			for item := range svgvalue.Items(v) {
				if !fitsPart(part, item) {
					return false
				}
			}
			set(t.Style, v)
			return true
		},
		copy: func(to, from *Style) { set(to, cmp.Or(from.Animations, &initialAnimation)[part]) },
	}
}

func animationShorthand(_ *target, v string) (*Animations, bool) {
	var lists [animationParts][]string
	for item := range svgvalue.Items(v) {
		var one Animations
		for _, word := range svgvalue.Fields(item) {
			part := 0
			for part < animationParts && (one[part] != "" || !fitsPart(part, word)) {
				part++
			}
			switch {
			case isEasing(word): // which changes neither end
			case part == animationParts:
				return nil, false
			default:
				one[part] = word
			}
		}
		for part, word := range one {
			lists[part] = append(lists[part], cmp.Or(word, initialAnimation[part]))
		}
	}
	all := new(Animations)
	for part, list := range lists {
		all[part] = strings.Join(list, ",")
	}
	return all, true
}

func isEasing(word string) bool {
	function, _, _, _ := svgvalue.CutFunction(word)
	return hasWord("linear ease ease-in ease-out ease-in-out step-start step-end", word) || hasWord("linear cubic-bezier steps", function)
}

// appendKeyframes appends what the animations of n declare, the weakest first.
func (c *Cascade) appendKeyframes(list []css.Declaration, n *dom.Node, all *Animations) []css.Declaration {
	var lists [animationParts][]string
	for part := range lists {
		lists[part] = slices.Collect(svgvalue.Items(all[part]))
	}
	for i, name := range lists[keyframesName] {
		frames := c.Sheet.Keyframes(svgvalue.Unquote(name))
		if len(frames) == 0 || !c.budget.Spend(budget.Steps, int64(len(frames))) {
			continue
		}
		var one Animations
		for part, values := range lists {
			one[part] = strings.ToLower(values[i%len(values)])
		}
		if one[iterations] == "infinite" && one[playState] != "paused" {
			c.report.Unsupported(n, "an endless animation")
			continue
		}
		progress, applies := one.progress(c.AnimationStart)
		if !applies {
			continue
		}
		offset := nearestOffset(frames, progress)
		if offset != progress {
			c.report.Unsupported(n, "the part of an animation between two keyframes")
		}
		for _, frame := range frames {
			if frame.Offset == offset && c.budget.Spend(budget.Steps, css.Steps(frame.Declarations)) {
				list = append(list, frame.Declarations...)
			}
		}
	}
	return list
}

// progress returns how far through its keyframes a single animation is, and whether it has
// any effect then. It follows the timing model of Web Animations, section 4.
func (a *Animations) progress(atStart bool) (float64, bool) {
	length, _ := svgvalue.Seconds(a[duration])
	wait, _ := svgvalue.Seconds(a[delay])
	count, finite := svgvalue.Number(a[iterations])
	if !finite {
		count = svgvalue.Max
	}
	atStart = atStart || a[playState] == "paused"
	var done, iteration float64 // in iterations
	applies := true
	switch {
	case atStart && wait > 0:
		applies = hasWord("backwards both", a[fillMode])
	case atStart && -wait < length*count:
		done = -wait / length
		iteration = math.Floor(done)
	default:
		applies = hasWord("forwards both", a[fillMode])
		done, iteration = count, max(math.Ceil(count)-1, 0)
	}
	turned := strings.HasPrefix(a[direction], "alternate") && math.Mod(iteration, 2) == 1
	if turned != strings.HasSuffix(a[direction], "reverse") {
		return 1 - (done - iteration), applies
	}
	return done - iteration, applies
}

// nearestOffset returns that of the nearest keyframe. There is always one at each end, which
// by default declares nothing.
func nearestOffset(frames []css.Keyframe, progress float64) float64 {
	nearest := math.Round(progress)
	for _, frame := range frames {
		if math.Abs(frame.Offset-progress) < math.Abs(nearest-progress) {
			nearest = frame.Offset
		}
	}
	return nearest
}
