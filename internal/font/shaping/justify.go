package shaping

import "slices"

// IsSpace reports whether the cluster is a space that justification widens.
func (c *Cluster) IsSpace() bool { return c.Text == " " || c.Text == "\u00a0" }

// Justify shares the spare room of a line evenly among the gaps after its spaces. Without
// any, as in Chinese, it takes the gaps at breaks, which are sorted indices into the
// text. It reports whether there was a gap to widen.
func Justify(clusters []*Cluster, breaks []int, spare float64) bool {
	var atSpaces, atBreaks []*Cluster
	for _, c := range clusters {
		_, breaksAfter := slices.BinarySearch(breaks, c.End)
		if c.IsSpace() {
			atSpaces = append(atSpaces, c)
		} else if breaksAfter && c.Advance != 0 {
			atBreaks = append(atBreaks, c)
		}
	}
	widened := atSpaces
	if widened == nil {
		widened = atBreaks
	}
	for _, c := range widened {
		c.Gap += spare / float64(len(widened))
	}
	return widened != nil
}
