// Package gonumplot draws the plots of gonum.org/v1/plot with casteljau, so that
// they look the same as PNG, SVG, PostScript, EPS and PDF, with embedded fonts,
// images and transparency in each.
//
// [Save] writes one plot. [Register] makes the Save method of every plot do the
// same. For several plots on a page, draw them on a [Canvas].
package gonumplot

import (
	"bytes"
	"context"
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/scene"
)

// Draw returns a plot as a scene of the given size.
func Draw(p *plot.Plot, width, height vg.Length) *scene.Scene {
	c := New(width, height)
	p.Draw(draw.New(c))
	return c.Scene()
}

// Save writes a plot to a file, in the format of the name's extension. For
// options, pass the result of [Draw] to export.Save.
func Save(p *plot.Plot, width, height vg.Length, name string) ([]scene.Warning, error) {
	return export.File(name, Draw(p, width, height))
}

// Register makes casteljau the back end of gonum/plot for png, svg, ps, eps and
// pdf, throughout the program. Those calls have no place for warnings: set
// Strict to have them as errors. The Format of the options is ignored.
func Register(opts export.Options) {
	for _, format := range []export.Format{export.PNG, export.SVG, export.PS, export.EPS, export.PDF} {
		opts := opts
		opts.Format = format
		draw.RegisterFormat(format.String(), func(width, height vg.Length) vg.CanvasWriterTo {
			return file{New(width, height), opts}
		})
	}
}

// A file is a canvas that knows its format.
type file struct {
	*Canvas
	opts export.Options
}

func (f file) WriteTo(w io.Writer) (int64, error) {
	var data bytes.Buffer
	if _, err := export.Encode(context.Background(), &data, f.Scene(), f.opts); err != nil {
		return 0, err
	}
	return data.WriteTo(w)
}
