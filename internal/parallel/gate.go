package parallel

import "sync"

// A Gate lets workers into the caller's code, such as a callback or an io.Writer, one
// at a time. Once that code has panicked its state is unknown, so the gate stays shut.
type Gate struct {
	mutex sync.Mutex
	shut  bool
}

// Do runs call, unless an earlier one panicked, and reports whether it did.
func (g *Gate) Do(call func()) bool {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.shut {
		return false
	}
	g.shut = true
	call()
	g.shut = false
	return true
}
