package raster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"

	"github.com/casteljau/casteljau/raster/internal/engine"
	"github.com/casteljau/casteljau/scene"
)

// StripOptions say how [Strips] hands out a page. The zero value gives strips of 64
// rows, one at a time, from the top down.
type StripOptions struct {
	// Rows is the height of every strip but the last. A multiple of 64 is fastest.
	Rows int
	// Concurrent lets each drawing thread call emit as soon as its strip is done, so
	// that encoding runs in parallel too. Calls then overlap and come in any order.
	// After a failure some strips never come, so emit must not wait for another.
	Concurrent bool
}

// Strips draws s strip by strip, for an encoder that does not hold the whole picture.
// The bounds of a strip say where it lies on the page, and its pixels are those that
// [Render] draws there. It is reused once emit returns, and until then emit may change it.
// An error from emit ends the drawing and is returned; a panic reaches the caller.
func Strips(ctx context.Context, s *scene.Scene, opts Options, strips StripOptions, emit func(strip *image.RGBA) error) error {
	job, err := newJob(s, opts)
	switch {
	case err != nil:
	case emit == nil:
		err = errors.New("the function that takes the strips is nil")
	case strips.Rows < 0:
		err = fmt.Errorf("a strip is to have %d rows; that must not be negative", strips.Rows)
	default:
		err = job.Stream(ctx, cmp.Or(strips.Rows, engine.BandRows), !strips.Concurrent, emit)
	}
	return failed("Strips", err)
}
