package ps

import (
	"context"
	"io"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/library"
	"github.com/casteljau/casteljau/export/internal/options"
	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/export/internal/subset"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A document holds what the pages of one file share.
//
// A page takes three steps. Its operations are laid out as the marks of a surface;
// each mark gets a plan of opaque paints, or joins a bitmap; and a canvas turns
// the plans into PostScript. overview.go explains the terms.
type document struct {
	job.Job
	encapsulated bool
	lists        []*display.List
	links        job.Navigation

	budget      budget
	surfaces    map[surfaceKey]*surface
	translucent map[*display.List]bool

	definitions definitions
	subsets     subset.Set
	tracings    map[tracingKey]*tracing
	motifs      map[*library.Motif]string
	scratch     tracing // for one that is used once
	lastPen     formattedPen
	forms       map[formKey]string
	cutouts     map[cutoutKey]picture.Picture
	enlarged    map[*display.Image]*display.Image
	stencils    map[*display.Image]string
	samples     map[samplesKey]samples
}

func newDocument(ctx context.Context, opts Options, encapsulated bool) *document {
	return &document{
		Job: job.New(ctx, options.For[job.Options](opts)), encapsulated: encapsulated,
		surfaces:    map[surfaceKey]*surface{},
		translucent: map[*display.List]bool{},
		tracings:    map[tracingKey]*tracing{},
		motifs:      map[*library.Motif]string{},
		forms:       map[formKey]string{},
		cutouts:     map[cutoutKey]picture.Picture{},
		enlarged:    map[*display.Image]*display.Image{},
		stencils:    map[*display.Image]string{},
		samples:     map[samplesKey]samples{},
	}
}

// A page is one that is ready to be written.
type page struct {
	size     path.Point // in points
	decimals int        // that size needs
	content  syntax.Pile
}

func (d *document) encode(w io.Writer, scenes []*scene.Scene, opts Options) error {
	lists, err := d.Report.Pages(scenes)
	if err == nil {
		err = d.SetColors("PostScript", opts.Color)
	}
	if err == nil && opts.Color.Model == colorspace.SRGB {
		err = d.Report.WarnOfColors("PostScript", colorspace.SRGB, colorspace.RGB)
	}
	if err != nil {
		return err
	}
	background, err := d.Start(lists...)
	if err != nil {
		return err
	}
	if err := d.findLinks(lists); err != nil {
		return err
	}
	d.RemoveFilters(lists)
	pages := make([]page, len(lists))
	for i, l := range lists {
		if pages[i] = d.page(l, i, background); d.Stopped() {
			return d.Err
		}
	}
	return d.write(syntax.NewWriter(w), pages, lists[0].Metadata.Overridden(opts.Title, opts.Author))
}

func (d *document) page(l *display.List, index int, background display.Paint) page {
	const points = 1 / scene.Point // to a unit
	f := geometry.PageFrame(l)
	p := page{size: l.Page().Max.Mul(points), decimals: f.Decimals + 2}
	c := d.newCanvas(onto(premultiply(background.Color).over(white)), true)
	c.concat(path.Matrix(points, 0, 0, -points, 0, p.size.Y), 0, p.decimals)
	box := syntax.AppendNumbers(nil, p.decimals, 0, 0, l.Width, l.Height)
	c.printf("%srectclip\n", box)
	if background.Color.A != 0 {
		c.setColor(c.mix.clear, background)
		c.printf("%srectfill\n", box)
	}
	d.budget, c.pile = newBudget(), &p.content
	c.surface(d.newSurface(f, l.Ops, false))

	c.navigation(f, index)
	p.content = append(p.content, c.out)
	return p
}
