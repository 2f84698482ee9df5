package main

import (
	"context"
	"fmt"
	"hash/fnv"
	"image/color"
	"io"

	"github.com/casteljau/casteljau/export/backend"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A lister is a back end that writes each fill to the last bit.
type lister struct{ io.Writer }

func (l lister) Fill(p *path.Path, rule path.FillRule, c color.NRGBA) { fmt.Fprintln(l, p, rule, c) }

// writeLowered writes a hash of what a scene is lowered to.
func writeLowered(w io.Writer, s *scene.Scene) error {
	sum := fnv.New64a()
	warnings, err := backend.Draw(context.Background(), lister{sum}, s, backend.Options{Tolerance: tolerance})
	fmt.Fprintln(w, sum.Sum64(), warnings)
	return err
}
