package scene

import (
	"fmt"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// Transform maps by m whatever draw draws on s. A map that flattens the plane
// leaves nothing to see.
func (s *Scene) Transform(m path.Affine, draw func()) {
	s.recorder().Transformed("scene.Transform", m, draw)
}

// Aliased turns anti-aliasing off for whatever draw draws on s: a pixel is
// painted if its centre is inside the shape. SVG passes this on as a hint; PDF
// and PostScript leave it to the viewer.
func (s *Scene) Aliased(draw func()) { s.recorder().Aliased("scene.Aliased", draw) }

// Clip limits whatever draw draws on s to the inside of p, by the non-zero rule.
func (s *Scene) Clip(p *path.Path, draw func()) { s.clip("scene.Clip", p, path.NonZero, draw) }

// ClipEvenOdd is Clip by the even-odd rule.
func (s *Scene) ClipEvenOdd(p *path.Path, draw func()) {
	s.clip("scene.ClipEvenOdd", p, path.EvenOdd, draw)
}

func (s *Scene) clip(call string, p *path.Path, rule path.FillRule, draw func()) {
	s.ok(call, p.Err())
	s.recorder().Grouped(call, display.Op{Kind: display.Clip, Path: p.Clone(), Rule: rule, Group: new(display.Group)}, draw)
}

// A BlendMode says how a layer's colours mix with those under it, as defined by
// CSS Compositing and Blending Level 1.
type BlendMode uint8

// The blend modes.
const (
	BlendNormal BlendMode = iota
	BlendMultiply
	BlendScreen
	BlendOverlay
	BlendDarken
	BlendLighten
	BlendColorDodge
	BlendColorBurn
	BlendHardLight
	BlendSoftLight
	BlendDifference
	BlendExclusion
	BlendHue
	BlendSaturation
	BlendColor
	BlendLuminosity
)

// Layer collects whatever draw draws on s on a transparent backdrop, and lays that
// on the page as a whole, with an opacity from 0 to 1 and a blend mode.
func (s *Scene) Layer(opacity float64, mode BlendMode, draw func()) {
	const call = "scene.Layer"
	if !(opacity >= 0 && opacity <= 1) {
		s.ok(call, fmt.Errorf("the opacity %g is not between 0 and 1", opacity))
	}
	if mode > BlendLuminosity {
		s.ok(call, fmt.Errorf("unknown blend mode %d", mode))
	}
	group := &display.Group{Opacity: opacity, Blend: display.Blend(mode)}
	s.recorder().Grouped(call, display.Op{Kind: display.Layer, Group: group}, draw)
}

// Mask is a layer that shows only as far as mask is opaque. The mask lies in the
// current coordinates, and its page does not clip it.
func (s *Scene) Mask(mask *Scene, draw func()) { s.mask("scene.Mask", mask, false, draw) }

// MaskLuminance is a [Scene.Mask] that shows the layer as far as mask is both
// opaque and bright.
func (s *Scene) MaskLuminance(mask *Scene, draw func()) {
	s.mask("scene.MaskLuminance", mask, true, draw)
}

func (s *Scene) mask(call string, mask *Scene, luminance bool, draw func()) {
	list, err := mask.recorder().List()
	if s.ok(call, err) {
		s.recorder().Warn(list.Warnings...)
	}
	group := &display.Group{Opacity: 1, Mask: list, Luminance: luminance}
	s.recorder().Grouped(call, display.Op{Kind: display.Layer, Group: group}, draw)
}
