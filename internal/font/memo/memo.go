// Package memo has a cache of fixed size that goroutines read without a lock. A key
// must hold all that its value depends on, so that caching never changes a pixel.
package memo

import "sync/atomic"

const pageSlots = 256

// A Table keeps one value in each of its slots. The caller picks a key's slot, and
// the last key to use it wins. Slots take memory only once they are used.
type Table[K comparable, V any] struct {
	pages []atomic.Pointer[[pageSlots]atomic.Pointer[entry[K, V]]]
}

type entry[K comparable, V any] struct {
	key   K
	value V
}

// New returns a table with at least a number of slots.
func New[K comparable, V any](slots int) Table[K, V] {
	pages := 1
	for pages*pageSlots < slots {
		pages *= 2
	}
	return Table[K, V]{make([]atomic.Pointer[[pageSlots]atomic.Pointer[entry[K, V]]], pages)}
}

// Get returns the value for a key, or nil. Slot numbers wrap around.
func (t Table[K, V]) Get(slot uint32, key K) *V {
	if page := t.pages[slot/pageSlots&uint32(len(t.pages)-1)].Load(); page != nil {
		if e := page[slot%pageSlots].Load(); e != nil && e.key == key {
			return &e.value
		}
	}
	return nil
}

// Put keeps a value and returns it or, if another goroutine has just put one for the
// same key, returns that.
func (t Table[K, V]) Put(slot uint32, key K, value V) *V {
	page := &t.pages[slot/pageSlots&uint32(len(t.pages)-1)]
	if page.Load() == nil {
		page.CompareAndSwap(nil, new([pageSlots]atomic.Pointer[entry[K, V]]))
	}
	place, e := &page.Load()[slot%pageSlots], &entry[K, V]{key, value}
	for {
		if old := place.Load(); old != nil && old.key == key {
			return &old.value
		} else if place.CompareAndSwap(old, e) {
			return &e.value
		}
	}
}

// Spread scatters a number over all the slots of any table.
func Spread(n uint64) uint32 { return uint32(n * 0x9e3779b97f4a7c15 >> 32) }
