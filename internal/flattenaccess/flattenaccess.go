// Package flattenaccess shows drawing the set of polygons that a flatten.Polygons is, as package
// sceneaccess does for scenes. The two have one layout, and a test holds them to that.
package flattenaccess

import (
	"unsafe"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/curve/polygon"
)

// Set returns g as a set, in the same memory.
func Set(g *flatten.Polygons) *polygon.Set { return (*polygon.Set)(unsafe.Pointer(g)) }
