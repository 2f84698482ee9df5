package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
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
		debug.SetGCPercent(int(max(100*room/max(live, leastHeap), 100/8)))
		// This runs after the next collection.
		runtime.AddCleanup(new([32]byte), func(struct{}) {
			sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
			metrics.Read(sample)
			pace(sample[0].Value.Uint64())
		}, struct{}{})
	}
	pace(0)
}
