package polygon

import "context"

// A Watch lets the work on one huge shape be cancelled, at next to no cost to small ones.
// The zero value never is.
type Watch struct {
	Ctx  context.Context
	next int // the progress at which to look again
}

// watchedPoints is about a millisecond's work.
const watchedPoints = 1 << 15

// Restart is for progress that counts from zero again.
func (w *Watch) Restart() { w.next = watchedPoints }

// Cancelled reports whether to give up, after making some number of points.
func (w *Watch) Cancelled(points int) bool { return points >= w.next && w.look(points) }

func (w *Watch) look(points int) bool {
	if w.Ctx != nil && w.Ctx.Err() != nil {
		return true
	}
	w.next = points + watchedPoints
	return false
}
