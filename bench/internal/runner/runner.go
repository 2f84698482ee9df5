// Package runner implements the protocol by which renderers are timed.
package runner

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/casteljau/casteljau/bench/internal/scenefile"
	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/internal/atomicfile"
	"github.com/casteljau/casteljau/raster"
)

// A Renderer does the untimed preparation, and returns the function that clears
// page to white and draws the file on it.
type Renderer func(page *image.RGBA, file *scenefile.File, threads int) (frame func() error, err error)

// Casteljau is this library's Renderer.
func Casteljau(page *image.RGBA, file *scenefile.File, threads int) (func() error, error) {
	return drawing(page, file, raster.Options{Background: color.White, Threads: threads})
}

// Exact is Casteljau with exact anti-aliasing.
func Exact(page *image.RGBA, file *scenefile.File, threads int) (func() error, error) {
	return drawing(page, file, raster.Options{Background: color.White, Threads: threads, ExactAntialias: true})
}

func drawing(page *image.RGBA, file *scenefile.File, opts raster.Options) (func() error, error) {
	s := file.Scene()
	return func() error { return raster.Draw(context.Background(), page, s, opts) }, s.Err()
}

// Recording is Casteljau with the recording of the scene inside each frame, as for a
// picture that is drawn only once.
func Recording(page *image.RGBA, file *scenefile.File, threads int) (func() error, error) {
	return func() error {
		frame, err := Casteljau(page, file, threads)
		if err != nil {
			return err
		}
		return frame()
	}, nil
}

// Run takes the arguments SCENE OUT.png THREADS. It draws frames for half a
// second, two at least, prints the best one's milliseconds and saves the last.
func Run(r Renderer, args []string, stdout io.Writer) error {
	if len(args) != 3 {
		return errors.New("want the arguments SCENE OUT.png THREADS")
	}
	threads, err := strconv.Atoi(args[2])
	if err != nil {
		return fmt.Errorf("the number of threads: %w", err)
	}
	file, err := scenefile.Read(args[0])
	if err != nil {
		return err
	}
	page := image.NewRGBA(image.Rect(0, 0, file.Width, file.Height))
	frame, err := r(page, file, threads)
	if err != nil {
		return err
	}
	best := time.Duration(math.MaxInt64)
	for frames, start := 0, time.Now(); frames < 2 || time.Since(start) < time.Second/2; frames++ {
		before := time.Now()
		if err := frame(); err != nil {
			return err
		}
		best = min(best, time.Since(before))
	}
	fmt.Fprintf(stdout, "%.3f\n", best.Seconds()*1000)
	return atomicfile.Write(args[1], func(w io.Writer) error { return png.EncodeImage(w, page) })
}
