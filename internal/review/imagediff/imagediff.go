// Package imagediff compares two images pixel by pixel.
package imagediff

import (
	"fmt"
	"image"
	"image/color"
	"slices"
)

// Options are the fields of golden.Options, which documents them.
type Options struct {
	Tolerance  int
	MaxPixels  int
	Perceptual float64
	Ignore     []image.Rectangle
}

// Check returns an error if an option is out of its range.
func (o Options) Check() error {
	switch {
	case o.Tolerance < 0 || o.Tolerance > 255:
		return fmt.Errorf("the tolerance %d is not between 0 and 255", o.Tolerance)
	case o.MaxPixels < 0:
		return fmt.Errorf("the number of pixels that may differ, %d, is negative", o.MaxPixels)
	case !(o.Perceptual >= 0 && o.Perceptual < 1):
		return fmt.Errorf("the perceptual threshold %g must be at least 0 and less than 1", o.Perceptual)
	}
	for _, r := range o.Ignore {
		if r != r.Canon() {
			return fmt.Errorf("the region to ignore, %v, ends before it starts", r)
		}
	}
	return nil
}

// A Mismatch has the fields of golden.Mismatch, which documents them.
type Mismatch struct {
	GotSize, WantSize image.Point
	Pixels            int
	Bounds            image.Rectangle
	Levels            int
	Worst             image.Point
	Got, Want         color.NRGBA64
	Image             image.Image
}

// String says how many pixels differ, by how much and where.
func (m *Mismatch) String() string {
	if m.GotSize != m.WantSize {
		return fmt.Sprintf("the size is %dx%d, want %dx%d", m.GotSize.X, m.GotSize.Y, m.WantSize.X, m.WantSize.Y)
	}
	total, verb, unit := m.GotSize.X*m.GotSize.Y, "differ", "levels"
	if m.Pixels == 1 {
		verb = "differs"
	}
	if m.Levels == 1 {
		unit = "level"
	}
	got, gotExact := narrow(m.Got)
	want, wantExact := narrow(m.Want)
	colors := fmt.Sprintf("#%02x%02x%02x%02x, want #%02x%02x%02x%02x", got.R, got.G, got.B, got.A, want.R, want.G, want.B, want.A)
	if !gotExact || !wantExact {
		colors = fmt.Sprintf("%04x, want %04x", m.Got, m.Want)
	}
	return fmt.Sprintf("%d of %d pixels (%.3g%%) %s by up to %d %s of 255, within %v; the pixel at %v is %s",
		m.Pixels, total, 100*float64(m.Pixels)/float64(total), verb, m.Levels, unit, m.Bounds, m.Worst, colors)
}

// Compare returns nil if got matches want. An error means that an image or an
// option is unusable.
func Compare(got, want image.Image, opts Options) (*Mismatch, error) {
	c, err := newComparison(got, want, opts)
	if err != nil {
		return nil, err
	}
	m := c.measure()
	if m.GotSize == m.WantSize && m.Pixels <= opts.MaxPixels {
		return nil, nil
	}
	m.Image = c.mark()
	return m, nil
}

// Mark returns the image of a Mismatch, also for images that match.
func Mark(got, want image.Image, opts Options) (image.Image, error) {
	c, err := newComparison(got, want, opts)
	if err != nil {
		return nil, err
	}
	return c.mark(), nil
}

func newComparison(got, want image.Image, opts Options) (*comparison, error) {
	c := &comparison{Options: opts}
	err := opts.Check()
	if err != nil {
		return nil, err
	}
	if c.got, err = newPicture(got); err != nil {
		return nil, err
	}
	if c.want, err = newPicture(want); err != nil {
		return nil, err
	}
	if c.got.showsTruncation() || c.want.showsTruncation() {
		c.got.alpha, c.want.alpha = truncating, truncating
	}
	c.shared = image.Rectangle{Max: c.got.size}.Intersect(image.Rectangle{Max: c.want.size})
	return c, nil
}

type comparison struct {
	Options
	got, want picture
	shared    image.Rectangle
}

func (c *comparison) measure() *Mismatch {
	m := &Mismatch{GotSize: c.got.size, WantSize: c.want.size}
	for y := range c.shared.Max.Y {
		for x := range c.shared.Max.X {
			if c.judge(x, y) != wrong {
				continue
			}
			m.Pixels++
			m.Bounds = m.Bounds.Union(image.Rect(x, y, x+1, y+1))
			got, want := c.got.at(x, y), c.want.at(x, y)
			if n := c.levels(got, want); n > m.Levels {
				m.Levels, m.Worst, m.Got, m.Want = n, image.Pt(x, y), got, want
			}
		}
	}
	return m
}

type verdict uint8

const (
	equal verdict = iota
	forgiven
	wrong
)

func (c *comparison) judge(x, y int) verdict {
	got, want := c.got.at(x, y), c.want.at(x, y)
	switch {
	case got == want, c.got.savesAs(x, y, want), c.want.savesAs(x, y, got):
		return equal
	case c.ignores(x, y), c.levels(got, want) <= c.Tolerance:
		return forgiven
	case c.Perceptual > 0 && (distance(c.weigh(got), c.weigh(want)) <= c.Perceptual || c.isAntiAliasing(x, y)):
		return forgiven
	}
	return wrong
}

func (c *comparison) ignores(x, y int) bool {
	return slices.ContainsFunc(c.Ignore, image.Pt(x, y).In)
}

// levels returns the largest difference in a channel between two unequal pixels,
// from 1 to 255. Colour is weighted by alpha, or the faintest speck on a
// transparent page would be as far off as can be.
func (c *comparison) levels(p, q color.NRGBA64) int {
	a, b := c.weigh(p), c.weigh(q)
	most := 1
	for i := range a {
		most = max(most, a[i]-b[i], b[i]-a[i])
	}
	return (most + 0x100) / 0x101
}

func (c *comparison) weigh(p color.NRGBA64) weighted { return c.got.alpha.weigh(p) }
