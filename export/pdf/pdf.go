// Package pdf writes scenes as the pages of a PDF 1.4 document.
//
// Curves, strokes, gradients, patterns, clips, masks, layers and blend modes stay
// vectors. A placed scene or an image is stored once however often it is drawn.
// Fonts are embedded as subsets, and text can be searched and copied. The file
// has no date or random identifier, so equal scenes give equal bytes.
package pdf

import (
	"context"
	"fmt"
	"image/color"
	"io"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/options"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/subset"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// Options are the settings of [Encode]. The zero value is the default.
type Options struct {
	// Background is painted under each scene. Nil leaves the pages transparent.
	Background color.Color
	// Title and Author go into the document's properties. Where one is empty, the
	// first page's [scene.Metadata] has a say.
	Title, Author string
	// DPI is the resolution of any part that has to become a bitmap. Zero is 300.
	DPI float64
	// Strict makes the first warning an error.
	Strict bool
	// ExactAntialias draws any part that has to become a bitmap without seams
	// between shapes or dark overlaps, as in package raster.
	ExactAntialias bool
	// OutlineText writes glyphs as paths. The file then has no fonts, and its text
	// cannot be searched or copied.
	OutlineText bool
	// PDFA makes the file conform to PDF/A-2b, for archives. It is an error if a
	// side of a page is under 3 points or over 200 inches, which that forbids.
	PDFA bool
	// Color asks for grey, CMYK, or colours that are labelled as sRGB. A profile becomes
	// the file's output intent, and PDF/A in CMYK needs one.
	Color colorspace.Options
}

// Encode writes a document to w, with a page for each scene, of that scene's
// size. The warnings start with those of the scenes. If a scene has an error or
// the options are at fault, it writes nothing.
func Encode(ctx context.Context, w io.Writer, pages []*scene.Scene, opts Options) ([]scene.Warning, error) {
	d := &document{Job: job.New(ctx, options.For[job.Options](opts)), file: newFile(w, opts.PDFA), archival: opts.PDFA,
		forms: map[formKey]ref{}, images: map[imageKey]ref{}}
	if err := d.encode(pages, opts); err != nil {
		return d.Report.Warnings, fmt.Errorf("pdf: %w", err)
	}
	return d.Report.Warnings, nil
}

// A document holds what the pages of one file share.
type document struct {
	*file
	job.Job

	lists      []*display.List
	pages      []ref
	navigation job.Navigation

	archival    bool  // the file is PDF/A
	tagged      bool  // the pages are figures in a structure tree
	repeated    int64 // operations that a form could have spared
	translucent bool  // something written so far uses transparency
	forms       map[formKey]ref
	images      map[imageKey]ref
	marks       marks
	srgb        ref // the profile, once it is stored
	subsets     subset.Set
	fonts       []ref // by the index of their subset
}

// stopped reports whether there is any reason not to go on.
func (d *document) stopped() bool {
	d.Fail(d.out.Err())
	return d.Stopped()
}

func (d *document) encode(pages []*scene.Scene, opts Options) error {
	lists, err := d.Report.Pages(pages)
	if err == nil {
		err = d.SetColors("PDF", opts.Color)
	}
	if err == nil && d.archival {
		err = checkArchivable(lists, d.Ink)
	}
	if err != nil {
		return err
	}
	background, err := d.Start(lists...)
	if err != nil {
		return err
	}
	if d.navigation, err = d.Navigate(lists); err != nil {
		return err
	}
	d.RemoveFilters(lists)
	d.tagged = needTags(lists)
	d.lists, d.pages = lists, make([]ref, len(lists))
	tree := d.reserve()
	for i, l := range lists {
		if d.page(l, i, tree, background); d.stopped() {
			return d.Err
		}
	}
	d.writeFonts()
	d.set(tree, fmt.Appendf(nil, "<</Type/Pages/Count %d/Kids%v>>", len(d.pages), d.pages))
	metadata := lists[0].Metadata.Overridden(opts.Title, opts.Author)
	catalog := d.appendOutline(fmt.Appendf(nil, "<</Type/Catalog/Pages %v", tree))
	if d.tagged {
		catalog = d.appendStructure(catalog)
	}
	if d.archival {
		catalog = d.appendArchival(catalog, metadata)
	}
	return d.finish(d.add(append(d.appendOutputIntent(catalog), ">>"...)), d.add(properties(metadata)))
}

func (d *document) page(l *display.List, index int, tree ref, background display.Paint) {
	f, toPage := geometry.PageFrame(l), pageTransform(l)
	c := d.newCanvas(paint.Untinted, 0)
	c.base = toPage
	c.concat(toPage, 0, f.Decimals+2)
	if d.tagged {
		c.write(beginFigure)
	}
	if background.Color.A != 0 {
		c.solid(filling, background)
		c.out = append(syntax.AppendNumbers(c.out, f.Decimals+2, 0, 0, l.Width, l.Height), "re f\n"...)
	}
	c.isolated(f, l.Ops, l.Blends)
	if d.tagged {
		c.write(endFigure)
	}

	dict := appendBox(fmt.Appendf(nil, "<</Type/Page/Parent %v/MediaBox", tree), l.Page().Transform(toPage), f.Decimals+2)
	dict = fmt.Appendf(c.appendResources(dict), "/Contents %v", d.add(c.finish(nil)))
	if d.tagged {
		dict = fmt.Appendf(dict, "/StructParents %d", index)
	}
	if d.translucent {
		// Without this, some readers blend in another space.
		dict = append(dict, d.isolatedGroup(paint.Untinted)...)
	}
	dict = d.appendLinks(dict, index)
	d.set(d.pageRef(index), append(dict, ">>"...))
}

// pageTransform maps the units of a page to points, which count from the bottom left.
func pageTransform(l *display.List) path.Affine {
	const points = 1 / scene.Point // to a unit
	return path.Matrix(points, 0, 0, -points, 0, float64(l.Height*points))
}

// pageRef returns the object of a page, which may be yet to come.
func (d *document) pageRef(index int) ref {
	if d.pages[index] == 0 {
		d.pages[index] = d.reserve()
	}
	return d.pages[index]
}
