package subset

import (
	"image"
	"math"
	"strings"

	"github.com/casteljau/casteljau/internal/curve/cubic"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

const (
	// Charstrings hold integers. The finest grid keeps a point within 1/4096 em.
	finestGrid   = 4096
	coarsestGrid = 256
	// maxCoordinate keeps the difference of two points within 16 bits.
	maxCoordinate = 16000
	// maxPoints is below what fits in a PostScript string, at 24.5 bytes a point: a
	// quadratic's two become six fractions and an operator.
	maxPoints = 2600
	// maxText is the most characters that a ToUnicode entry can hold.
	maxText = 128
)

// A glyph is an outline on a grid, with y up.
type glyph struct {
	text     string
	units    int
	advance  int
	contours []contour
	box      image.Rectangle
}

// A contour is closed. Each step holds differences from one point to the next:
// two numbers for a line and six for a cubic.
type contour struct {
	move  image.Point // from the end of the contour before
	steps [][]int
}

func newGlyph(font display.Font, outline *path.Path, advance float64, text string) (*glyph, bool) {
	reach := math.Abs(advance)
	for _, p := range outline.Points() {
		reach = max(reach, math.Abs(p.X), math.Abs(p.Y))
	}
	units := grid(font.Info().UnitsPerEm)
	for ; !(reach*float64(units) <= maxCoordinate); units /= 2 {
		if units/2 < coarsestGrid {
			return nil, false
		}
	}
	if len(outline.Points()) > maxPoints {
		return nil, false
	}
	if runes := []rune(text); len(runes) > maxText {
		text = string(runes[:maxText])
	}
	g := &glyph{text: strings.ToValidUTF8(text, "\uFFFD"), units: units, advance: round(advance * float64(units))}
	g.trace(outline)
	return g, true
}

// grid returns a multiple of a font's own grid, so that its points stay exact
// and those between them, from quadratics and variations, stay close.
func grid(unitsPerEm int) int {
	if unitsPerEm <= 0 || unitsPerEm > finestGrid {
		return finestGrid
	}
	return finestGrid / unitsPerEm * unitsPerEm
}

// trace rounds an outline to the grid. It rounds positions, not differences, so
// errors do not add up.
func (g *glyph) trace(outline *path.Path) {
	var pen image.Point
	step := func(p path.Point) image.Point {
		from := pen
		pen = image.Pt(round(p.X*float64(g.units)), round(-p.Y*float64(g.units)))
		g.box = g.box.Union(image.Rectangle{pen, pen.Add(image.Pt(1, 1))})
		return pen.Sub(from)
	}
	open := false
	for s := range outline.Segments() {
		if s.Verb == path.Move || s.Verb == path.Close {
			open = false
			continue
		}
		if !open {
			g.contours, open = append(g.contours, contour{move: step(s.Points[0])}), true
		}
		points := s.Points[1 : s.Degree()+1]
		if s.Verb == path.Quad {
			c := cubic.Of(s)
			points = c[1:]
		}
		var numbers []int
		for _, p := range points {
			d := step(p)
			numbers = append(numbers, d.X, d.Y)
		}
		c := &g.contours[len(g.contours)-1]
		c.steps = append(c.steps, numbers)
	}
}
