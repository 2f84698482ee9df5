// Package sharpness measures how crisp drawn text is.
package sharpness

import "image"

// Vertical returns the mean size of the steps in alpha from one row to the next, as a share
// of full alpha, with each step weighted by its size. An edge that lies between two rows is
// one step of 1, and an edge through the middle of a row is two steps of a half.
func Vertical(m image.Image) float64 {
	var steps, squares int64
	for r, y := m.Bounds(), m.Bounds().Min.Y+1; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			_, _, _, above := m.At(x, y-1).RGBA()
			_, _, _, below := m.At(x, y).RGBA()
			step := int64(max(above, below) - min(above, below))
			steps, squares = steps+step, squares+step*step
		}
	}
	return float64(squares) / float64(steps) / 0xffff
}
