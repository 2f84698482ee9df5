package svgread_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread"
)

// One icon of a sprite file is drawn at twice its size, in a corner of a larger page.
func ExampleOptions_layout() {
	const sprites = `<svg width="64" height="16"><circle id="dot" cx="40" cy="8" r="6"/></svg>`
	s, _, err := svgread.Read(context.Background(), strings.NewReader(sprites), svgread.Options{
		ElementID:  "dot",
		StyleSheet: "circle { stroke: red; stroke-width: 2 }",
		Layout: func(size path.Point) (path.Point, path.Rect) {
			return path.Pt(100, 100), path.XYWH(10, 10, 2*size.X, 2*size.Y)
		},
	})
	ink := s.InkBounds()
	fmt.Printf("%.0f %.0f %v\n", ink.Min.X, ink.Max.X, err)
	// Output: 10 38 <nil>
}
