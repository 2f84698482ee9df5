//go:build !race

// The race detector makes sync.Pool drop what it is given.

package raster_test

import (
	"runtime"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/raster"
)

func TestDrawingAgainAllocatesNextToNothing(t *testing.T) {
	s, opts := newDoodler(t, 1).scene(testtool.Cases(50, 300), 1), raster.Options{Threads: 1}
	dst := render(t, s, opts)
	// Two collections empty the pools of what other tests left there.
	runtime.GC()
	runtime.GC()
	allocations := testing.AllocsPerRun(5, func() {
		if err := raster.Draw(t.Context(), dst, s, opts); err != nil {
			t.Fatal(err)
		}
	})
	if allocations > 10 {
		t.Errorf("%g allocations", allocations)
	}
}
