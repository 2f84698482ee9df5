package grow_test

import (
	"testing"

	"github.com/casteljau/casteljau/internal/grow"
)

func TestALongSliceIsCopiedAtMostTwiceOver(t *testing.T) {
	var s []int
	copied := 0
	for i := range 1_000_000 {
		before := cap(s)
		if s = append(grow.Room(s, 1), i); cap(s) != before {
			copied += i
		}
	}
	if copied > 2*len(s) || s[123456] != 123456 {
		t.Errorf("%d copies for %d elements, of which number 123456 is %d", copied, len(s), s[123456])
	}
}
