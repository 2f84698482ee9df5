package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// timeFilters converts pages of filters with the command and with rsvg-convert.
func timeFilters(s *session) error {
	rounds := s.count("rounds", 3, "how often each page is converted")
	if err := s.parse(); err != nil {
		return err
	}
	program, in, out := filepath.Join(s.scratch, "casteljau"), filepath.Join(s.scratch, "in.svg"), filepath.Join(s.scratch, "out.png")
	// It is built in its own module, as this one lacks what only the command needs.
	if output, err := exec.Command("go", "build", "-C", "..", "-o", program, "./cmd/casteljau").CombinedOutput(); err != nil {
		return fmt.Errorf("building the command, which works only from the folder bench: %w: %s", err, output)
	}
	t := table{{"page", "casteljau ms", "rsvg-convert ms", "ratio"}}
	for _, page := range []struct{ name, content string }{
		{"200 boxes with shadows", filteredBoxes(`<feDropShadow dx="3" dy="3" stdDeviation="%d" flood-opacity=".5"/>`)},
		{"200 blurred boxes", filteredBoxes(`<feGaussianBlur stdDeviation="%d"/>`)},
		{"all blurred by 3", blurredDiscs(3)}, {"all blurred by 10", blurredDiscs(10)}, {"all blurred by 100", blurredDiscs(100)},
	} {
		err := os.WriteFile(in, []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="1600" height="1200">`+page.content+"</svg>"), 0o644)
		own, ownErr := leastCommandTime(*rounds, program, "render", in, "-o", out)
		other, otherErr := leastCommandTime(*rounds, "rsvg-convert", in, "-o", out)
		if err := errors.Join(err, ownErr, otherErr); err != nil {
			return err
		}
		t.add(page.name, fixed(own, 0), fixed(other, 0), fixed(other/own, 1))
	}
	fmt.Fprint(s.out, "Processor time to convert 1600 by 1200 pixels to PNG:\n\n")
	t.print(s.out)
	return nil
}

// leastCommandTime returns the least processor time of a command, in milliseconds.
func leastCommandTime(rounds int, name string, args ...string) (float64, error) {
	least := math.Inf(1)
	for range rounds {
		command := exec.Command(name, args...)
		if output, err := command.CombinedOutput(); err != nil {
			return 0, fmt.Errorf("%s: %w: %s", name, err, output)
		}
		least = min(least, (command.ProcessState.UserTime()+command.ProcessState.SystemTime()).Seconds()*1000)
	}
	return least, nil
}

// filteredBoxes returns boxes under a primitive, in which %d is a deviation from 1 to 8.
func filteredBoxes(primitive string) string {
	var b strings.Builder
	for deviation := 1; deviation <= 8; deviation++ {
		fmt.Fprintf(&b, `<filter id="f%d">`+primitive+`</filter>`, deviation, deviation)
	}
	r := rand.New(rand.NewPCG(1, 0))
	for i := range 200 {
		fmt.Fprintf(&b, `<rect x="%d" y="%d" width="140" height="80" rx="8" fill="#%06x" stroke="#333" filter="url(#f%d)"/>`,
			r.IntN(1460), r.IntN(1120), r.IntN(1<<24), 1+i%8)
	}
	return b.String()
}

func blurredDiscs(deviation int) string {
	var b strings.Builder
	fmt.Fprintf(&b, `<filter id="f"><feGaussianBlur stdDeviation="%d"/></filter><g filter="url(#f)">`, deviation)
	r := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		fmt.Fprintf(&b, `<circle cx="%d" cy="%d" r="90" fill="#%06x"/>`, r.IntN(1600), r.IntN(1200), r.IntN(1<<24))
	}
	return b.String() + "</g>"
}
