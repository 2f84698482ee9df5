// Package grow enlarges slices that may become very long.
package grow

// Room returns s with capacity for n more elements, doubling it if need be. Left to
// itself, append grows a long slice by a quarter, and so copies it five times over.
func Room[S ~[]E, E any](s S, n int) S {
	if cap(s)-len(s) >= n {
		return s
	}
	return append(make(S, 0, len(s)+max(n, len(s))), s...)
}
