package svg_test

import (
	"bytes"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

func TestNamesAreReadBack(t *testing.T) {
	marker, s := scene.New(0, 0), scene.New(100, 100)
	marker.Name("dot", func() { marker.Fill(path.Rectangle(0, 0, 4, 4), color.Black) })
	box := func(x float64) func() { return func() { s.Fill(path.Rectangle(x, 50, 5, 5), color.Black) } }
	s.Name(`Layer "1" & <2>`, func() {
		s.Name("twice", box(0))
		s.Clip(path.Rectangle(0, 0, 12, 100), func() {
			s.Name("blended", func() { s.Layer(0.5, scene.BlendMultiply, func() { s.Name("twice", box(10)) }) })
		})
	})
	s.Recolor(scene.Saturate(0), func() { s.Name("3rd", box(20)) })
	s.Place(marker, path.Translate(10, 10))
	s.Place(marker, path.Translate(30, 10))
	var file bytes.Buffer
	if _, err := svg.Encode(t.Context(), &file, s, svg.Options{Strict: true}); err != nil {
		t.Fatal(err)
	}
	if strings.Count(file.String(), `id="twice"`) != 1 || strings.Contains(file.String(), `id="3rd"`) {
		t.Errorf("an id repeats or is no name in XML: %s", &file)
	}
	back, _, err := svgread.Read(t.Context(), &file, svgread.Options{Names: true, Strict: true})
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for name, part := range s.Parts() {
		names = append(names, name)
		if got := back.Part(name).InkBounds(); got != part.InkBounds() {
			t.Errorf("%q lies in %v, and is read back in %v", name, part.InkBounds(), got)
		}
	}
	if !slices.Contains(names, "dot") || len(names) != 5 {
		t.Errorf("the names are %q", names)
	}
	if _, err := svg.Encode(t.Context(), &file, s, svg.Options{IDPrefix: "a"}); err != nil || !strings.Contains(file.String(), `id="a-dot"`) {
		t.Errorf("with a prefix: %v, %s", err, &file)
	}
}

func TestDeepNamesAreNoBitmap(t *testing.T) {
	s := scene.New(10, 10)
	var nest func(depth int)
	nest = func(depth int) {
		if depth == 0 {
			s.Fill(path.Circle(5, 5, 4), color.Black)
			return
		}
		s.Name("n", func() { nest(depth - 1) })
	}
	nest(300)
	warnings, err := svg.Encode(t.Context(), new(bytes.Buffer), s, svg.Options{})
	if err != nil || len(warnings) != 1 || warnings[0].Kind != scene.Unsupported {
		t.Errorf("got %v, %v", warnings, err)
	}
}
