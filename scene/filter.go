package scene

import (
	"fmt"
	"image/color"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// Blur blurs whatever draw draws on s, as a whole. The deviation is that of the
// Gaussian, in the current coordinates, and ink spreads three times as far.
// In PDF and PostScript the result is a bitmap.
func (s *Scene) Blur(deviation float64, draw func()) {
	const call = "scene.Blur"
	s.ok(call, checkDeviation(deviation))
	s.recorder().Filter(call, display.Single(display.Blur{Deviation: path.Pt(deviation, deviation)}), draw)
}

// A Shadow says how [Scene.DropShadow] looks. Its lengths are in the current
// coordinates. Without an offset, it is a glow.
type Shadow struct {
	Offset path.Point
	// Blur is the deviation, as for [Scene.Blur]. Zero gives sharp edges.
	Blur float64
	// Color is a plain colour. Nil means black at half opacity.
	Color color.Color
}

// DropShadow puts a shadow under whatever draw draws on s. In PDF and PostScript
// only the shadow is a bitmap, and only if it is blurred.
func (s *Scene) DropShadow(shadow Shadow, draw func()) {
	const call = "scene.DropShadow"
	s.ok(call, checkDeviation(shadow.Blur))
	if !fp.AllFinite(shadow.Offset.X, shadow.Offset.Y) {
		s.ok(call, fmt.Errorf("the offset %v is not finite", shadow.Offset))
	}
	paint, err := display.Paint{Color: color.NRGBA{A: 0x80}}, error(nil)
	if shadow.Color != nil {
		if paint, err = resolve(shadow.Color); s.ok(call, err) && !paint.Solid() {
			s.ok(call, fmt.Errorf("the shadow's colour is a %T, not a plain colour", shadow.Color))
		}
	}
	s.recorder().Filter(call, display.Shadows(true, display.Shadow{Offset: shadow.Offset,
		Deviation: path.Pt(shadow.Blur, shadow.Blur), Color: paint.Color, Opacity: float64(paint.Color.A) / 0xff}), draw)
}

func checkDeviation(deviation float64) error {
	if !fp.Finite(deviation) || deviation < 0 {
		return fmt.Errorf("the blur's deviation %g must be finite and not negative", deviation)
	}
	return nil
}

// A ColorMatrix has a row for each of red, green, blue and alpha. A row holds the
// weights of the old red, green, blue and alpha, and a constant. Channels run from
// 0 to 1 in sRGB, with straight alpha, and results are clamped to that range.
type ColorMatrix [4][5]float64

// Saturate returns the matrix that scales saturation: 0 gives greys, 1 changes
// nothing, and more makes colours stronger.
func Saturate(amount float64) ColorMatrix { return ColorMatrix(display.Saturate(amount)) }

// Recolor applies a matrix to whatever draw draws on s, as a whole. The constant
// for alpha must not be positive, as that would paint the whole plane. In PDF and
// PostScript, shapes stay vectors wherever other colours can give the same picture.
func (s *Scene) Recolor(m ColorMatrix, draw func()) {
	const call = "scene.Recolor"
	for _, row := range m {
		if !fp.AllFinite(row[:]...) {
			s.ok(call, fmt.Errorf("the matrix's row %v is not finite", row))
		}
	}
	if m[3][4] > 0 {
		s.ok(call, fmt.Errorf("the matrix adds %g to alpha, which would paint the whole plane", m[3][4]))
	}
	s.recorder().Filter(call, display.Single(display.ColorMatrix(m)), draw)
}

// A Filter is a blur, a shadow or any filter of an SVG file, as package backend finds it in
// a scene. It can only be applied again. The zero Filter changes nothing.
type Filter struct{ placed display.PlacedFilter }

// Filter applies f to whatever draw draws on s, as a whole.
func (s *Scene) Filter(f Filter, draw func()) {
	const call = "scene.Filter"
	if f.placed.Filter == nil {
		s.recorder().Transformed(call, path.Affine{}, draw)
		return
	}
	s.recorder().FilterPlaced(call, f.placed, draw)
}
