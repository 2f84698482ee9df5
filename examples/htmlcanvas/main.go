// Htmlcanvas is a back end for browsers: JavaScript that draws an SVG file on a canvas.
//
//	go run ./examples/htmlcanvas < drawing.svg > drawing.html
package main

import (
	"bytes"
	"context"
	"encoding/base64"
	"fmt"
	"image/color"
	"image/png"
	"log"
	"math"
	"os"
	"strings"

	"github.com/casteljau/casteljau/export/backend"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

func main() {
	s, warnings, err := svgread.Read(context.Background(), os.Stdin, svgread.Options{})
	if err != nil {
		log.Fatal(err)
	}
	js, more, err := script(context.Background(), s, 1)
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range append(warnings, more...) {
		log.Print(w)
	}
	fmt.Printf("<!doctype html><body><script type=module>document.body.append(%s)</script>\n", js)
}

// script returns an expression whose value is a canvas that shows s, with zoom pixels to a unit.
func script(ctx context.Context, s *scene.Scene, zoom float64) (string, []scene.Warning, error) {
	var c canvas
	width, height := s.Size()
	c.printf("await (async () => { let c, g; const below = [], blank = () => Object.assign(document.createElement('canvas'),")
	c.printf("{width: %g, height: %g}).getContext('2d'); c = blank();", math.Ceil(width*zoom), math.Ceil(height*zoom))
	zoomed := scene.New(width*zoom, height*zoom)
	zoomed.Place(s, path.Scale(zoom, zoom))
	warnings, err := backend.Draw(ctx, &c, zoomed, backend.Options{DPI: scene.Inch})
	c.printf("return c.canvas })()")
	return c.js.String(), warnings, err
}

// A canvas has fills, most gradients, images, clips and layers. All else is lowered to those.
type canvas struct{ js strings.Builder }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(&c.js, format+"\n", args...) }

func (c *canvas) Fill(p *path.Path, rule path.FillRule, with color.NRGBA) {
	c.printf("c.fillStyle = %q; c.fill(%s);", css(with), shape(p, rule))
}

func (c *canvas) Paint(p *path.Path, rule path.FillRule, paint scene.Paint, m path.Affine) bool {
	var create string
	var stops []scene.Stop
	var spread scene.Spread
	var toUser path.Affine
	switch g := paint.(type) {
	case scene.LinearGradient:
		create = fmt.Sprintf("LinearGradient(%g, %g, %g, %g)", g.From.X, g.From.Y, g.To.X, g.To.Y)
		stops, spread, toUser = g.Stops, g.Spread, g.Transform
	case scene.RadialGradient:
		focus := g.Center.Add(g.FocusOffset)
		create = fmt.Sprintf("RadialGradient(%g, %g, %g, %g, %g, %g)", focus.X, focus.Y, g.FocusRadius, g.Center.X, g.Center.Y, g.Radius)
		stops, spread, toUser = g.Stops, g.Spread, g.Transform
	}
	if create == "" || spread != scene.Pad {
		return false // it comes back as a colour, as repeats of a tile, or as a bitmap
	}
	c.printf("c.fillStyle = g = c.create%s;", create)
	for _, stop := range stops {
		c.printf("g.addColorStop(%g, %q);", stop.Offset, css(stop.Color))
	}
	fromUser, _ := toUser.Invert()
	c.under(toUser.Then(m), "c.fill("+shape(p.Transform(fromUser), rule)+")")
	return true
}

func (c *canvas) Image(img *scene.Image, m path.Affine, sampling scene.Sampling) {
	var file bytes.Buffer
	_ = png.Encode(&file, img.Pixels()) // memory cannot fail, and an image is never empty
	c.printf("g = new Image; g.src = 'data:image/png;base64,%s';", base64.StdEncoding.EncodeToString(file.Bytes()))
	c.printf("await new Promise(loaded => g.onload = loaded);")
	shrunk := m.MaxScale() < 1
	c.printf("c.imageSmoothingEnabled = %t;", shrunk || sampling == scene.Smooth)
	c.printf("c.imageSmoothingQuality = %t ? 'high' : 'low';", shrunk)
	c.under(m, "c.drawImage(g, 0, 0)")
}

func (c *canvas) Clip(p *path.Path, rule path.FillRule, draw func()) {
	c.printf("c.save(); c.clip(%s);", shape(p, rule))
	draw()
	c.printf("c.restore();")
}

func (c *canvas) Layer(opacity float64, draw func()) { c.Blend(opacity, scene.BlendNormal, draw) }

func (c *canvas) Blend(opacity float64, mode scene.BlendMode, draw func()) {
	modes := strings.Fields("source-over multiply screen overlay darken lighten color-dodge color-burn " +
		"hard-light soft-light difference exclusion hue saturation color luminosity")
	c.printf("below.push(c); c = blank();")
	draw()
	c.printf("g = c.canvas; c = below.pop(); c.save(); c.globalAlpha = %g;", opacity)
	c.printf("c.globalCompositeOperation = %q; c.drawImage(g, 0, 0); c.restore();", modes[mode])
}

func (c *canvas) under(m path.Affine, statement string) {
	xx, xy, yx, yy, x, y := m.Coefficients()
	c.printf("c.setTransform(%g, %g, %g, %g, %g, %g); %s; c.resetTransform();", xx, xy, yx, yy, x, y, statement)
}

// shape returns the arguments of fill and clip.
func shape(p *path.Path, rule path.FillRule) string {
	return fmt.Sprintf("new Path2D(%q), %q", p, map[path.FillRule]string{path.NonZero: "nonzero", path.EvenOdd: "evenodd"}[rule])
}

func css(with color.Color) string {
	c := color.NRGBAModel.Convert(with).(color.NRGBA)
	return fmt.Sprintf("#%02x%02x%02x%02x", c.R, c.G, c.B, c.A)
}
