package display

import "sync/atomic"

// views holds the recorders that show a list to a program: without its page, and with it.
type views [2]atomic.Pointer[Recorder]

// View returns a recorder that holds the operations of l, and with page its size too. It is
// the same one each time, so that a program can store what it makes of the list once. If the
// program draws on it after all, l does not change, and the next view is a new one.
func (l *List) View(page bool) *Recorder {
	slot := &l.views[0]
	if page {
		slot = &l.views[1]
	}
	last := slot.Load()
	if last != nil && last.err == nil && last.finished.Load() == last.viewed {
		return last
	}
	shown := &List{Ops: l.Ops, Names: l.Names, Summary: l.Summary, views: new(views)}
	if page {
		shown.Width, shown.Height = l.Width, l.Height
	}
	r := Reopen(shown)
	r.viewed = shown
	r.finished.Store(shown)
	if !slot.CompareAndSwap(last, r) {
		return slot.Load()
	}
	return r
}
