// Package textaccess does for package text what sceneaccess does for package scene.
package textaccess

import (
	"unsafe"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/text"
)

// Font returns the font that f wraps, or nil if f is nil or was not loaded.
func Font(f *text.Font) *font.Font {
	if f == nil {
		return nil
	}
	return *(**font.Font)(unsafe.Pointer(f))
}

// Wrap is the inverse of [Font].
func Wrap(f *font.Font) *text.Font { return (*text.Font)(unsafe.Pointer(&f)) }

// Set returns the set that c wraps, or nil for nil.
func Set(c *text.Collection) *collection.Set {
	if c == nil {
		return nil
	}
	return *(**collection.Set)(unsafe.Pointer(c))
}

// Object returns the object that wraps inline.
func Object(inline *shaping.Inline) *text.Object { return (*text.Object)(unsafe.Pointer(inline)) }
