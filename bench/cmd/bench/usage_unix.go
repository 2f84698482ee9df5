//go:build unix

package main

import (
	"runtime"
	"syscall"
	"time"
)

// resourcesUsed returns the process's processor time and peak resident bytes.
func resourcesUsed() (cpu time.Duration, peak float64, err error) {
	var u syscall.Rusage
	err = syscall.Getrusage(syscall.RUSAGE_SELF, &u)
	if peak = float64(u.Maxrss); runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return time.Duration(u.Utime.Nano() + u.Stime.Nano()), peak, err
}
