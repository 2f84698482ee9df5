// Package interop is the root of the adapters to other graphics libraries. It holds
// no code: import gg, gonumplot, canvas or sfntpath below it.
package interop

// With these, "go get" of the module's root fetches all that its packages need.
import (
	_ "github.com/casteljau/casteljau/interop/canvas"
	_ "github.com/casteljau/casteljau/interop/gg"
	_ "github.com/casteljau/casteljau/interop/gonumplot"
	_ "github.com/casteljau/casteljau/interop/sfntpath"
)
