// Package scenefile reads benchmark scenes.
//
// A file starts with "size WIDTH HEIGHT". Each further line draws a path, given as
// SVG path data, over a white page:
//
//	fill RRGGBBAA nonzero|evenodd PATH
//	stroke RRGGBBAA WIDTH butt|round|square miter|round|bevel PATH
package scenefile

import (
	"errors"
	"fmt"
	"image/color"
	"os"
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
}

// Read reads a scene file.
func Read(name string) (*File, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")
	f := new(File)
	if _, err := fmt.Sscanf(lines[0], "size %d %d", &f.Width, &f.Height); err != nil {
		return nil, fmt.Errorf("%s:1: want size WIDTH HEIGHT: %w", name, err)
	}
	for i, line := range lines[1:] {
		shape, err := parseShape(line)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, i+2, err)
		}
		f.Shapes = append(f.Shapes, shape)
	}
	return f, nil
}

func parseShape(line string) (s Shape, err error) {
	style, data, _ := strings.Cut(line, " M")
	if s.Path, err = path.Parse("M" + data); err != nil {
		return s, err
	}
	var rgba uint32
	var width float64
	var rule, capName, joinName string
	if _, err = fmt.Sscanf(style, "fill %x %s", &rgba, &rule); err == nil {
		i := slices.Index([]string{"nonzero", "evenodd"}, rule)
		if s.Rule = path.FillRule(i); i < 0 {
			return s, fmt.Errorf("unknown fill rule %q", rule)
		}
	} else if _, err = fmt.Sscanf(style, "stroke %x %g %s %s", &rgba, &width, &capName, &joinName); err == nil {
		c, j := slices.Index([]string{"butt", "round", "square"}, capName), slices.Index([]string{"miter", "round", "bevel"}, joinName)
		if s.Pen = (&outline.Pen{Width: width, Cap: outline.Cap(c), Join: outline.Join(j)}); c < 0 || j < 0 {
			return s, fmt.Errorf("unknown cap or join in %q", style)
		}
	} else {
		return s, errors.New("want a fill or a stroke")
	}
	s.Color = color.NRGBA{R: uint8(rgba >> 24), G: uint8(rgba >> 16), B: uint8(rgba >> 8), A: uint8(rgba)}
	return s, nil
}

// Scene records the shapes, without the white page.
func (f *File) Scene() *scene.Scene {
	s := scene.New(float64(f.Width), float64(f.Height))
	for _, shape := range f.Shapes {
		switch {
		case shape.Pen != nil:
			s.Stroke(shape.Path, shape.Color, *shape.Pen)
		case shape.Rule == path.EvenOdd:
			s.FillEvenOdd(shape.Path, shape.Color)
		default:
			s.Fill(shape.Path, shape.Color)
		}
	}
	return s
}
