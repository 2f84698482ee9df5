package cancel

import (
	"context"
	"errors"
	"testing"
)

func TestRunStopsSoonAfterTheContext(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	steps := 0
	_, err := Run(ctx, func(w *Watch) (int, error) {
		for ; steps < 10*stepsPerLook; steps++ {
			if steps == 3*stepsPerLook {
				stop()
			}
			w.Step(1)
		}
		return 0, nil
	})
	if !errors.Is(err, context.Canceled) || steps < 3*stepsPerLook || steps > 4*stepsPerLook+4 {
		t.Errorf("got %v after %d steps", err, steps)
	}
	if n, err := Run(ctx, func(*Watch) (int, error) { return 1, nil }); n != 0 || err == nil {
		t.Errorf("work began under a context that was done: %d, %v", n, err)
	}
}

func TestRunLetsOtherPanicsPass(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "other" {
			t.Errorf("recovered %v", cause)
		}
	}()
	_, _ = Run(t.Context(), func(*Watch) (int, error) { panic("other") })
}
