package outline

import (
	"cmp"

	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/outline/internal/fit"
	"github.com/casteljau/casteljau/path"
)

// Refit returns p in fewer segments, or at worst as many. No point of either
// path is farther than the tolerance from the other.
//
// Runs of curves, and of the short lines that flattening leaves, become cubics
// with smooth joints. The ends of subpaths, corners and straight lines stay
// where they are. A corner is a turn of more than 4° between curves. Beside a
// line it is one of more than 40°, or of more than 10° if the turns around it
// are much smaller. A line counts as straight if it is much longer than those
// that continue it, or too long to be the chord of a curve at this tolerance.
//
// It is an error for the tolerance to be below 1e-10 of the largest coordinate.
func Refit(p *path.Path, tolerance float64) (*path.Path, error) {
	frame, err := contour.NewFrame(tolerance, 0, p)
	err = cmp.Or(checkPositive(tolerance), err)
	if err != nil {
		return named("Refit", nil, err)
	}
	p, err = fit.Path(nil, frame.Enter(p), frame.Tolerance)
	return named("Refit", frame.Leave(p), err)
}
