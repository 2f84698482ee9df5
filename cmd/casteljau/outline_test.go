package main

import (
	"strings"
	"testing"
)

func TestOutline(t *testing.T) {
	const square, beside = "M0 0L4 0L4 4L0 4Z", "M2 0H6V4H2Z"
	for _, test := range []struct {
		args, in, out, complaint string
		status                   int
	}{
		{"union", "", "", "", 0},
		{"union", "\ufeff" + square, square + "\n", "", 0},
		{"union", square + "\t" + beside + "\r\n\nm0 0q1 1 2 0", "M0 0L6 0L6 4L0 4Z\n\nM0 0Q1 1 2 0Z\n", "", 0},
		{"intersection", square + "\t" + beside + "\tM0 0H3V4H0", "M2 0L3 0L3 4L2 4Z\n", "", 0},
		{"difference", square + "\t" + beside, "M0 0L2 0L2 4L0 4Z\n", "", 0},
		{"xor", square + "\t" + square, "\n", "", 0},
		{"union --fill-rule evenodd", square + square, "\n", "", 0},
		{"offset --distance -1", square + "\tM2 0V4H6V0", "M1 1L5 1L5 3L1 3Z\n", "", 0},
		{"offset --distance 1 --join bevel", "M0 0H4V4H0Z", "M0 -1L4 -1L5 0L5 4L4 5L0 5L-1 4L-1 0Z\n", "", 0},
		{"stroke --width 2 --dashes 2,4", "M0 0H4", "M0 -1L2 -1L2 1L0 1Z\n", "", 0},
		{"refit", "M0 0H1H2V2", "M0 0L2 0L2 2\n", "", 0},
		{"union", square + "\n" + square + "\tM0 0L1", square + "\n", "line 2: operand 2", statusFailure},
		{"union --tolerance 1e-20", square, "", "too small", statusFailure},
		{"union --tolerance 0", "", "", "must be positive", statusUsage},
		{"", "", "", "needs an operation", statusUsage},
		{"merge", "", "", "unknown operation", statusUsage},
		{"union a.txt", "", "", "reads standard input", statusUsage},
		{"union --width 2", "", "", "does not take --width", statusUsage},
		{"offset", "", "", "needs --distance", statusUsage},
		{"stroke --width 0", "", "", "must be positive", statusUsage},
		{"stroke --join sharp", "", "", "miter, round, bevel", statusUsage},
	} {
		var out, complaint strings.Builder
		status := run(strings.Fields("outline "+test.args), streams{strings.NewReader(test.in), &out, &complaint})
		if status != test.status || out.String() != test.out || !strings.Contains(complaint.String(), test.complaint) {
			t.Errorf("%q on %q: status %d, output %q, complaint %q", test.args, test.in, status, &out, &complaint)
		}
	}
}
