package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/color"

	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/library"
	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/solidcolor"
)

// A Job is the state that every back end keeps while it writes one file.
type Job struct {
	Ctx     context.Context
	Report  Report
	Err     error   // the first
	DPI     float64 // of bitmaps that stand in for vectors
	Library *library.Library
	Ink     *ink.Converter

	ExactAntialias bool // of those bitmaps
	OutlineText    bool

	embeds map[display.Font]bool
}

// New returns a job that is yet to be started.
func New(ctx context.Context, strict bool) Job {
	return Job{Ctx: ctx, Report: Report{Strict: strict}, Ink: new(ink.Converter)}
}

// Start checks the options that the formats share, and prepares for the pages.
// It returns the paint of the background. A dpi of zero is 300.
func (j *Job) Start(background color.Color, dpi float64, pages ...*display.List) (display.Paint, error) {
	paint, err := solidcolor.BackgroundPaint(background)
	switch {
	case j.Ctx == nil:
		return paint, errors.New("the context is nil")
	case err != nil:
		return paint, err
	case !fp.Finite(dpi) || dpi < 0:
		return paint, fmt.Errorf("the DPI is %g; it must be finite and not negative", dpi)
	}
	j.DPI, j.Library = cmp.Or(dpi, picture.DefaultDPI), library.New(pages...)
	return paint, nil
}

// Fail keeps err if it is the first.
func (j *Job) Fail(err error) {
	if j.Err == nil {
		j.Err = err
	}
}

// Stopped reports whether the job has failed or been cancelled.
func (j *Job) Stopped() bool {
	j.Fail(j.Ctx.Err())
	return j.Err != nil
}
