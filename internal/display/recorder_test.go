package display

import (
	"slices"
	"strconv"
	"testing"
)

func TestWarningsAreKeptOnceInOrder(t *testing.T) {
	var r Recorder
	var want []Warning
	for i := range 100000 {
		want = append(want, Warning{Kind: uint8(i % 2), Message: strconv.Itoa(i / 2)})
		r.Warn(want[i], want[i/2])
	}
	if !slices.Equal(r.Warnings(), want) {
		t.Errorf("got %d warnings, want the %d distinct ones in order", len(r.Warnings()), len(want))
	}
}
