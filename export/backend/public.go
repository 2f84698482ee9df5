package backend

import (
	"image/color"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/scene"
)

// publicPaint returns a paint that package scene would record as p.
func publicPaint(p display.Paint) scene.Paint {
	switch {
	case p.Pattern != nil:
		return scene.Pattern{Tile: sceneaccess.Scene(p.Pattern.Tile.View(true)), Transform: p.Pattern.Transform}
	case p.Gradient != nil:
		return publicGradient(p.Gradient)
	}
	return publicColor(p)
}

func publicColor(p display.Paint) color.Color {
	if p.Ink == (color.CMYK{}) {
		return p.Color
	}
	if plain, _ := display.SolidPaint(p.Ink); plain.Color == p.Color {
		return p.Ink
	}
	return display.Inked{NRGBA: p.Color, Ink: p.Ink}
}

func publicGradient(g *display.Gradient) scene.Paint {
	stops := make([]scene.Stop, len(g.Stops))
	for i, stop := range g.Stops {
		stops[i] = scene.Stop{Offset: stop.Offset, Color: publicColor(stop.Paint())}
	}
	spread := scene.Spread(g.Spread)
	switch g.Kind {
	case display.Linear:
		return scene.LinearGradient{From: g.From, To: g.To, Stops: stops, Spread: spread, Transform: g.Transform}
	case display.Radial:
		return scene.RadialGradient{Center: g.To, Radius: g.R1, FocusOffset: g.From.Sub(g.To), FocusRadius: g.R0,
			Stops: stops, Spread: spread, Transform: g.Transform}
	}
	return scene.SweepGradient{Sweep: g.Angle, Stops: stops, Spread: spread, Transform: g.Transform}
}
