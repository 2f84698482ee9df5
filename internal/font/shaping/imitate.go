package shaping

import (
	"slices"

	"github.com/casteljau/casteljau/internal/font"
)

// Semibold is the weight from which text counts as bold.
const Semibold = 600

// Slant is how far imitated italics lean: a quarter of their height, as in browsers.
const Slant = 0.25

// ImitatesBold reports whether a font must be thickened to look as if it had a weight.
func ImitatesBold(f *font.Font, weight float64) bool {
	return weight >= Semibold && f.Description().Weight < Semibold-50 && !hasVariant(f, "wght")
}

// ImitatesItalic reports whether a font must be slanted to look italic.
func ImitatesItalic(f *font.Font) bool {
	return !f.Description().Italic && !hasVariant(f, "slnt", "ital")
}

// hasVariant reports whether a font has one of some axes, or is in colour. Either
// way, a style is not to be imitated.
func hasVariant(f *font.Font, axes ...string) bool {
	return f.HasColor() || slices.ContainsFunc(f.Description().Axes, func(a font.Axis) bool { return slices.Contains(axes, a.Tag) })
}
