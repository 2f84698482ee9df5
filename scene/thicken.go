package scene

import (
	"fmt"

	"github.com/casteljau/casteljau/internal/fp"
)

// Thicken returns a scene like s in which no stroke is thinner on the page than
// minWidth, as printers ask: 0.25*scene.Point is a common rule. It reaches into
// patterns, masks and placed scenes. Dashes keep their lengths, and a thin shape
// that is filled stays as it is.
func (s *Scene) Thicken(minWidth float64) *Scene {
	list, err := s.recorder().List()
	switch {
	case err != nil:
	case !fp.Finite(minWidth) || minWidth < 0:
		err = fmt.Errorf("the least line width %g must be finite and not negative", minWidth)
	default:
		list, err = list.Thickened(minWidth)
	}
	if err != nil {
		failed := New(s.Size())
		failed.ok("scene.Thicken", err)
		return failed
	}
	return holding(list)
}
