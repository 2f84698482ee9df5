package memo

import (
	"sync"
	"testing"
)

func TestKeysThatShareASlotNeverGetEachOthersValues(t *testing.T) {
	table := New[int, int](300)
	var workers sync.WaitGroup
	for range 4 {
		workers.Go(func() {
			for key := range 5000 {
				if v := table.Get(uint32(key), key); v != nil && *v != -key || *table.Put(uint32(key), key, -key) != -key {
					t.Errorf("the key %d has another's value", key)
				}
			}
		})
	}
	workers.Wait()
	kept := 0
	for key := range 5000 {
		if table.Get(uint32(key), key) != nil {
			kept++
		}
	}
	if kept != 512 {
		t.Errorf("%d values are kept, want 512", kept)
	}
}
