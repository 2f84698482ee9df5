// Package raster turns scenes and paths into pixels.
//
// A pixel's coverage is the area of it that a shape covers. Curves and strokes are
// drawn within a tenth of a pixel of their true outline. With the option ExactAntialias,
// a pixel is instead the mean of the whole picture over its square. Either way, the result
// is the same, bit for bit, on every processor, with any number of threads, and whether
// the page is drawn whole or in tiles.
package raster

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"

	"github.com/casteljau/casteljau/internal/images/imagecheck"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/engine"
	"github.com/casteljau/casteljau/scene"
)

// Options say how to draw a scene. The zero value gives one pixel for each unit,
// anti-aliased, on a transparent background.
type Options struct {
	// DPI is the resolution in pixels per inch. Zero means 96.
	DPI float64
	// Background is a plain colour. It is laid under the finished scene, so blend modes
	// do not see it.
	Background color.Color
	// Aliased turns anti-aliasing off: a pixel is painted if its centre is inside
	// the shape.
	Aliased bool
	// Threads is the most goroutines to use. Zero means runtime.GOMAXPROCS(0).
	Threads int
	// Progress, if set, is told how many rows of pixels are done. It is called
	// from one goroutine at a time. A panic in it reaches the caller.
	Progress func(done, total int)
	// ExactAntialias makes each pixel the mean of the whole picture over its square,
	// where the default blends one shape after another by its coverage. Shapes that
	// share an edge then leave no seam, and lines that overlap grow no darker. It is
	// several times slower, and is an error together with Aliased.
	ExactAntialias bool
	// LightHinting makes small text crisp: it puts baselines between two rows of pixels,
	// and fits the heights and level stems of glyphs to the rows. Nothing moves sideways.
	LightHinting bool
	// DropoutControl is Aliased for output of one bit, with nothing lost. Ink that passes between
	// the centres of pixels, such as a hairline, a minus sign or a dot, paints the nearest one.
	DropoutControl bool
	// LCD draws text by subpixels, for a screen that has them in this order. Only text over opaque
	// pixels is affected, so give a Background; inside a layer, it is the layer's pixels that count.
	LCD Subpixels
	// TextGamma mixes the edges of text into opaque pixels in proportion to their levels to this
	// power. Above 1, light text on dark is heavier, and dark text lighter. It is from 0.25 to 4,
	// or [LinearLight]. Zero means 1. It and LCD are errors with any but the default anti-aliasing.
	TextGamma float64
}

func newJob(s *scene.Scene, opts Options) (engine.Job, error) {
	list, err := sceneaccess.Recorder(s).PageList()
	if err != nil {
		return engine.Job{}, err
	}
	opts.Aliased = opts.Aliased || opts.DropoutControl
	step, err := opts.LCD.step()
	switch gamma := opts.TextGamma; {
	case err != nil:
		return engine.Job{}, err
	case opts.Aliased && opts.ExactAntialias:
		return engine.Job{}, errors.New("the options Aliased and ExactAntialias exclude each other, and DropoutControl is Aliased")
	case gamma != 0 && gamma != LinearLight && !(gamma >= 0.25 && gamma <= 4):
		return engine.Job{}, fmt.Errorf("the gamma of text is %g; it must be from 0.25 to 4", gamma)
	case (opts.Aliased || opts.ExactAntialias) && (opts.LCD != NoSubpixels || gamma != 0):
		return engine.Job{}, errors.New("LCD text and a gamma for text need the default anti-aliasing")
	}
	job, err := engine.PageJob(list, opts.DPI, opts.Background)
	job.Dropouts, job.SubpixelStep, job.TextGamma = opts.DropoutControl, step, opts.TextGamma
	job.Exact, job.Hinted = opts.ExactAntialias, opts.LightHinting
	job.Aliased, job.Threads, job.Progress = opts.Aliased, opts.Threads, opts.Progress
	return job, err
}

// Bounds returns the page of s in pixels. A size that is not whole is rounded up.
func Bounds(s *scene.Scene, opts Options) (image.Rectangle, error) {
	job, err := newJob(s, opts)
	return job.Page, failed("Bounds", err)
}

// Render draws s into a new image.
func Render(ctx context.Context, s *scene.Scene, opts Options) (*image.RGBA, error) {
	job, err := newJob(s, opts)
	if err != nil {
		return nil, failed("Render", err)
	}
	m, err := job.Image(ctx)
	return m, failed("Render", err)
}

// Draw draws s over what dst holds. The bounds of dst say which part of the page:
// any part has exactly the pixels that it has in the whole, so tiles can be drawn
// apart, also at the same time. Pixels off the page are left alone. If ctx is
// cancelled, some rows may already have been drawn.
func Draw(ctx context.Context, dst *image.RGBA, s *scene.Scene, opts Options) error {
	if err := imagecheck.Readable(dst); err != nil {
		return failed("Draw", err)
	}
	job, err := newJob(s, opts)
	if err != nil {
		return failed("Draw", err)
	}
	if opts.Background == nil && opts.Progress == nil { // a small mark on a large picture stays cheap
		dst = dst.SubImage(job.Reach()).(*image.RGBA)
	}
	return failed("Draw", job.Draw(ctx, dst))
}

// Mask lays the coverage of p over what dst holds. The path is in the coordinates
// of dst, one unit to a pixel.
func Mask(dst *image.Alpha, p *path.Path, rule path.FillRule) error {
	return failed("Mask", mask(dst, p, rule, false))
}

// ExactMask is [Mask] with exact anti-aliasing. Where contours overlap or abut inside a
// pixel, as they do in the glyphs of variable fonts, it still gives the area that is filled.
func ExactMask(dst *image.Alpha, p *path.Path, rule path.FillRule) error {
	return failed("ExactMask", mask(dst, p, rule, true))
}

func mask(dst *image.Alpha, p *path.Path, rule path.FillRule, exactly bool) error {
	err := imagecheck.Readable(dst)
	switch {
	case err != nil:
	case rule > path.EvenOdd:
		err = fmt.Errorf("unknown fill rule %d", rule)
	case p.Err() != nil:
		err = p.Err()
	default:
		err = engine.Mask(dst, p, rule, exactly)
	}
	return err
}

// failed adds the name of the call to err, if there is one.
func failed(call string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("raster.%s: %w", call, err)
}
