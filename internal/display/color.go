package display

import (
	"errors"
	"fmt"
	"image/color"
	"reflect"
)

// Straight converts c to 8 bits a channel with straight alpha.
func Straight(c color.Color) (color.NRGBA, error) {
	switch c := c.(type) {
	case nil:
		return color.NRGBA{}, errors.New("the colour is nil")
	case color.NRGBA:
		return c, nil
	case color.NRGBA64:
		return color.NRGBA{narrow(uint32(c.R)), narrow(uint32(c.G)), narrow(uint32(c.B)), narrow(uint32(c.A))}, nil
	}
	if v := reflect.ValueOf(c); v.Kind() == reflect.Pointer && v.IsNil() {
		return color.NRGBA{}, fmt.Errorf("the colour is a nil %T", c)
	}
	r, g, b, a := c.RGBA()
	if max(r, g, b) > a {
		return color.NRGBA{}, fmt.Errorf("%T%v has a channel above its alpha: "+
			"its values are premultiplied, so use color.NRGBA for straight alpha", c, c)
	}
	if a == 0 {
		return color.NRGBA{}, nil
	}
	divide := func(v uint32) uint8 { return uint8((v*0xff + a/2) / a) }
	return color.NRGBA{divide(r), divide(g), divide(b), narrow(a)}, nil
}

func narrow(v uint32) uint8 { return uint8((v + 128) / 257) }
