// Package sceneaccess converts between the opaque types of package scene and the parts of
// the display list that they wrap. Go cannot show a field to one module alone, and an
// exported accessor would freeze the display list.
//
// Each of those types is a struct whose only field is the part, so the two have one layout,
// which is what unsafe.Pointer asks of a conversion. A test holds them to that.
package sceneaccess

import (
	"unsafe"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// Recorder returns the recorder of s, or nil for nil.
func Recorder(s *scene.Scene) *display.Recorder { return (*display.Recorder)(unsafe.Pointer(s)) }

// Scene is the inverse of [Recorder].
func Scene(r *display.Recorder) *scene.Scene { return (*scene.Scene)(unsafe.Pointer(r)) }

// Image returns the image that wraps m.
func Image(m *display.Image) *scene.Image { return (*scene.Image)(unsafe.Pointer(m)) }

// Filter returns the filter that wraps f.
func Filter(f display.PlacedFilter) scene.Filter { return *(*scene.Filter)(unsafe.Pointer(&f)) }

// GlyphRun returns run as package scene takes it. The two share their glyphs.
func GlyphRun(run *display.Run) scene.GlyphRun {
	glyphs := (*scene.Glyph)(unsafe.SliceData(run.Glyphs))
	return scene.GlyphRun{
		Font:   *(*scene.Font)(unsafe.Pointer(&run.Font)),
		Size:   run.Size,
		Glyphs: unsafe.Slice(glyphs, len(run.Glyphs)),
		Text:   run.Text, RightToLeft: run.RightToLeft, AltText: run.Label,
		Slant: run.Slant, Bold: run.Bold, Unhinted: run.Unhinted,
	}
}

// DrawRun is [scene.Scene.Glyphs], with errors that name another call.
func DrawRun(s *scene.Scene, call string, run *display.Run, paint scene.Paint) {
	Recorder(s).OrFailed().OnBehalfOf(call, func() { s.Glyphs(GlyphRun(run), paint) })
}
