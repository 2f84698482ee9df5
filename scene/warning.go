package scene

import (
	"fmt"

	"github.com/casteljau/casteljau/internal/display"
)

// A WarningKind says what sort of thing a [Warning] reports.
type WarningKind uint8

// The kinds of warning.
const (
	// Rasterized: a part of a vector file had to become a bitmap.
	Rasterized WarningKind = iota + 1
	// Unsupported: a feature of the input, or of the scene in this format, was
	// left out.
	Unsupported
	// Invalid: a malformed value or a broken reference in the input was ignored.
	Invalid
	// MissingResource: a file or font that the input names could not be used.
	MissingResource
	// MissingGlyph: no font has a character, which is drawn as .notdef.
	MissingGlyph
)

// String returns the name of the constant.
func (k WarningKind) String() string {
	if k < Rasterized || k > MissingGlyph {
		return fmt.Sprintf("WarningKind(%d)", uint8(k))
	}
	return [...]string{"Rasterized", "Unsupported", "Invalid", "MissingResource", "MissingGlyph"}[k-Rasterized]
}

// A Warning reports something that was not kept as it was asked for. Readers
// and exporters return warnings beside their result; with their Strict option,
// the first is the error, for [errors.As] to find.
type Warning struct {
	Kind    WarningKind
	Message string
}

// Error returns the message.
func (w Warning) Error() string { return w.Message }

// Warnings returns what drawing on s has warned of, such as missing glyphs.
// Exporters return these before their own; package raster does not look at them.
func (s *Scene) Warnings() []Warning {
	var warnings []Warning
	for _, w := range s.recorder().Warnings() {
		warnings = append(warnings, Warning{WarningKind(w.Kind), w.Message})
	}
	return warnings
}

// Warn adds to the warnings of s, unless it has the same one.
func (s *Scene) Warn(warnings ...Warning) {
	for _, w := range warnings {
		s.recorder().Warn(display.Warning{Kind: uint8(w.Kind), Message: w.Message})
	}
}
