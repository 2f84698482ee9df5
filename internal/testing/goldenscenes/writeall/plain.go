package main

import (
	"context"
	"fmt"
	"io"

	"github.com/casteljau/casteljau/outline/plain"
	"github.com/casteljau/casteljau/scene"
)

// writePlain writes a scene as plain shapes and as lines, with every bit of their coordinates.
func writePlain(w io.Writer, s *scene.Scene) error {
	shapes, _, err := plain.Shapes(context.Background(), s, plain.ShapeOptions{Merge: true})
	if err != nil {
		return err
	}
	lines, _, err := plain.Lines(context.Background(), s, plain.LineOptions{Visible: true, Optimize: true, Hatch: 5, HatchAngle: 1})
	if err != nil {
		return err
	}
	for _, item := range append(shapes.Items, lines.Items...) {
		fmt.Fprintln(w, item)
	}
	return lines.WriteSVG(w, "mm")
}
