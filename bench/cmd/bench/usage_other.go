//go:build !unix

package main

import (
	"errors"
	"time"
)

func resourcesUsed() (cpu time.Duration, peak float64, err error) {
	return 0, 0, errors.New("processor time and memory are measured only on Unix")
}
