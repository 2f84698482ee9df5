package scene

import (
	"errors"
	"fmt"
	"image/color"
	"math"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Stop is a gradient's colour at an offset from 0 to 1. Offsets must not
// decrease, and two equal ones make a hard edge. Between stops, colour and alpha
// are interpolated separately, as in SVG and PDF: to fade a colour out, keep its
// channels in the transparent stop.
type Stop struct {
	Offset float64
	Color  color.Color
}

// A Spread says what a gradient does beyond its ends.
type Spread uint8

// The spreads.
const (
	Pad     Spread = iota // keeps the colour of the nearer end
	Repeat                // starts again
	Reflect               // runs back and forth
)

// A LinearGradient runs from offset 0 at From to offset 1 at To. If those are
// the same point, it paints its last colour.
type LinearGradient struct {
	From, To  path.Point
	Stops     []Stop
	Spread    Spread
	Transform path.Affine
}

// A RadialGradient runs from offset 0 on the focal circle, by default the point
// Center, to offset 1 on the circle with Center and Radius. If the focal circle
// is not inside that one, the two span a cone, and the rest of the plane stays
// unpainted. If they are the same circle, it paints its last colour.
type RadialGradient struct {
	Center      path.Point
	Radius      float64
	FocusOffset path.Point // from Center to the centre of the focal circle
	FocusRadius float64
	Stops       []Stop
	Spread      Spread
	Transform   path.Affine
}

// A SweepGradient turns around Center from offset 0 at the angle Start to offset
// 1 at Start + Sweep. Its Spread fills the rest of the turn.
type SweepGradient struct {
	Center path.Point
	// Start and Sweep are in radians, clockwise from the x axis. A Sweep of zero
	// is a full turn, and a negative one runs anticlockwise.
	Start, Sweep float64
	Stops        []Stop
	Spread       Spread
	Transform    path.Affine
}

// RGBA returns the colour of the last stop.
func (l LinearGradient) RGBA() (r, g, b, a uint32) { return lastColor(l.Stops).RGBA() }

// RGBA returns the colour of the last stop.
func (c RadialGradient) RGBA() (r, g, b, a uint32) { return lastColor(c.Stops).RGBA() }

// RGBA returns the colour of the last stop.
func (s SweepGradient) RGBA() (r, g, b, a uint32) { return lastColor(s.Stops).RGBA() }

func lastColor(stops []Stop) color.Color {
	if len(stops) == 0 || stops[len(stops)-1].Color == nil {
		return color.Transparent
	}
	return stops[len(stops)-1].Color
}

func (l LinearGradient) resolve() (display.Paint, error) {
	g := &display.Gradient{Kind: display.Linear, From: l.From, To: l.To, Transform: l.Transform}
	return finishGradient(g, l.Stops, l.Spread, l.From == l.To)
}

func (c RadialGradient) resolve() (display.Paint, error) {
	if c.Radius < 0 || c.FocusRadius < 0 {
		return display.Paint{}, errors.New("the gradient has a negative radius")
	}
	g := &display.Gradient{Kind: display.Radial, From: c.Center.Add(c.FocusOffset), To: c.Center,
		R0: c.FocusRadius, R1: c.Radius, Transform: c.Transform}
	return finishGradient(g, c.Stops, c.Spread, g.From == g.To && g.R0 == g.R1)
}

func (s SweepGradient) resolve() (display.Paint, error) {
	if !fp.AllFinite(s.Center.X, s.Center.Y, s.Start) {
		return display.Paint{}, errGradientNotFinite
	}
	g := &display.Gradient{Kind: display.Sweep, Angle: math.Abs(s.Sweep)}
	if s.Sweep == 0 {
		g.Angle = 2 * math.Pi
	} else if s.Sweep < 0 {
		g.Transform = path.Scale(1, -1)
	}
	g.Transform = g.Transform.Then(path.Rotate(s.Start)).Then(path.Translate(s.Center.X, s.Center.Y)).Then(s.Transform)
	return finishGradient(g, s.Stops, s.Spread, false)
}

var errGradientNotFinite = errors.New("the gradient has a point, radius or angle that is not finite")

func finishGradient(g *display.Gradient, stops []Stop, spread Spread, collapsed bool) (display.Paint, error) {
	if !fp.AllFinite(g.To.X-g.From.X, g.To.Y-g.From.Y, g.R0, g.R1, g.Angle) {
		return display.Paint{}, errGradientNotFinite
	}
	if spread > Reflect {
		return display.Paint{}, fmt.Errorf("the gradient has the unknown spread %d", spread)
	}
	g.Spread = display.Spread(spread)
	err := display.CheckTransform(g.Transform)
	if err != nil {
		return display.Paint{}, err
	}
	if g.Stops, err = resolveStops(stops); err != nil {
		return display.Paint{}, err
	}
	if _, invertible := g.Transform.Invert(); !invertible {
		return display.Paint{}, nil
	}
	if collapsed || len(stops) == 1 {
		return g.Stops[len(g.Stops)-1].Paint(), nil
	}
	g.SettleInks()
	return display.Paint{Gradient: g}, nil
}

// resolveStops checks stops and extends them to the offsets 0 and 1.
func resolveStops(stops []Stop) ([]display.Stop, error) {
	if len(stops) == 0 {
		return nil, errors.New("the gradient has no stops")
	}
	out := make([]display.Stop, 0, len(stops)+2)
	previous := 0.0
	for i, s := range stops {
		if !(s.Offset >= previous && s.Offset <= 1) {
			return nil, fmt.Errorf("gradient stop %d has the offset %g; offsets must rise from 0 to 1", i, s.Offset)
		}
		if _, varies := s.Color.(shader); varies {
			return nil, fmt.Errorf("gradient stop %d: a %T is not a plain colour", i, s.Color)
		}
		p, err := display.SolidPaint(s.Color)
		if err != nil {
			return nil, fmt.Errorf("gradient stop %d: %w", i, err)
		}
		if i == 0 && s.Offset > 0 {
			out = append(out, display.Stop{Color: p.Color, Ink: p.Ink})
		}
		out, previous = append(out, display.Stop{Offset: s.Offset, Color: p.Color, Ink: p.Ink}), s.Offset
	}
	if previous < 1 {
		out = append(out, out[len(out)-1].At(1))
	}
	return out, nil
}
