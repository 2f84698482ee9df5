// Package peer draws benchmark scenes with other libraries. Where there is a
// choice, each is used in the way that is fastest for it.
package peer

import (
	"errors"
	"image"
	"image/draw"
	"slices"

	"github.com/casteljau/casteljau/bench/internal/scenefile"
	"github.com/casteljau/casteljau/path"
)

// A builder is a path of another library.
type builder[T float32 | float64] struct {
	move, line func(x, y T)
	quad       func(x1, y1, x, y T)
	cubic      func(x1, y1, x2, y2, x, y T)
	close      func()
}

func (b builder[T]) add(p *path.Path) {
	q := p.Points()
	for _, verb := range p.Verbs() {
		switch verb {
		case path.Move:
			b.move(T(q[0].X), T(q[0].Y))
			q = q[1:]
		case path.Line:
			b.line(T(q[0].X), T(q[0].Y))
			q = q[1:]
		case path.Quad:
			b.quad(T(q[0].X), T(q[0].Y), T(q[1].X), T(q[1].Y))
			q = q[2:]
		case path.Cubic:
			b.cubic(T(q[0].X), T(q[0].Y), T(q[1].X), T(q[1].Y), T(q[2].X), T(q[2].Y))
			q = q[3:]
		case path.Close:
			b.close()
		}
	}
}

func checkPlain(file *scenefile.File) error {
	if slices.ContainsFunc(file.Shapes, func(s scenefile.Shape) bool { return s.Effect != nil }) {
		return errors.New("this runner draws only fills and strokes")
	}
	return nil
}

func clearPage(page *image.RGBA) { draw.Draw(page, page.Rect, image.White, image.Point{}, draw.Src) }
