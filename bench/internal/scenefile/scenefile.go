// Package scenefile reads benchmark scenes, whose format the module's README gives.
package scenefile

import (
	"bytes"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A File is a page and the shapes on it.
type File struct {
	Width, Height int
	Shapes        []Shape
}

// A Shape is a path that is stroked if it has a pen, and otherwise filled.
type Shape struct {
	Path  *path.Path
	Color color.NRGBA
	Rule  path.FillRule
	Pen   *outline.Pen
	// Effect, if set, draws a gradient, an image or a layer instead.
	Effect func(*scene.Scene)
}

// Read reads a scene file.
func Read(name string) (*File, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	r := reader{lines: strings.Split(strings.TrimSpace(string(data)), "\n"), dir: filepath.Dir(name), images: map[string]*scene.Image{}}
	f := new(File)
	if _, err := fmt.Sscanf(r.lines[0], "size %d %d", &f.Width, &f.Height); err != nil || min(f.Width, f.Height) < 1 {
		return nil, fmt.Errorf("%s:1: want size WIDTH HEIGHT", name)
	}
	if f.Shapes, err = r.shapes(false); err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, min(r.at+1, len(r.lines)), err)
	}
	return f, nil
}

// Scene records the shapes, without the white page.
func (f *File) Scene() *scene.Scene {
	s := scene.New(float64(f.Width), float64(f.Height))
	draw(s, f.Shapes)
	return s
}

func draw(s *scene.Scene, shapes []Shape) {
	for _, shape := range shapes {
		switch {
		case shape.Effect != nil:
			shape.Effect(s)
		case shape.Pen != nil:
			s.Stroke(shape.Path, shape.Color, *shape.Pen)
		case shape.Rule == path.EvenOdd:
			s.FillEvenOdd(shape.Path, shape.Color)
		default:
			s.Fill(shape.Path, shape.Color)
		}
	}
}

type reader struct {
	lines  []string
	at     int // the index of the line being read
	dir    string
	images map[string]*scene.Image
}

// shapes reads to the end of the file or of a layer.
func (r *reader) shapes(inLayer bool) (shapes []Shape, err error) {
	for r.at++; r.at < len(r.lines); r.at++ {
		line := strings.TrimSpace(r.lines[r.at])
		if inLayer && line == "end" {
			return shapes, nil
		}
		shape, err := r.shape(line)
		if err != nil {
			return nil, err
		}
		shapes = append(shapes, shape)
	}
	if inLayer {
		return nil, errors.New("a layer has no end")
	}
	return shapes, nil
}

func (r *reader) shape(line string) (s Shape, err error) {
	kind, line, _ := strings.Cut(line, " ")
	if kind == "image" {
		s.Effect, err = r.image(line)
		return s, err
	}
	style, data, _ := strings.Cut(line, " M")
	if s.Path, err = path.Parse("M" + data); err != nil {
		return s, err
	}
	switch kind {
	case "fill":
		err = s.parseFill(style)
	case "stroke":
		err = s.parseStroke(style)
	case "linear", "radial":
		s.Effect, err = gradient(kind, style, s.Path)
	case "layer":
		s.Effect, err = r.layer(style, s.Path)
	default:
		err = fmt.Errorf("unknown command %q", kind)
	}
	return s, err
}

func unpack(rgba uint32) color.NRGBA {
	return color.NRGBA{R: uint8(rgba >> 24), G: uint8(rgba >> 16), B: uint8(rgba >> 8), A: uint8(rgba)}
}

func (s *Shape) parseFill(style string) error {
	var rgba uint32
	var name string
	_, err := fmt.Sscanf(style, "%x %s", &rgba, &name)
	rule := slices.Index([]string{"nonzero", "evenodd"}, name)
	if err != nil || rule < 0 {
		return fmt.Errorf("want a colour and a fill rule, not %q", style)
	}
	s.Color, s.Rule = unpack(rgba), path.FillRule(rule)
	return nil
}

func (s *Shape) parseStroke(style string) error {
	var rgba uint32
	var width float64
	var capName, joinName string
	_, err := fmt.Sscanf(style, "%x %g %s %s", &rgba, &width, &capName, &joinName)
	c, j := slices.Index([]string{"butt", "round", "square"}, capName), slices.Index([]string{"miter", "round", "bevel"}, joinName)
	if err != nil || c < 0 || j < 0 {
		return fmt.Errorf("want a colour, a width, a cap and a join, not %q", style)
	}
	s.Color, s.Pen = unpack(rgba), &outline.Pen{Width: width, Cap: outline.Cap(c), Join: outline.Join(j)}
	return nil
}

func gradient(kind, style string, p *path.Path) (func(*scene.Scene), error) {
	var from, to path.Point
	var c [3]uint32
	if _, err := fmt.Sscanf(style, "%g %g %g %g %x %x %x", &from.X, &from.Y, &to.X, &to.Y, &c[0], &c[1], &c[2]); err != nil {
		return nil, fmt.Errorf("want two points and three colours, not %q", style)
	}
	stops := []scene.Stop{{Color: unpack(c[0])}, {Offset: 0.5, Color: unpack(c[1])}, {Offset: 1, Color: unpack(c[2])}}
	var paint scene.Paint = scene.LinearGradient{From: from, To: to, Stops: stops}
	if kind == "radial" {
		paint = scene.RadialGradient{Center: from, Radius: to.Sub(from).Length(), Stops: stops}
	}
	return func(s *scene.Scene) { s.Fill(p, paint) }, nil
}

func (r *reader) layer(style string, clip *path.Path) (func(*scene.Scene), error) {
	var opacity float64
	if _, err := fmt.Sscan(style, &opacity); err != nil {
		return nil, fmt.Errorf("want an opacity, not %q", style)
	}
	content, err := r.shapes(true)
	return func(s *scene.Scene) {
		s.Clip(clip, func() { s.Layer(opacity, scene.BlendNormal, func() { draw(s, content) }) })
	}, err
}

func (r *reader) image(line string) (func(*scene.Scene), error) {
	var name string
	var m [6]float64
	if _, err := fmt.Sscan(line, &name, &m[0], &m[1], &m[2], &m[3], &m[4], &m[5]); err != nil {
		return nil, fmt.Errorf("want a file name and a matrix, not %q", line)
	}
	if r.images[name] == nil {
		data, err := os.ReadFile(filepath.Join(r.dir, name))
		if err != nil {
			return nil, err
		}
		decoded, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if r.images[name], err = scene.NewImage(decoded); err != nil {
			return nil, err
		}
	}
	img := r.images[name]
	return func(s *scene.Scene) { s.Image(img, path.Matrix(m[0], m[1], m[2], m[3], m[4], m[5]), scene.Smooth) }, nil
}
