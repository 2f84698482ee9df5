package testtool

import (
	"os"
	"testing"
)

const exhaustiveVariable = "CASTELJAU_EXHAUSTIVE"

// Exhaustive reports whether sweeps are to run in full. Call it, Cases and Sample
// inside a test: Go's test cache does not see a variable that is read earlier.
func Exhaustive() bool { return os.Getenv(exhaustiveVariable) == "1" }

// Cases returns how many cases a sweep is to run.
func Cases(quick, exhaustive int) int {
	if Exhaustive() {
		return exhaustive
	}
	return quick
}

// Sample returns the cases of a table that a sweep is to run: all of them, or those
// named in quick. An unknown name fails the test, so a renamed case is not lost.
func Sample[Case any](t testing.TB, all map[string]Case, quick ...string) map[string]Case {
	t.Helper()
	sample := make(map[string]Case, len(quick))
	for _, name := range quick {
		c, ok := all[name]
		if !ok {
			t.Fatalf("there is no case %q to sample", name)
		}
		sample[name] = c
	}
	if Exhaustive() {
		return all
	}
	return sample
}
