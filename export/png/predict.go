package png

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/internal/solidcolor"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

// predictFormat returns a format that will hold every pixel of a picture, judging
// from its operations alone.
func predictFormat(pic picture) (format, error) {
	list, err := sceneaccess.Recorder(pic.scene).List()
	if err != nil {
		return format{}, err
	}
	background, err := solidcolor.Background(pic.opts.Background)
	if err != nil {
		return format{}, err
	}
	in := inventory{gray: pic.opts.LCD == raster.NoSubpixels, colors: newPalette(maxColors, premultiplied), seen: map[placement]bool{}}
	if background.A == 0 {
		in.colors.add(0)
	} else {
		in.addColor(background)
	}
	in.addOps(list.Ops, pic.opts.Aliased || pic.opts.DropoutControl)

	page, scale := path.XYWH(0, 0, float64(pic.size.X), float64(pic.size.Y)), cmp.Or(pic.opts.DPI, scene.Inch)/scene.Inch
	t := traits{opaque: background.A == 0xff || startsOpaque(list.Ops, path.Scale(scale, scale), page), gray: in.gray}
	if colors := in.colors.colors; !in.blends && len(colors) <= t.paletteLimit(area(pic.size)) {
		in.colors.colors = slices.Clip(colors) // full, so that threads can share it
		return in.colors.format(), nil
	}
	return t.direct(8), nil
}

func pixelOf(c color.NRGBA) pixel { return loadPixel([]byte{c.R, c.G, c.B, c.A}) }

// An inventory gathers the colours that operations paint with.
type inventory struct {
	gray   bool
	colors *palette
	blends bool // pixels may have colours that are not in the palette
	seen   map[placement]bool
}

// A placement is a use of something that may be shared, and is examined once.
type placement struct {
	list    *display.List
	image   *display.Image
	aliased bool
}

func (in *inventory) first(p placement) bool {
	seen := in.seen[p]
	in.seen[p] = true
	return !seen
}

func (in *inventory) addOps(ops []display.Op, aliased bool) {
	for i := 0; i < len(ops) && (in.gray || !in.blends); i++ {
		op := &ops[i]
		switch op.Kind {
		case display.Place:
			in.addList(op.List, aliased || op.Aliased)
			continue
		case display.Clip:
			in.addOps(op.Group.Ops, aliased)
		case display.Layer:
			// Every blend mode makes grey from greys, and a mask adds no colour.
			in.blends = true
			in.addOps(op.Group.Ops, aliased)
		case display.Filtered:
			in.blends, in.gray = true, in.gray && op.Group.Filter.KeepsGray()
			in.addOps(op.Group.Ops, aliased)
		case display.Picture:
			in.blends = true
			if m := op.Image.Pixels; in.first(placement{image: op.Image}) {
				in.gray = in.gray && shallowTraits(bitmap{m.Pix, m.Stride, m.Rect.Size(), straight}).gray
			}
		default:
			in.addPaint(op.Paint)
		}
		in.blends = in.blends || !aliased && !op.Aliased
	}
}

func (in *inventory) addList(list *display.List, aliased bool) {
	if in.first(placement{list: list, aliased: aliased}) {
		in.addOps(list.Ops, aliased)
	}
}

func (in *inventory) addPaint(paint display.Paint) {
	in.blends = in.blends || !paint.Solid()
	switch {
	case paint.Gradient != nil:
		for _, stop := range paint.Gradient.Stops {
			in.addColor(stop.Color)
		}
	case paint.Pattern != nil:
		in.addList(paint.Pattern.Tile, false)
	case paint.Color.A > 0:
		in.addColor(paint.Color)
	}
}

func (in *inventory) addColor(c color.NRGBA) {
	p := pixelOf(c)
	in.gray = in.gray && p.traits().gray
	in.blends = in.blends || c.A != 0xff || !in.colors.add(p)
}

// startsOpaque reports whether the first of ops paints the whole page opaque, as
// the backdrop of a chart does. Nothing that follows can undo that.
func startsOpaque(ops []display.Op, toPixels path.Affine, page path.Rect) bool {
	if len(ops) == 0 {
		return false
	}
	op := &ops[0]
	m := op.Transform.Then(toPixels)
	switch op.Kind {
	case display.Fill:
		return op.Paint.Solid() && op.Paint.Color.A == 0xff && covers(op.Path, m, page)
	case display.Clip:
		return covers(op.Path, m, page) && startsOpaque(op.Group.Ops, toPixels, page)
	case display.Place:
		return startsOpaque(op.List.Ops, m, page)
	}
	return false
}

// covers reports whether m maps p to an upright rectangle that contains page.
func covers(p *path.Path, m path.Affine, page path.Rect) bool {
	box, ok := p.UprightRect(m)
	// The margin is far too thin to change a pixel, and forgives rounding in m.
	return ok && page.In(box.Outset(1e-5))
}
