package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/casteljau/casteljau/internal/fp"
)

// A table is printed in Markdown. Its first row is the heading.
type table [][]string

func (t *table) add(cells ...string) { *t = append(*t, cells) }

func (t table) print(w io.Writer) {
	widths := make([]int, len(t[0]))
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell), 3)
		}
	}
	for y, row := range t {
		fmt.Fprintf(w, "| %-*s |", widths[0], row[0])
		for i, cell := range row[1:] {
			fmt.Fprintf(w, " %*s |", widths[i+1], cell)
		}
		if y == 0 {
			fmt.Fprintf(w, "\n|-%s-|", strings.Repeat("-", widths[0]))
			for _, width := range widths[1:] {
				fmt.Fprintf(w, "-%s:|", strings.Repeat("-", width))
			}
		}
		fmt.Fprintln(w)
	}
}

func geometricMean(values []float64) float64 {
	product := 1.0
	for _, v := range values {
		product *= v
	}
	if math.IsNaN(product) {
		return product
	}
	return fp.Pow(product, 1/float64(len(values)))
}

// baseline is the index of the contender whose speed counts as one.
const baseline = 1

const meanLabel = "geometric mean"

// speeds returns a contender's speed on each scene, in multiples of the
// baseline's, and then their geometric mean.
func (r *race) speeds(contender int) (speeds []float64) {
	for _, results := range r.results {
		speeds = append(speeds, results[baseline].milliseconds/results[contender].milliseconds)
	}
	return append(speeds, geometricMean(speeds))
}

func (r *race) title() string {
	threads := "one thread"
	if r.threads > 1 {
		threads = fmt.Sprintf("up to %d threads", r.threads)
	}
	return fmt.Sprintf("Speed in multiples of %s, on %s", r.contenders[baseline].name, threads)
}

func (r *race) print(w io.Writer) {
	t := table{{"scene"}}
	for _, file := range r.scenes {
		t.add(sceneName(file))
	}
	t.add(meanLabel)
	footnote := ""
	for i, c := range r.contenders {
		t[0] = append(t[0], c.name)
		for row, speed := range r.speeds(i) {
			cell := fmt.Sprintf("%.2f", speed)
			switch {
			case math.IsNaN(speed):
				cell = "failed"
			case row < len(r.results):
				cell += fmt.Sprintf(" (%.1f)", r.results[row][i].milliseconds)
				if r.results[row][i].differs {
					cell += " †"
					footnote = fmt.Sprintf("\n† The picture differs from %s's.\n", r.contenders[baseline].name)
				}
			}
			t[row+1] = append(t[row+1], cell)
		}
	}
	fmt.Fprintf(w, "%s, with the best frame's milliseconds:\n\n", r.title())
	t.print(w)
	fmt.Fprint(w, footnote)
}

func fixed(v float64, decimals int) string { return fmt.Sprintf("%.*f", decimals, v) }
