// Package casteljau is the root of a vector-graphics library in pure Go. It holds
// no code; the library is in the packages below it.
//
// To make a figure, build outlines with [github.com/casteljau/casteljau/path],
// draw them on a [github.com/casteljau/casteljau/scene], label it with
// [github.com/casteljau/casteljau/text], and write it with
// [github.com/casteljau/casteljau/export] or turn it into pixels with
// [github.com/casteljau/casteljau/raster]. Formulas are in
// [github.com/casteljau/casteljau/text/mathtext], and arrows, markers and
// callouts in [github.com/casteljau/casteljau/annotate].
//
// For geometry there are [github.com/casteljau/casteljau/path/bezier],
// [github.com/casteljau/casteljau/flatten] and
// [github.com/casteljau/casteljau/outline].
// [github.com/casteljau/casteljau/svgread] reads SVG files, and
// [github.com/casteljau/casteljau/golden] tests images, whoever drew them.
package casteljau

// With these, "go get" of the module's root fetches all that its packages need.
import (
	_ "github.com/casteljau/casteljau/golden/scenetest"
	_ "github.com/casteljau/casteljau/svgread"
	_ "github.com/casteljau/casteljau/text/mathtext"
)
