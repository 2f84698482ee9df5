// Package textdiff shows how two texts differ, line by line.
package textdiff

import (
	"fmt"
	"slices"
	"strings"
)

const (
	context = 2 // unchanged lines around a change
	// maxEdits bounds the search, whose memory grows with its square. Texts that
	// differ by more are shown as replaced whole.
	maxEdits = 1000
)

// Unified returns the changes from before to after in the unified format, without
// the names of files. It is empty if they are the same.
func Unified(before, after string) string {
	script := editScript(slices.Collect(strings.Lines(before)), slices.Collect(strings.Lines(after)))
	shown := make([]bool, len(script)+1)
	for i, line := range script {
		for j := max(0, i-context); line[0] != ' ' && j < min(len(script), i+context+1); j++ {
			shown[j] = true
		}
	}
	var out strings.Builder
	oldLine, newLine := 1, 1
	for len(script) > 0 {
		n := 1
		if shown[0] {
			n = slices.Index(shown, false)
		}
		oldCount, newCount := n-count(script[:n], '+'), n-count(script[:n], '-')
		if shown[0] {
			fmt.Fprintf(&out, "@@ -%s +%s @@\n", span(oldLine, oldCount), span(newLine, newCount))
			writeLines(&out, script[:n])
		}
		script, shown, oldLine, newLine = script[n:], shown[n:], oldLine+oldCount, newLine+newCount
	}
	return out.String()
}

func count(script []string, mark byte) (n int) {
	for _, line := range script {
		if line[0] == mark {
			n++
		}
	}
	return n
}

func span(first, count int) string {
	if count == 0 {
		first-- // the format gives the line before an empty range
	}
	return fmt.Sprint(first, ",", count)
}

func writeLines(out *strings.Builder, lines []string) {
	for _, line := range lines {
		out.WriteString(line)
		if !strings.HasSuffix(line, "\n") {
			out.WriteString("\n\\ No newline at end of file\n")
		}
	}
}

// editScript returns the lines of both texts, each behind a space, minus or plus.
// It uses Myers's greedy search for the fewest edits.
func editScript(a, b []string) []string {
	var rounds []round
	for edits := 0; edits <= maxEdits; edits++ {
		next := make(round, edits+1)
		for added := range next {
			x := 0
			if edits > 0 {
				x, _ = rounds[edits-1].step(added)
			}
			y := x - (edits - added) + added
			for x < len(a) && y < len(b) && a[x] == b[y] {
				x, y = x+1, y+1
			}
			if next[added] = x; x == len(a) && y == len(b) {
				return trace(rounds, added, a, b)
			}
		}
		rounds = append(rounds, next)
	}
	return slices.Concat(marked("-", a), marked("+", b))
}

// A round says how many lines of the old text can be passed with a number of edits,
// for each number of them that are additions.
type round []int

// step returns where one more edit leads, for a total of so many additions, and
// whether that edit is the addition.
func (r round) step(added int) (x int, adds bool) {
	if added == len(r) || added > 0 && r[added-1] > r[added] {
		return r[added-1], true
	}
	return r[added] + 1, false
}

// trace walks back from the end of both texts.
func trace(rounds []round, added int, a, b []string) []string {
	var pieces [][]string
	for _, r := range slices.Backward(rounds) {
		x, adds := r.step(added)
		pieces = append(pieces, marked(" ", a[x:]))
		a, b = a[:x], b[:len(b)-len(a[x:])]
		if adds {
			pieces, b, added = append(pieces, marked("+", b[len(b)-1:])), b[:len(b)-1], added-1
		} else {
			pieces, a = append(pieces, marked("-", a[x-1:])), a[:x-1]
		}
	}
	pieces = append(pieces, marked(" ", a))
	slices.Reverse(pieces)
	return slices.Concat(pieces...)
}

func marked(mark string, lines []string) []string {
	out := make([]string, len(lines))
	for i, line := range lines {
		out[i] = mark + line
	}
	return out
}
