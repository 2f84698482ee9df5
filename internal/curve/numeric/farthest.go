package numeric

// Farthest finds about the greatest index, up to last, that a cubic can reach from a given one.
// It tries from+stride first, doubles the stride while that fits, and then bisects until what is
// in doubt is no more than the share slack of what fits. The result is the last index for which
// fits was true, or else from.
func Farthest(from, last, stride int, slack float64, fits func(to int) bool) int {
	to, tooFar := from, last+1
	try := min(from+stride, last)
	for tooFar-to > 1 {
		if fits(try) {
			to = try
		} else {
			tooFar = try
		}
		switch {
		case tooFar > last:
			try = min(2*to-from, last)
		case tooFar < last && float64(tooFar-to) <= slack*float64(to-from):
			return to
		default:
			try = (to + tooFar) / 2
		}
	}
	return to
}
