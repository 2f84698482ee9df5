package parallel_test

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/parallel"
)

func TestEveryWorkerRunsOnce(t *testing.T) {
	for n := 1; n < 5; n++ {
		calls := make([]int, n)
		parallel.Run(n, func(worker int) { calls[worker]++ }, func() { t.Error("aborted") })
		if !slices.Equal(calls, slices.Repeat([]int{1}, n)) {
			t.Errorf("%d workers were called %v times", n, calls)
		}
	}
}

func TestAPanicArrivesAfterTheOthersHaveStopped(t *testing.T) {
	for culprit := range 3 {
		aborted, stopped := make(chan struct{}), make([]bool, 3)
		func() {
			defer func() {
				if got := recover(); got != "oops" || slices.Contains(stopped, false) {
					t.Errorf("worker %d: recovered %v with these stopped: %v", culprit, got, stopped)
				}
			}()
			parallel.Run(3, func(worker int) {
				defer func() { stopped[worker] = true }()
				if worker == culprit {
					panic("oops")
				}
				<-aborted
			}, func() { close(aborted) })
		}()
	}
}

func divideTenBy(n int) int { return 10 / n }

func TestARuntimeErrorSaysWhereItArose(t *testing.T) {
	defer func() {
		if fault, ok := recover().(runtime.Error); !ok || !strings.Contains(fault.Error(), "divideTenBy") {
			t.Errorf("recovered %v", fault)
		}
	}()
	var quotients [2]int
	parallel.Run(2, func(worker int) { quotients[worker] = divideTenBy(1 - worker) }, func() {})
}
