package golden

import (
	"fmt"
	"image"
	"image/color"

	"github.com/casteljau/casteljau/internal/review/imagediff"
)

// A Mismatch is the error that says how two images differ. Positions count from
// their top left corners. If the sizes differ, the other fields describe the part
// that the images share.
type Mismatch struct {
	GotSize, WantSize image.Point
	// Pixels is how many pixels differ, not counting those that were forgiven,
	// and Bounds is the smallest rectangle around them.
	Pixels int
	Bounds image.Rectangle
	// Levels is the largest difference, as [Options.Tolerance] measures it. It is
	// first met at Worst, between the colours Got and Want.
	Levels    int
	Worst     image.Point
	Got, Want color.NRGBA64
	// Image shows pixels that differ in red, those that were forgiven in yellow
	// and ignored regions in blue, on a pale copy of the wanted image.
	Image image.Image
}

// Error says how many pixels differ, by how much and where.
func (m *Mismatch) Error() string { return (*imagediff.Mismatch)(m).String() }

// Compare compares two images as [AssertWith] does, without a test or a file. It
// returns nil if they match and a [*Mismatch] if they do not. Any other error
// means that an image or an option is unusable.
func Compare(got, want image.Image, opts Options) error {
	mismatch, err := imagediff.Compare(got, want, opts.comparison())
	switch {
	case err != nil:
		return fmt.Errorf("golden.Compare: %w", err)
	case mismatch != nil:
		return (*Mismatch)(mismatch)
	}
	return nil
}
