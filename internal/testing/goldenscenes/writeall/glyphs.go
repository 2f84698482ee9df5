package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/outline/mesh"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/atlas"
)

// writeAtlases writes an atlas of each type, with its description, the quads of a line and the mesh of that.
func writeAtlases(folder string) error {
	ctx := context.Background()
	regular, _ := (*text.Collection)(nil).Match(text.Style{})
	// Thickening makes contours overlap.
	line, err := text.NewLayout("Çå&ę#", text.Style{Font: regular, Weight: text.Bold, ImitateBold: true, Angle: 0.3, Underline: true})
	if err != nil {
		return err
	}
	for kind := range atlas.Mask + 1 {
		a, err := atlas.New(atlas.Options{Type: kind, Size: 23.7, Range: 3.3})
		if err != nil {
			return err
		}
		var picture, numbers bytes.Buffer
		quads, quadsErr := a.Quads(ctx, line)
		triangles, meshErr := mesh.Fill(ctx, line.Path(), path.FillRule(kind%2), tolerance)
		fmt.Fprintln(&numbers, quads, triangles)
		stem := filepath.Join(folder, fmt.Sprint("atlas", kind))
		err = cmp.Or(quadsErr, meshErr, a.AddCharacters(ctx, nil, "Sphinx @ 80% of Waltz"),
			png.EncodeImage(&picture, a.Image()), a.WriteJSON(&numbers, atlas.FileOptions{}),
			os.WriteFile(stem+".png", picture.Bytes(), 0o666), os.WriteFile(stem+".txt", numbers.Bytes(), 0o666))
		if err != nil {
			return err
		}
	}
	return nil
}
