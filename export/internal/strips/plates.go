package strips

import (
	"context"
	"image"
	"image/color"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/raster"
)

// plates keep the inks of the paints that have their own: black ones and those given as
// CMYK. A pixel's colour cannot tell black text from a dark photograph, or say what inks
// it was made from, so the page is drawn again with each paint replaced by facts about it.
//
// Compositing is a weighted mean, and so a pixel of such a plate is the mean of those facts.
// With s the share of the other paints in a pixel P, and with I and O the weighted inks
// and colours of the paints that have their own, the others have the colour (P − O) / s,
// and the pixel gets the inks I + s · convert((P − O) / s).
type plates struct {
	ink *ink.Converter
	// shares has s, the black ink of I, and the share of what filters and blend modes made.
	// The others have the rest of I, and O. They are nil if only black has its own inks.
	shares, inks, colors *plate
}

// plates returns nil if converting each pixel gives the right inks.
func (p *Page) plates(ctx context.Context, paper display.Paint, opts raster.Options, rows int) *plates {
	if p.Ink.Model != colorspace.CMYK {
		return nil
	}
	var black, colored bool
	note := func(s source) {
		black, colored = black || s.own || s.mixed, colored || s.own && s.ink != ink.Color{3: 0xff}
	}
	note(sourceOf(p.Ink, paper))
	survey(p.Ink, p.List, note)
	if !colored && (!black || p.Ink.Profile == nil) { // the formula gives greys black ink alone
		return nil
	}
	start := func(facts func(source) color.NRGBA) *plate {
		opts := opts
		opts.Background = facts(sourceOf(p.Ink, paper))
		return newPlate(ctx, recolored(p.Ink, p.List, facts), opts, rows)
	}
	out := &plates{ink: p.Ink, shares: start(func(s source) color.NRGBA {
		switch {
		case s.own:
			return color.NRGBA{0, s.ink[3], 0, 0xff}
		case s.mixed:
			return color.NRGBA{0xff, 0, 0xff, 0xff}
		}
		return color.NRGBA{0xff, 0, 0, 0xff}
	})}
	if colored {
		out.inks = start(func(s source) color.NRGBA { return color.NRGBA{s.ink[0], s.ink[1], s.ink[2], 0xff} })
		out.colors = start(func(s source) color.NRGBA {
			if !s.own {
				return color.NRGBA{A: 0xff}
			}
			return s.color
		})
	}
	return out
}

// A plate is drawn in step with the page, by a goroutine that waits while a strip is in use.
type plate struct {
	strip *image.RGBA
	drawn chan *image.RGBA // closed at the end, once err is set
	used  chan struct{}    // closed to ask for the end
	err   error
}

func newPlate(ctx context.Context, l *display.List, opts raster.Options, rows int) *plate {
	p := &plate{drawn: make(chan *image.RGBA), used: make(chan struct{})}
	go func() {
		defer close(p.drawn)
		p.err = raster.Strips(ctx, sceneaccess.Scene(display.Reopen(l)), opts, raster.StripOptions{Rows: rows}, func(m *image.RGBA) error {
			p.drawn <- m
			if _, wanted := <-p.used; !wanted {
				return context.Canceled
			}
			return nil
		})
	}()
	return p
}

func (p *plates) all() []*plate {
	switch {
	case p == nil:
		return nil
	case p.inks == nil:
		return []*plate{p.shares}
	}
	return []*plate{p.shares, p.inks, p.colors}
}

// advance moves on to the next strip.
func (p *plates) advance() error {
	for _, plate := range p.all() {
		if plate.strip != nil {
			plate.used <- struct{}{}
		}
		if plate.strip = <-plate.drawn; plate.strip == nil {
			return plate.err
		}
	}
	return nil
}

// stop returns once nothing is being drawn.
func (p *plates) stop() {
	for _, plate := range p.all() {
		close(plate.used)
		for range plate.drawn { //nolint:revive // the strips are not wanted
		}
	}
}

// appendRow appends the inks of row y, whose pixels are given.
func (p *plates) appendRow(dst, pixels []byte, y int, memo *ink.Memo) []byte {
	shares := rowOf(p.shares.strip, y)
	var inks, colors []byte
	if p.inks != nil {
		inks, colors = rowOf(p.inks.strip, y), rowOf(p.colors.strip, y)
	}
	for i := 0; i < len(pixels); i += 4 {
		own, ownColor := ink.Color{3: shares[i+1]}, [3]uint8{}
		if inks != nil {
			own[0], own[1], own[2], ownColor = inks[i], inks[i+1], inks[i+2], [3]uint8(colors[i:])
		}
		share := int(shares[i])
		if share != 0 {
			c := remainder([3]uint8(pixels[i:]), ownColor, share, shares[i+2] != 0)
			v := memo.Convert(c.R, c.G, c.B)
			if shares[i+2] != 0 && ink.IsGray(c) {
				v = p.ink.Mixed(c)
			}
			for j := range own {
				own[j] = uint8(min(int(own[j])+(int(v[j])*share+0x7f)/0xff, 0xff))
			}
		}
		dst = append(dst, own[0], own[1], own[2], own[3])
	}
	return dst
}

// remainder returns the colour of the paints that have a share of a pixel, out of 255.
func remainder(pixel, own [3]uint8, share int, mixed bool) color.NRGBA {
	if share == 0xff {
		return color.NRGBA{pixel[0], pixel[1], pixel[2], 0xff}
	}
	least, most := 0xff, 0
	for i := range pixel {
		rest := max(int(pixel[i])-int(own[i]), 0)
		pixel[i], least, most = uint8(min((rest*0xff+share/2)/share, 0xff)), min(least, rest), max(most, rest)
	}
	// Each plate was rounded, which must not put stray ink on bare paper or in a shadow.
	const rounding = 2
	switch {
	case least >= share-rounding:
		return color.NRGBA{0xff, 0xff, 0xff, 0xff}
	case mixed && most-least <= rounding:
		return color.NRGBA{pixel[1], pixel[1], pixel[1], 0xff}
	}
	return color.NRGBA{pixel[0], pixel[1], pixel[2], 0xff}
}
