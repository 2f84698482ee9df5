// Package solidcolor tells colours from the paints that vary over the plane, which are
// of the same type.
package solidcolor

import (
	"fmt"
	"image/color"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// Is reports whether paint is other than a gradient or a pattern.
func Is(paint scene.Paint) bool {
	switch paint.(type) {
	case scene.LinearGradient, scene.RadialGradient, scene.SweepGradient, scene.Pattern,
		*scene.LinearGradient, *scene.RadialGradient, *scene.SweepGradient, *scene.Pattern:
		return false
	}
	return true
}

// Background returns the colour of a Background option, which may be nil.
func Background(c color.Color) (color.NRGBA, error) {
	p, err := BackgroundPaint(c)
	return p.Color, err
}

// BackgroundPaint is [Background] with the inks of a CMYK colour.
func BackgroundPaint(c color.Color) (display.Paint, error) {
	if c == nil {
		return display.Paint{}, nil
	}
	if !Is(c) {
		return display.Paint{}, fmt.Errorf("background: a %T is not a plain colour: fill the page with it instead", c)
	}
	p, err := display.SolidPaint(c)
	if err != nil {
		return p, fmt.Errorf("background: %w", err)
	}
	return p, nil
}
