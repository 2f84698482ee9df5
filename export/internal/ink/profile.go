package ink

import (
	"unsafe"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/internal/images/icc"
)

// Parsed returns the only field of p, in the way that package sceneaccess explains.
func Parsed(p *colorspace.Profile) *icc.Profile { return *(**icc.Profile)(unsafe.Pointer(p)) }
