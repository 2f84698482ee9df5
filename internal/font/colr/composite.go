package colr

import (
	"image/color"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// The Porter-Duff modes, in the table's order. The blend modes follow them.
const (
	modeClear = iota
	modeSource
	modeBackdrop
	modeSourceOver
	modeBackdropOver
	modeSourceIn
	modeBackdropIn
	modeSourceOut
	modeBackdropOut
	modeSourceAtop
	modeBackdropAtop
	modeXor
	modePlus
)

// composite draws source combined with backdrop, which both lie within area.
func composite(s *scene.Scene, area *path.Path, mode int, source, backdrop *scene.Scene) {
	switch mode {
	case modeBackdrop, modeBackdropOver, modeBackdropIn, modeBackdropOut, modeBackdropAtop:
		mode, source, backdrop = mode-1, backdrop, source
	}
	switch mode {
	case modeClear:
	case modeSource:
		place(s, source)
	case modeSourceOver:
		place(s, backdrop)
		place(s, source)
	case modeSourceIn:
		s.Mask(backdrop, func() { place(s, source) })
	case modeSourceOut:
		s.MaskLuminance(matte(area, backdrop), func() { place(s, source) })
	case modeSourceAtop:
		// Exact where the backdrop is opaque or clear.
		place(s, backdrop)
		s.Mask(backdrop, func() { place(s, source) })
	case modeXor:
		s.MaskLuminance(matte(area, source), func() { place(s, backdrop) })
		s.MaskLuminance(matte(area, backdrop), func() { place(s, source) })
	default:
		blend(s, mode, source, backdrop)
	}
}

func place(s, part *scene.Scene) { s.Place(part, path.Affine{}) }

// matte returns a luminance mask that is white where part is clear.
func matte(area *path.Path, part *scene.Scene) *scene.Scene {
	mask := scene.New(0, 0)
	mask.Fill(area, color.White)
	mask.Mask(part, func() { mask.Fill(area, color.Black) })
	return mask
}

func blend(s *scene.Scene, mode int, source, backdrop *scene.Scene) {
	modes := [...]scene.BlendMode{
		scene.BlendScreen, // the nearest to Plus that a scene has
		scene.BlendScreen, scene.BlendOverlay, scene.BlendDarken, scene.BlendLighten, scene.BlendColorDodge,
		scene.BlendColorBurn, scene.BlendHardLight, scene.BlendSoftLight, scene.BlendDifference, scene.BlendExclusion,
		scene.BlendMultiply, scene.BlendHue, scene.BlendSaturation, scene.BlendColor, scene.BlendLuminosity,
	}
	if mode-modePlus >= len(modes) {
		return // an unknown mode is to be treated as Clear
	}
	s.Layer(1, scene.BlendNormal, func() {
		place(s, backdrop)
		s.Layer(1, modes[mode-modePlus], func() { place(s, source) })
	})
}
