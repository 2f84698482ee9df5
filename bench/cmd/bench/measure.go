package main

import (
	"errors"
	"image"
	"io"
	"math"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/casteljau/casteljau/bench/internal/runner"
	"github.com/casteljau/casteljau/bench/internal/scenefile"
)

// A byteCounter is a writer that keeps only the size of what it is given.
type byteCounter int64

func (c *byteCounter) Write(b []byte) (int, error) {
	*c += byteCounter(len(b))
	return len(b), nil
}

// A cost is what it takes to write a file.
type cost struct{ milliseconds, bytes float64 }

// leastCosts runs the encoders in turn on one processor, rounds times, and keeps
// the least processor time of each. That time includes collecting garbage.
func leastCosts(rounds int, encoders ...func(io.Writer) error) ([]cost, error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	costs := slices.Repeat([]cost{{milliseconds: math.Inf(1)}}, len(encoders))
	for range rounds {
		for i, encode := range encoders {
			debug.FreeOSMemory() // or a small run would reuse the pages of a large one
			var size byteCounter
			before, _, clockErr := resourcesUsed()
			if err := errors.Join(clockErr, encode(&size)); err != nil {
				return nil, err
			}
			after, _, err := resourcesUsed()
			if err != nil {
				return nil, err
			}
			costs[i] = cost{min(costs[i].milliseconds, (after-before).Seconds()*1000), float64(size)}
		}
	}
	return costs, nil
}

// prepare reads a scene file and draws it once with casteljau.
func prepare(name string, threads int) (page *image.RGBA, frame func() error, err error) {
	file, err := scenefile.Read(name)
	if err != nil {
		return nil, nil, err
	}
	page = image.NewRGBA(image.Rect(0, 0, file.Width, file.Height))
	if frame, err = runner.Casteljau(page, file, threads); err != nil {
		return nil, nil, err
	}
	return page, frame, frame()
}
