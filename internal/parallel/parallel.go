// Package parallel runs workers so that a panic in any of them, such as one in the
// caller's io.Writer or callback, can be recovered by the goroutine that started them.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
)

// Run calls work(0) to work(n-1) at the same time, and waits for all of them. If one
// panics, Run calls abort, which must make the others return soon, and once they have
// it panics with the same value.
func Run(n int, work func(worker int), abort func()) {
	if n <= 1 {
		work(0)
		return
	}
	var (
		others sync.WaitGroup
		first  sync.Once
		resume = func() {}
	)
	guarded := func(worker int) {
		defer func() {
			value := recover()
			if value == nil {
				return
			}
			abort()
			if fault, ok := value.(runtime.Error); ok {
				// Its message does not say where, and this goroutine's stack is about to go.
				value = tracedError{fault, debug.Stack()}
			}
			first.Do(func() { resume = func() { panic(value) } })
		}()
		work(worker)
	}
	for worker := 1; worker < n; worker++ {
		others.Go(func() { guarded(worker) })
	}
	guarded(0)
	others.Wait()
	resume()
}

// A tracedError is a runtime.Error with the stack on which it arose.
type tracedError struct {
	fault runtime.Error
	stack []byte
}

func (e tracedError) Error() string { return fmt.Sprintf("%v\n\n%s", e.fault, e.stack) }
func (e tracedError) Unwrap() error { return e.fault }
func (tracedError) RuntimeError()   {}
