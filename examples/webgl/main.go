// Webgl writes a page that draws a line of text on the GPU: at several sizes from one
// atlas of distance fields, and then as a mesh of triangles.
//
//	go run ./examples/webgl [-font file] [line] > webgl.html
package main

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"flag"
	"html/template"
	"io"
	"log"
	"os"

	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/outline/mesh"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/atlas"
)

//go:embed page.html
var page string

const (
	width, height = 800, 330
	margin        = 16
	fieldRange    = 4
)

// rows holds the size and the baseline of each copy of the line. The last is the mesh.
var rows = []struct{ size, baseline float64 }{{16, 28}, {28, 66}, {56, 128}, {96, 220}, {72, 302}}

// A drawing is what the page's script is given.
type drawing struct {
	Width, Height int
	Range         float64
	Atlas         []byte    // a PNG file
	Quads         []float32 // x, y, u and v of each corner of each triangle
	Vertices      []float32 // x and y
	Indices       []uint32
}

func main() {
	log.SetFlags(0)
	name := flag.String("font", "", "a font `file`; by default Go Regular")
	flag.Parse()
	var font *text.Font
	var err error
	if *name != "" {
		font, err = text.LoadFont(*name)
	}
	if err == nil {
		err = writePage(context.Background(), os.Stdout, cmp.Or(flag.Arg(0), "Sphinx & Waltz"), font)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func writePage(ctx context.Context, w io.Writer, line string, font *text.Font) error {
	d := drawing{Width: width, Height: height, Range: fieldRange}
	glyphs, err := atlas.New(atlas.Options{Type: atlas.MSDF, Size: 40, Range: fieldRange})
	if err != nil {
		return err
	}
	for i, row := range rows {
		layout, err := text.NewLayout(line, text.Style{Font: font, Size: row.size, Direction: text.LeftToRight})
		if err != nil {
			return err
		}
		place := path.Translate(margin, row.baseline)
		if i < len(rows)-1 {
			err = d.addQuads(ctx, glyphs, layout, place)
		} else {
			err = d.addMesh(ctx, layout.Path().Transform(place))
		}
		if err != nil {
			return err
		}
	}
	var file bytes.Buffer
	if err := png.EncodeImage(&file, glyphs.Image()); err != nil {
		return err
	}
	d.Atlas = file.Bytes()
	return template.Must(template.New("page").Parse(page)).Execute(w, d)
}

func (d *drawing) addQuads(ctx context.Context, glyphs *atlas.Atlas, layout *text.Layout, place path.Affine) error {
	quads, err := glyphs.Quads(ctx, layout)
	for _, q := range quads {
		t := q.Texels
		texels := [4]path.Point{t.Min, {X: t.Max.X, Y: t.Min.Y}, t.Max, {X: t.Min.X, Y: t.Max.Y}}
		for _, corner := range []int{0, 1, 2, 0, 2, 3} {
			p := place.Apply(q.Corners[corner])
			d.Quads = append(d.Quads, float32(p.X), float32(p.Y), float32(texels[corner].X), float32(texels[corner].Y))
		}
	}
	return err
}

func (d *drawing) addMesh(ctx context.Context, p *path.Path) error {
	m, err := mesh.Fill(ctx, p, path.NonZero, 0.05)
	for _, v := range m.Vertices {
		d.Vertices = append(d.Vertices, float32(v.X), float32(v.Y))
	}
	d.Indices = m.Indices
	return err
}
