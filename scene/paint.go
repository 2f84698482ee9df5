package scene

import (
	"fmt"
	"image/color"
	"reflect"

	"github.com/casteljau/casteljau/internal/display"
)

// A Paint is any [color.Color], or a [LinearGradient], [RadialGradient],
// [SweepGradient] or [Pattern]. Those four lie in the coordinates of the call
// that uses them; their RGBA methods give one colour to stand in for them in
// code that knows only colours.
//
// Colours are kept with 8 bits a channel and straight alpha. A [color.RGBA] is
// premultiplied, so one with a channel above its alpha is an error: for a
// translucent colour, [color.NRGBA] is usually what you want. A [color.CMYK] keeps
// its values in files that are exported as CMYK.
type Paint = color.Color

// A shader is a paint that varies over the plane.
type shader interface {
	resolve() (display.Paint, error)
}

func resolve(paint Paint) (display.Paint, error) {
	s, ok := paint.(shader)
	if !ok {
		return display.SolidPaint(paint)
	}
	if v := reflect.ValueOf(s); v.Kind() == reflect.Pointer && v.IsNil() {
		return display.Paint{}, fmt.Errorf("the paint is a nil %T", s)
	}
	return s.resolve()
}
