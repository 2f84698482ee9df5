package display

import "image/color"

// Inked is a colour that has values of its own for output in CMYK.
type Inked struct {
	color.NRGBA
	Ink color.CMYK
}

// SolidPaint returns the paint of one colour.
func SolidPaint(c color.Color) (Paint, error) {
	straight, err := Straight(c)
	p := Paint{Color: straight}
	switch c := c.(type) {
	case Inked:
		p.Color, p.Ink = c.NRGBA, c.Ink
	case color.CMYK:
		p.Ink = c
	case *color.CMYK:
		if c != nil {
			p.Ink = *c
		}
	}
	return p, err
}

// Paint returns the solid paint of s.
func (s Stop) Paint() Paint { return Paint{Color: s.Color, Ink: s.Ink} }

// At returns s at another offset.
func (s Stop) At(offset float64) Stop {
	s.Offset = offset
	return s
}

// MixStops returns the stop a fraction t of the way from a to b, at the offset of a.
func MixStops(a, b Stop, t float64) Stop {
	// Inks mix as any four channels do.
	channels := func(c color.CMYK) color.NRGBA { return color.NRGBA{c.C, c.M, c.Y, c.K} }
	v := Mix(channels(a.Ink), channels(b.Ink), t)
	return Stop{a.Offset, Mix(a.Color, b.Color, t), color.CMYK{v.R, v.G, v.B, v.A}}
}

// SettleInks sets Inked if a stop has inks and the others have too, or are black or
// white, whatever their alpha. Otherwise it clears the inks.
func (g *Gradient) SettleInks() {
	some, all := false, true
	for _, s := range g.Stops {
		inked, c := s.Ink != color.CMYK{}, s.Color
		some, all = some || inked, all && (inked || c.R|c.G|c.B == 0 || c.R&c.G&c.B == 0xff)
	}
	g.Inked = some && all
	for i, s := range g.Stops {
		if !g.Inked {
			g.Stops[i].Ink = color.CMYK{}
		} else if s.Ink == (color.CMYK{}) {
			g.Stops[i].Ink.K = 0xff - s.Color.R
		}
	}
}
