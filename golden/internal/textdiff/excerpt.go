package textdiff

import (
	"fmt"
	"slices"
	"strings"
)

const (
	excerptLines = 24
	excerptWidth = 100
	leadIn       = 30 // bytes shown before the change in a long line
)

// Excerpt shortens a unified difference for a terminal. Of a long line, it keeps
// the part where that first differs from its counterpart.
func Excerpt(diff string) string {
	lines := strings.Split(strings.TrimSuffix(diff, "\n"), "\n")
	short := slices.Clone(lines[:min(len(lines), excerptLines)])
	for i, line := range short {
		if len(line) <= excerptWidth {
			continue
		}
		mark, text := line[:1], line[1:]
		if skip := sharedPrefix(text, counterpart(lines, i)) - leadIn; skip > leadIn {
			mark, text = mark+"…", text[skip:]
		}
		if len(text) > excerptWidth {
			text = text[:excerptWidth] + "…"
		}
		short[i] = mark + strings.ToValidUTF8(text, "")
	}
	if more := len(lines) - len(short); more > 0 {
		short = append(short, fmt.Sprintf("… and %d more", more))
	}
	return strings.Join(short, "\n")
}

// counterpart returns the text of the line that replaces line i or is replaced by
// it: the one at the same place in the neighbouring run of additions or removals.
func counterpart(lines []string, i int) string {
	has := func(j int, mark string) bool { return 0 <= j && j < len(lines) && strings.HasPrefix(lines[j], mark) }
	skip := func(j, step int, mark string) int {
		for has(j, mark) {
			j += step
		}
		return j
	}
	firstAdded := skip(skip(i, -1, "+")+1, 1, "-")
	removed := firstAdded - 1 - skip(firstAdded-1, -1, "-")
	switch {
	case has(i, "-") && has(i+removed, "+"):
		return lines[i+removed][1:]
	case has(i, "+") && has(i-removed, "-"):
		return lines[i-removed][1:]
	}
	return ""
}

func sharedPrefix(a, b string) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}
