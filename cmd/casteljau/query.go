package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

const queryHelp = `Usage: casteljau query [flags] FILE [ID...]

Prints where the elements of an SVG file lie: x, y, width, height and id, with tabs
between. Each box is tight around the ink, strokes included, in pixels from the top
left of the page. An ID can be the label of an Inkscape layer too. Without any, it
lists all that draw something. The file - is standard input.

Examples:
  casteljau query map.svg
  casteljau query map.svg legend title --json
`

// A namedBox is one line of the answer.
type namedBox struct {
	ID     string  `json:"id"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

func runQuery(args []string, std streams) error {
	flags := newFlags("query", queryHelp, std)
	asJSON := flags.Bool("json", false, "print an array of objects with id, x, y, width and height")
	reader := newDrawingReader(flags)
	args, err := parseFlags(flags, args)
	if err != nil {
		return err
	}
	if len(args) == 0 {
		return usageErrorf("query needs an SVG file; see \"casteljau query --help\"")
	}
	s, err := reader.load(context.Background(), args[0], std)
	if err != nil {
		return err
	}
	boxes, err := boxesOf(s, args[1:])
	if err != nil {
		return fmt.Errorf("%s: %w", nameOf(args[0]), err)
	}
	if *asJSON {
		return json.NewEncoder(std.out).Encode(boxes)
	}
	var lines strings.Builder
	for _, b := range boxes {
		fmt.Fprintf(&lines, "%v\t%v\t%v\t%v\t%s\n", b.X, b.Y, b.Width, b.Height, b.ID)
	}
	_, err = io.WriteString(std.out, lines.String())
	return err
}

// boxesOf returns the boxes of the given names, or else of all.
func boxesOf(s *scene.Scene, ids []string) ([]namedBox, error) {
	parts, all := map[string]*scene.Scene{}, []string(nil)
	for name, part := range s.Parts() {
		parts[name], all = part, append(all, name)
	}
	asked := len(ids) > 0
	if !asked {
		ids = all
	}
	boxes := []namedBox{}
	for _, id := range ids {
		if parts[id] == nil {
			id = strings.TrimPrefix(id, "#")
		}
		box := parts[id].TightBounds()
		if !box.Empty() {
			boxes = append(boxes, newNamedBox(id, box))
		} else if asked {
			return nil, fmt.Errorf("no element with the id %q draws anything", id)
		}
	}
	return boxes, nil
}

func newNamedBox(id string, r path.Rect) namedBox {
	round := func(v float64) float64 { return math.Round(v*1000)/1000 + 0 } // the sum makes -0 plain
	return namedBox{id, round(r.Min.X), round(r.Min.Y), round(r.Dx()), round(r.Dy())}
}
