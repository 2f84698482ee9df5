package peer

import (
	"image"
	"image/draw"
	"math"

	"golang.org/x/image/vector"

	"github.com/casteljau/casteljau/bench/internal/scenefile"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// A tile is a shape moved to the corner of its box, since x/image/vector visits
// every pixel of its buffer.
type tile struct {
	box   image.Rectangle
	path  *path.Path
	color *image.Uniform
}

// Vector is the Renderer for x/image/vector. That has no stroker, so it is given
// the outlines of strokes, untimed. It has no even-odd rule either.
func Vector(page *image.RGBA, file *scenefile.File, _ int) (func() error, error) {
	if err := checkPlain(file); err != nil {
		return nil, err
	}
	tiles, err := cutTiles(file.Shapes, page.Rect)
	z := new(vector.Rasterizer)
	move := func(x, y float32) {
		z.ClosePath() // it leaves subpaths open otherwise
		z.MoveTo(x, y)
	}
	b := builder[float32]{move, z.LineTo, z.QuadTo, z.CubeTo, z.ClosePath}
	return func() error {
		clearPage(page)
		for _, t := range tiles {
			z.Reset(t.box.Dx(), t.box.Dy())
			z.DrawOp = draw.Over
			b.add(t.path)
			z.ClosePath()
			z.Draw(page, t.box, t.color, image.Point{})
		}
		return nil
	}, err
}

func cutTiles(shapes []scenefile.Shape, page image.Rectangle) (tiles []tile, err error) {
	for _, s := range shapes {
		p := s.Path
		if s.Pen != nil {
			if p, err = outline.Stroke(p, *s.Pen, 0.1); err != nil {
				return nil, err
			}
		}
		r := p.Bounds().Intersect(path.XYWH(0, 0, float64(page.Dx()), float64(page.Dy())))
		if !r.Empty() {
			box := image.Rect(int(r.Min.X), int(r.Min.Y), int(math.Ceil(r.Max.X)), int(math.Ceil(r.Max.Y)))
			tiles = append(tiles, tile{box, p.Transform(path.Translate(float64(-box.Min.X), float64(-box.Min.Y))), image.NewUniform(s.Color)})
		}
	}
	return tiles, nil
}
