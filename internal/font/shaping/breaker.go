package shaping

import (
	"iter"
	"slices"
	"sort"
)

// A Breaker fills the lines of a paragraph, each with as much as fits.
type Breaker struct {
	// Trim moves the end of a line back over the spaces that vanish at a break.
	Trim func(start, end int) int
	// Measure sets characters as one line, and returns its length.
	Measure func(start, end int) float64

	before      []float64 // the advance up to each character, in one long line
	clusterEnds []int
}

// SetAdvances tells the breaker of the paragraph as one long line: how many characters
// it has, and the end and the advance of each cluster, in any order.
func (b *Breaker) SetAdvances(length int, clusters iter.Seq2[int, float64]) {
	b.before, b.clusterEnds = make([]float64, length+1), append(b.clusterEnds[:0], length)
	for end, advance := range clusters {
		b.before[end] += advance
		b.clusterEnds = append(b.clusterEnds, end)
	}
	for i := range length {
		b.before[i+1] += b.before[i]
	}
	slices.Sort(b.clusterEnds)
}

// Estimate returns the length that a line has as a part of the long one. That is
// not exact, since the ends of a line shape differently.
func (b *Breaker) Estimate(start, end int) float64 {
	return b.before[b.Trim(start, end)] - b.before[start]
}

// Next finds the longest line from start to one of the breaks that fits a width,
// and returns that break. This line is the last that Measure was called for.
// If none fits, it ends between two clusters with splitWords, and otherwise at
// the first break. The last of the breaks must be the end of the paragraph.
func (b *Breaker) Next(start int, width float64, breaks []int, splitWords bool) int {
	next := b.fit(start, width, breaks, !splitWords)
	if next == start {
		return b.fit(start, width, b.clusterEnds, true)
	}
	return next
}

// fit is Next for one kind of break. Unless it is forced, it may return start.
func (b *Breaker) fit(start int, width float64, breaks []int, force bool) int {
	breaks = breaks[sort.SearchInts(breaks, start+1):]
	// The first break that seems too far is still tried.
	last := 0
	for last < len(breaks)-1 && b.Estimate(start, breaks[last]) <= width {
		last++
	}
	for i := last; i >= 0; i-- {
		// Not shaping what is far too long keeps the work linear.
		forced := force && i == 0
		if !forced && b.Estimate(start, breaks[i]) > 4*width {
			continue
		}
		length := b.Measure(start, b.Trim(start, breaks[i]))
		if length <= width || forced {
			return breaks[i]
		}
	}
	return start
}
