// Package svg writes a scene as an SVG document.
//
// Curves, strokes, gradients, patterns, clips, masks and layers become their SVG
// counterparts, and a placed scene, an image or a glyph is defined once however
// often it is drawn. The document has no scripts, style sheets or references to
// other files, and can be pasted into an HTML page as it is.
package svg

import (
	"context"
	"fmt"
	"image/color"
	"io"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/job"
	"github.com/casteljau/casteljau/export/internal/library"
	"github.com/casteljau/casteljau/export/internal/options"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// Options are the settings of [Encode]. The zero value is the default.
type Options struct {
	// Background is painted under the scene. Nil leaves the page transparent.
	Background color.Color
	// Title names the document, in place of the title in its [scene.Metadata].
	Title string
	// LiveText writes text as text elements, which can be edited and selected
	// but need the fonts to be installed where they are viewed. By default,
	// glyphs are outlines, labelled with their text for screen readers.
	LiveText bool
	// IDPrefix starts every id. It is ASCII letters, digits, '-' and '_', and
	// starts with a letter. The default is a hash of the drawing, so different
	// documents can share an HTML page. With a prefix, the rest of an id depends only on
	// what it names, so a small change to a drawing is a small change to its file.
	IDPrefix string
	// DPI is the resolution of any part that has to become a bitmap. Zero is 300.
	DPI float64
	// Strict makes the first warning an error.
	Strict bool
	// ExactAntialias draws any part that has to become a bitmap without seams
	// between shapes or dark overlaps, as in package raster.
	ExactAntialias bool
}

// Encode writes s to w. The warnings start with those of the scene. If the scene
// or the options are at fault, it writes nothing.
func Encode(ctx context.Context, w io.Writer, s *scene.Scene, opts Options) ([]scene.Warning, error) {
	d := &document{Job: job.New(ctx, options.For[job.Options](opts)), liveText: opts.LiveText, names: map[string]bool{},
		definitions: definitions{byContent: opts.IDPrefix != ""},
		lists:       map[listKey]id{}, tiles: map[tileKey]id{},
		images: map[imageKey]id{}, glyphs: map[glyphKey]id{}, motifs: map[*library.Motif]id{}}
	if err := d.encode(w, s, opts); err != nil {
		return d.Report.Warnings, fmt.Errorf("svg: %w", err)
	}
	return d.Report.Warnings, nil
}

// A document holds what the parts of one file share.
type document struct {
	job.Job
	liveText   bool
	names      map[string]bool // that have become ids
	namePrefix string

	definitions
	lists  map[listKey]id
	tiles  map[tileKey]id
	images map[imageKey]id
	glyphs map[glyphKey]id
	motifs map[*library.Motif]id
}

func (d *document) encode(w io.Writer, s *scene.Scene, opts Options) error {
	page, err := d.Report.Page(s)
	if err != nil {
		return err
	}
	background, err := d.Start(page)
	if err != nil {
		return err
	}
	if err := checkPrefix(opts.IDPrefix); err != nil {
		return err
	}
	if opts.IDPrefix != "" {
		d.namePrefix = opts.IDPrefix + "-"
	}
	f := geometry.PageFrame(page)
	var pile syntax.Pile
	body := canvas{document: d, pile: &pile}
	if background.Color.A != 0 {
		body.raw("<rect").rect(page.Page(), f.Decimals+2).color("fill", "fill-opacity", background.Color).raw("/>\n")
	}
	body.isolated(page.Blends, func() { body.named(f, page.Content(), nil) })
	body.links(f, page.Links)
	if d.Stopped() {
		return d.Err
	}
	parts := [][]byte{header(page, f, page.Metadata.Overridden(opts.Title, ""))}
	parts = append(parts, d.parts()...)
	return write(w, append(append(parts, pile...), body.markup, markup("</svg>\n")), opts.IDPrefix)
}

func header(page *display.List, f geometry.Frame, about display.Metadata) markup {
	var m markup
	decimals := f.Decimals + 2
	m.raw(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"`)
	m.number("width", page.Width, decimals).number("height", page.Height, decimals)
	m = syntax.Trim(syntax.AppendNumbers(*m.raw(` viewBox="0 0 `), decimals, page.Width, page.Height))
	if m.raw(`"`); about.AltText != "" {
		role := "img"
		if len(page.Links) > 0 { // an image would hide them from screen readers
			role = "group"
		}
		m.attribute("role", role).attribute("aria-label", about.AltText)
	}
	if m.raw(">\n"); about.Title != "" {
		m.raw("<title>").text(about.Title).raw("</title>\n")
	}
	if about.Description != "" {
		m.raw("<desc>").text(about.Description).raw("</desc>\n")
	}
	if about.Author != "" { // in Dublin Core, as Inkscape and matplotlib write it
		m.raw(`<metadata><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:cc="http://creativecommons.org/ns#"`)
		m.raw(` xmlns:dc="http://purl.org/dc/elements/1.1/"><cc:Work rdf:about=""><dc:creator><cc:Agent><dc:title>`).text(about.Author)
		m.raw("</dc:title></cc:Agent></dc:creator></cc:Work></rdf:RDF></metadata>\n")
	}
	return m
}

// identity is the map that needs no transform attribute.
func identity(m path.Affine) bool { return m == path.Affine{} }
