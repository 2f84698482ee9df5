// Runner times casteljau on a scene file.
//
//	runner SCENE OUT.png THREADS
//
// It draws frames for half a second, two at least, prints the best frame's
// milliseconds and writes the last frame. A frame clears the page, and strokes,
// flattens and rasterizes every path of the recorded scene.
package main

import (
	"fmt"
	"os"

	"github.com/casteljau/casteljau/bench/internal/runner"
)

func main() {
	if err := runner.Run(runner.Casteljau, os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "runner:", err)
		os.Exit(2)
	}
}
