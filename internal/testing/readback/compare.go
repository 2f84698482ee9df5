package readback

import (
	"cmp"
	"fmt"
	"image"
)

// A Tolerance says how far a reader may stray. A pixel is wrong when a channel,
// averaged over 3 by 3 pixels, is off by more than Levels plus Edge times the
// contrast nearby. Anti-aliasing errs in proportion to contrast, so edges are
// forgiven while flat colour and gradients are held to a few levels.
type Tolerance struct {
	Levels int     // zero means 3
	Edge   float64 // zero means 1/8
	Most   int     // that contrast can add; zero means 255
	Share  float64 // of the pixels, which may be wrong; zero means 0.0002
	// Excused gives, by the name of a reader, regions that Check leaves out because
	// that reader is known to draw them wrongly.
	Excused map[string][]image.Rectangle
}

// Compare returns an error unless two pictures look the same on white paper.
// Their sizes may differ by a pixel, as readers round a page in their own ways.
func Compare(got, want image.Image, tolerance Tolerance) error {
	a, b := OnWhite(got), OnWhite(want)
	if d := a.Rect.Max.Sub(b.Rect.Max); max(d.X, -d.X, d.Y, -d.Y) > 1 {
		return fmt.Errorf("the page is %d by %d pixels, want %d by %d", a.Rect.Dx(), a.Rect.Dy(), b.Rect.Dx(), b.Rect.Dy())
	}
	page := a.Rect.Intersect(b.Rect)
	levels, edge, most := cmp.Or(tolerance.Levels, 3), cmp.Or(tolerance.Edge, 1.0/8), cmp.Or(tolerance.Most, 255)
	var wrong, worst int
	var where image.Rectangle
	var worstAt image.Point
	for y := range page.Dy() {
		for x := range page.Dx() {
			pixel := image.Rect(x, y, x+1, y+1)
			excess := meanDifference(a, b, pixel.Inset(-1).Intersect(page)) - levels
			if excess > 0 {
				excess -= min(most, int(edge*float64(contrast(b, pixel.Inset(-2).Intersect(page)))))
			}
			if excess > 0 {
				wrong, where = wrong+1, where.Union(pixel)
			}
			if excess > worst {
				worst, worstAt = excess, pixel.Min
			}
		}
	}
	total := page.Dx() * page.Dy()
	if float64(wrong) <= cmp.Or(tolerance.Share, 0.0002)*float64(total) {
		return nil
	}
	return fmt.Errorf("%d of %d pixels are wrong, within %v; the worst, at %v, is %v, want %v", wrong, total, where,
		worstAt, a.RGBAAt(worstAt.X, worstAt.Y), b.RGBAAt(worstAt.X, worstAt.Y))
}

// meanDifference returns how far the mean colours of a window differ, in the
// channel where they differ most. What the page cuts off counts as equal.
func meanDifference(a, b *image.RGBA, window image.Rectangle) int {
	var red, green, blue int
	for y := window.Min.Y; y < window.Max.Y; y++ {
		for x := window.Min.X; x < window.Max.X; x++ {
			p, q := a.RGBAAt(x, y), b.RGBAAt(x, y)
			red, green, blue = red+int(p.R)-int(q.R), green+int(p.G)-int(q.G), blue+int(p.B)-int(q.B)
		}
	}
	return (max(red, -red, green, -green, blue, -blue) + 4) / 9
}

// contrast returns the widest range of a channel in a window.
func contrast(m *image.RGBA, window image.Rectangle) int {
	var widest uint8
	for channel := range 3 {
		lo, hi := uint8(0xff), uint8(0)
		for y := window.Min.Y; y < window.Max.Y; y++ {
			for x := window.Min.X; x < window.Max.X; x++ {
				v := m.Pix[m.PixOffset(x, y)+channel]
				lo, hi = min(lo, v), max(hi, v)
			}
		}
		widest = max(widest, hi-lo)
	}
	return int(widest)
}
