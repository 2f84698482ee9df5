package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// interruptible lets an interrupt cancel the work, so that no temporary file is left behind.
// That cannot end a wait for input, hence the timer.
func interruptible() (context.Context, func()) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stopSignals := signal.NotifyContext(context.Background(), signals...)
	stopTimer := context.AfterFunc(ctx, func() { time.AfterFunc(2*time.Second, func() { os.Exit(statusFailure) }) })
	return ctx, func() {
		stopTimer()
		stopSignals()
	}
}
