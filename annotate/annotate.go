// Package annotate draws what explains a figure: arrows, markers, boxes with text and
// leaders, braces, and grids of labelled panels.
//
// Labels are [text.Layout] values, so they can be plain text or, from package
// text/mathtext, mathematics. As with any drawing call, the scene keeps the first error.
// Axes and legends are left to plotting libraries; interop/gonumplot draws gonum's.
package annotate

import (
	"fmt"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// ok gives the scene err, if there is one, and reports whether there was none.
func ok(s *scene.Scene, call string, err error) bool {
	if err != nil {
		sceneaccess.Recorder(s).Fail(call, err)
	}
	return err == nil
}

func checkLength(name string, v float64) error {
	if !(v >= 0 && fp.Finite(v)) {
		return fmt.Errorf("the %s %g must be finite and not negative", name, v)
	}
	return nil
}

func checkPoint(p path.Point) error {
	if !fp.AllFinite(p.X, p.Y) {
		return fmt.Errorf("the point (%g, %g) is not finite", p.X, p.Y)
	}
	return nil
}

func paintOr(paint, otherwise scene.Paint) scene.Paint {
	if paint == nil {
		return otherwise
	}
	return paint
}

// axes returns the map that takes the origin to a point and the x axis along a unit vector.
func axes(origin, along path.Point) path.Affine {
	return path.Matrix(along.X, along.Y, -along.Y, along.X, origin.X, origin.Y)
}
