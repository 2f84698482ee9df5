// Package report lets an adapter leave errors and warnings on a scene, so that
// they reach whoever renders or exports it.
package report

import (
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// Fail gives s an error that names a call, unless it has one already.
func Fail(s *scene.Scene, call string, err error) { (*display.Recorder)(s).Fail(call, err) }

// Warn gives s a warning, unless it has the same one.
func Warn(s *scene.Scene, kind scene.WarningKind, message string) {
	(*display.Recorder)(s).Warn(display.Warning{Kind: uint8(kind), Message: message})
}
