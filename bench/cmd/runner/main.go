// Runner times casteljau on a scene file.
//
//	runner [-exact] SCENE OUT.png THREADS
//
// It draws frames for half a second, two at least, prints the best frame's
// milliseconds and writes the last frame. A frame clears the page, and strokes,
// flattens and rasterizes every path of the recorded scene. With -exact, it does so
// with exact anti-aliasing.
package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/casteljau/casteljau/bench/internal/runner"
)

func main() {
	exact := flag.Bool("exact", false, "draw with exact anti-aliasing")
	flag.Parse()
	renderer := runner.Casteljau
	if *exact {
		renderer = runner.Exact
	}
	if err := runner.Run(renderer, flag.Args(), os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "runner:", err)
		os.Exit(2)
	}
}
