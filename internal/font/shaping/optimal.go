package shaping

import (
	"math"
	"slices"
)

// This is the line breaking of Knuth and Plass, "Breaking Paragraphs into Lines" (1981):
// of all ways to break a paragraph, it takes the one whose lines have the least demerits
// in sum. The constants are those of plain TeX. There are two differences.
//
// No line is too loose to consider, so there is always an answer, in one pass.
//
// The search runs from the end of the paragraph to its start, which finds the best way to
// go on from every break. Lengths here are estimates, so a line may turn out too long once
// it is shaped. It then ends earlier, and the plan still holds from there.

// A Goal says what lines should be like.
type Goal struct {
	Width float64
	Em    float64
	// Justified lines stretch and shrink their spaces. Others have a ragged edge.
	Justified bool
	// Balanced asks for the fewest lines, and then for lines of one length, the last included.
	Balanced bool
	// Hyphen returns the length of the hyphen that a line shows if it ends at a break, or 0.
	Hyphen func(at int) float64
}

// A space can grow by half of its width and shrink by a third.
const spaceStretch, spaceShrink = 1.0 / 2, 1.0 / 3

const (
	raggedStretch        = 2 // in ems
	linePenalty          = 10
	hyphenPenalty        = 50
	adjacentDemerits     = 10000 // for a tight line next to a loose one
	doubleHyphenDemerits = 10000
	finalHyphenDemerits  = 5000
	// maxRatio keeps one hopeless line from swamping the sum of the others in rounding.
	maxRatio = 20
	// maxChoices is how many ends are tried for a line, from the last that fits. It keeps
	// the time linear at any width.
	maxChoices = 256
)

// A fitness is a class of lines, by how far their spaces stretch.
type fitness int

const (
	tight fitness = iota
	decent
	loose
	veryLoose
	fitnesses
)

// A Plan holds the best way to go on from each break of a paragraph.
type Plan struct {
	breaks []int             // after the start of the first line
	best   [][fitnesses]step // for each of those, by the fitness of the line that starts there
	last   fitness           // of the line that End gave last
}

// A step is a line, with the demerits of it and all that follow.
type step struct {
	end      int // an index into the breaks
	demerits float64
}

// Plan weighs the ways to break the paragraph from start on.
func (b *Breaker) Plan(start int, goal Goal) *Plan {
	first, _ := slices.BinarySearch(b.Breaks, start+1)
	p := &Plan{breaks: slices.Concat([]int{start}, b.Breaks[first:]), last: decent}
	p.best = make([][fitnesses]step, len(p.breaks))
	hyphens := make([]float64, len(p.breaks))
	for i := 1; i < len(p.breaks); i++ {
		hyphens[i] = goal.Hyphen(p.breaks[i])
	}
	measure := b.estimator(p.breaks)
	final := len(p.breaks) - 1
	furthest := final
	for from := final - 1; from >= 0; from-- {
		for furthest > from+1 && !goal.fits(measure(from, furthest)) {
			furthest--
		}
		for class := range fitnesses {
			p.best[from][class] = step{from + 1, math.Inf(1)}
		}
		for to := furthest; to > max(from, furthest-maxChoices); to-- {
			length, spaces := measure(from, to)
			if to > from+1 && !goal.fits(length+hyphens[to], spaces) {
				continue
			}
			demerits, class := goal.demerits(length+hyphens[to], spaces, to == final)
			demerits += goal.hyphenDemerits(hyphens[from] > 0, hyphens[to] > 0, to == final)
			if to < final {
				_, rest := p.after(to, class)
				demerits += rest.demerits
			}
			if demerits < p.best[from][class].demerits {
				p.best[from][class] = step{to, demerits}
			}
		}
	}
	return p
}

// estimator returns a function that gives, for the line between two of some breaks, its
// length and how much of that is spaces.
func (b *Breaker) estimator(breaks []int) func(from, to int) (length, spaces float64) {
	// For each index: the spaces before it, and the gap that a line would drop if it ended there.
	spaces, gaps := make([]float64, len(b.before)), make([]float64, len(b.before))
	for c := range b.clusters {
		gaps[c.End] = c.Gap
		if c.IsSpace() {
			spaces[c.End] = c.Advance
		}
	}
	for i := 1; i < len(spaces); i++ {
		spaces[i] += spaces[i-1]
	}
	ends := make([]int, len(breaks))
	for i := 1; i < len(breaks); i++ {
		ends[i] = b.Trim(breaks[i-1], breaks[i])
	}
	return func(from, to int) (float64, float64) {
		start, end := breaks[from], ends[to]
		return b.before[end] - b.before[start] - gaps[end], spaces[end] - spaces[start]
	}
}

// after returns the best line from a break, given the fitness of the line before it.
func (p *Plan) after(from int, previous fitness) (class fitness, best step) {
	for next, s := range p.best[from] {
		if max(fitness(next)-previous, previous-fitness(next)) > 1 {
			s.demerits += adjacentDemerits
		}
		if next == 0 || s.demerits < best.demerits {
			class, best = fitness(next), s
		}
	}
	return class, best
}

// End returns where the next line should end, if there is a plan and start is one of its breaks.
func (p *Plan) End(start int) (end int, planned bool) {
	if p == nil {
		return 0, false
	}
	from, found := slices.BinarySearch(p.breaks, start)
	if !found {
		return 0, false
	}
	class, best := p.after(from, p.last)
	p.last = class
	return p.breaks[best.end], true
}

// fits reports whether a line can be set in the width, given how much of its length is spaces.
func (g *Goal) fits(length, spaces float64) bool {
	return length-g.Shrink(spaces) <= g.Width
}

// Shrink returns how much shorter a line can be made, given the length of its spaces.
func (g *Goal) Shrink(spaces float64) float64 {
	if !g.Justified || g.Balanced {
		return 0
	}
	return float64(spaces * spaceShrink)
}

// demerits judges a line by the ratio of its spare room to what it can stretch or shrink.
func (g *Goal) demerits(length, spaces float64, last bool) (float64, fitness) {
	spare, ratio := g.Width-length, 0.0
	switch {
	case !g.fits(length, spaces): // a word that will be split
		ratio = -maxRatio
	case g.Balanced:
		// For a given count of lines and sum of spare room, the sum of its squares is least
		// when all are equal. No such sum outweighs one more line.
		const perLine = 1e6
		share := max(spare, 0) / g.Width
		return perLine + float64(share*share), decent
	case spare < 0:
		ratio = spare / g.Shrink(spaces)
	case last:
	case g.Justified:
		ratio = spare / max(spaces*spaceStretch, g.Em/8) // without spaces, as if it had one
	default:
		ratio = spare / (raggedStretch * g.Em)
	}
	size := min(math.Abs(ratio), maxRatio)
	badness := float64(100 * size * size * size)
	return float64((linePenalty + badness) * (linePenalty + badness)), fitnessOf(ratio)
}

func fitnessOf(ratio float64) fitness {
	switch {
	case ratio < -0.5:
		return tight
	case ratio <= 0.5:
		return decent
	case ratio <= 1:
		return loose
	}
	return veryLoose
}

// hyphenDemerits takes whether a line follows a hyphen, ends in one, and ends its paragraph.
func (g *Goal) hyphenDemerits(follows, ends, last bool) float64 {
	switch {
	case g.Balanced && ends:
		return 0.25 // as bad as a line that is half empty
	case g.Balanced:
		return 0
	case follows && ends:
		return hyphenPenalty*hyphenPenalty + doubleHyphenDemerits
	case ends:
		return hyphenPenalty * hyphenPenalty
	case follows && last:
		return finalHyphenDemerits
	}
	return 0
}
