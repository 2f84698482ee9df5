package scene

import (
	"fmt"
	"image/color"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// A Pattern repeats the page of Tile over the plane, with one copy at the
// origin. What lies outside that page is cut off.
type Pattern struct {
	Tile      *Scene
	Transform path.Affine
}

// RGBA returns a middle grey.
func (Pattern) RGBA() (r, g, b, a uint32) { return color.Gray{Y: 0x80}.RGBA() }

func (p Pattern) resolve() (display.Paint, error) {
	tile, err := p.Tile.recorder().PageList()
	if err == nil {
		err = display.CheckTransform(p.Transform)
	}
	if err != nil {
		return display.Paint{}, fmt.Errorf("pattern: %w", err)
	}
	if _, invertible := p.Transform.Invert(); !invertible || len(tile.Ops) == 0 {
		return display.Paint{}, nil
	}
	return display.Paint{Pattern: &display.Pattern{Tile: tile, Transform: p.Transform}}, nil
}

// Hatch returns a pattern of parallel lines of the given width, spacing apart,
// turned clockwise from the horizontal by an angle in radians.
func Hatch(c color.Color, width, spacing, angle float64) Pattern {
	return hatch("scene.Hatch", c, width, spacing, angle, func(inset float64) *path.Path {
		return path.Rectangle(0, inset, spacing, width)
	})
}

// CrossHatch is [Hatch] with a second set of lines at right angles.
func CrossHatch(c color.Color, width, spacing, angle float64) Pattern {
	return hatch("scene.CrossHatch", c, width, spacing, angle, func(a float64) *path.Path {
		b, end := a+width, spacing
		return path.Polygon(path.Pt(a, 0), path.Pt(b, 0), path.Pt(b, a), path.Pt(end, a),
			path.Pt(end, b), path.Pt(b, b), path.Pt(b, end), path.Pt(a, end),
			path.Pt(a, b), path.Pt(0, b), path.Pt(0, a), path.Pt(a, a))
	})
}

// DotHatch is [Hatch] with a square grid of dots whose diameter is width.
func DotHatch(c color.Color, width, spacing, angle float64) Pattern {
	return hatch("scene.DotHatch", c, width, spacing, angle, func(float64) *path.Path {
		middle := float64(spacing / 2)
		return path.Circle(middle, middle, width/2)
	})
}

// hatch fills a square tile with a mark that is inset from its sides.
func hatch(call string, c color.Color, width, spacing, angle float64, mark func(inset float64) *path.Path) Pattern {
	tile := blank(spacing, spacing)
	if width > 0 && width <= spacing {
		tile.draw(call, display.Op{Kind: display.Fill, Path: mark(float64((spacing - width) / 2))}, c)
	} else {
		tile.ok(call, fmt.Errorf("the width %g must be positive and at most the spacing %g", width, spacing))
	}
	return Pattern{tile, path.Rotate(angle)}
}
