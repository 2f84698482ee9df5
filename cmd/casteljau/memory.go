package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// paceCollector suits garbage collection to a conversion, which keeps nearly all that it
// allocates. Go's default collects a small heap again and again for nothing, and lets a large
// one double. This lets a small heap grow fourfold, and a large one by little.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	// Go collects first at this size times the percentage.
	const leastHeap = 4 << 20
	const leastRoom, large, largeRoom = 48 << 20, 704 << 20, 96 << 20
	var pace func(live uint64)
	pace = func(live uint64) {
		room := min(max(3*live, leastRoom), max(large-min(live, large), largeRoom))
		percent := max(100*room/max(live, leastHeap), 100/8)
		debug.SetGCPercent(int(percent))
		// This runs after the next collection, whose goal tells what it found alive.
		runtime.AddCleanup(new([32]byte), func(struct{}) {
			var stats runtime.MemStats
			runtime.ReadMemStats(&stats)
			pace(stats.NextGC * 100 / (100 + percent))
		}, struct{}{})
	}
	pace(0)
}
