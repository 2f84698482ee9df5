package main

import (
	"runtime"
	"syscall"
)

// adviseHugePages marks the next part of the heap. Go has no call for that, but the advice
// stays with the addresses of a block once it is freed. The block is never touched, so it takes
// no memory, and nothing is lost if the kernel ignores the advice.
func adviseHugePages(size int) {
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE)
	runtime.GC()
}
