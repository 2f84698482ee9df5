package outline_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// A spyContext calls a function whenever it is asked for its error.
type spyContext struct {
	context.Context
	err func() error
}

func (c spyContext) Err() error { return c.err() }

func cancellable(n int) map[string]func(context.Context) (*path.Path, error) {
	discs, square := scatteredDiscs(n), path.Rectangle(0, 0, 500, 500)
	boolean := func(f func(context.Context, path.FillRule, float64, ...*path.Path) (*path.Path, error)) func(context.Context) (*path.Path, error) {
		return func(ctx context.Context) (*path.Path, error) { return f(ctx, path.NonZero, 0.01, discs, square) }
	}
	return map[string]func(context.Context) (*path.Path, error){
		"union": boolean(outline.UnionCurvesContext), "intersection": boolean(outline.IntersectionCurvesContext),
		"difference": boolean(outline.DifferenceCurvesContext), "xor": boolean(outline.XorCurvesContext),
		"offset": func(ctx context.Context) (*path.Path, error) {
			return outline.OffsetCurvesContext(ctx, discs, 2, roundCorners, 0.01)
		},
		"stroke": func(ctx context.Context) (*path.Path, error) {
			return outline.StrokeCurvesContext(ctx, discs, outline.Pen{Width: 2, Dashes: []float64{30, 5}}, 0.01)
		},
	}
}

func TestCancellingStopsWorkThatHasBegun(t *testing.T) {
	for name, run := range cancellable(100) {
		looks := 0
		p, err := run(spyContext{t.Context(), func() error {
			looks++
			if looks > 3 {
				return context.Canceled
			}
			return nil
		}})
		if p != nil || !errors.Is(err, context.Canceled) || looks != 4 {
			t.Errorf("%s: got the error %v after %d looks at the context", name, err, looks)
		}
	}
}

func BenchmarkLongestWaitForCancelling(b *testing.B) {
	for name, run := range cancellable(3000) {
		b.Run(name, func(b *testing.B) {
			var longest time.Duration
			for b.Loop() {
				last := time.Now()
				look := func() error {
					longest, last = max(longest, time.Since(last)), time.Now()
					return nil
				}
				must(b)(run(spyContext{b.Context(), look}))
				_ = look()
			}
			b.ReportMetric(longest.Seconds()*1000, "ms-longest-wait")
		})
	}
}
