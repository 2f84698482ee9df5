// Runner times casteljau on a scene file.
//
//	runner SCENE OUT.png THREADS
//
// It draws frames for half a second, two at least, prints the best frame's
// milliseconds and writes the last frame. A frame clears the page, and strokes,
// flattens and rasterizes every path of the recorded scene.
package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"strconv"
	"time"

	"github.com/casteljau/casteljau/bench/internal/scenefile"
	"github.com/casteljau/casteljau/raster"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "runner:", err)
		os.Exit(2)
	}
}

func run(args []string) error {
	if len(args) != 3 {
		return errors.New("usage: runner SCENE OUT.png THREADS")
	}
	threads, err := strconv.Atoi(args[2])
	if err != nil {
		return err
	}
	file, err := scenefile.Read(args[0])
	if err != nil {
		return err
	}
	s, page := file.Scene(), image.NewRGBA(image.Rect(0, 0, file.Width, file.Height))
	best := time.Duration(math.MaxInt64)
	for frames, start := 0, time.Now(); frames < 2 || time.Since(start) < time.Second/2; frames++ {
		before := time.Now()
		if err := raster.Draw(context.Background(), page, s, raster.Options{Background: color.White, Threads: threads}); err != nil {
			return err
		}
		best = min(best, time.Since(before))
	}
	fmt.Printf("%.3f\n", best.Seconds()*1000)
	out, err := os.Create(args[1])
	if err != nil {
		return err
	}
	return errors.Join(png.Encode(out, page), out.Close())
}
