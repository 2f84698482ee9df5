package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// addPublishingFlags adds the flags for what journals and printers ask of a file.
func (r *renderSettings) addPublishingFlags(flags *pflag.FlagSet, f *renderFlags) {
	flags.BoolVar(&r.export.PDFA, "pdfa", false, "write PDF/A-2b, for archives")
	flags.BoolVar(&r.bookmarks, "bookmarks", false, "in PDF and PostScript, add a bookmark for each input, from its title or else its name")
	flags.BoolVar(&r.export.OutlineText, "outline-text", false, "in PDF and PostScript, write text as outlines, without fonts")
	flags.StringVar(&f.minLineWidth, "min-line-width", "", "widen thinner strokes to `N` pixels, or to a length such as 0.25pt")
	flags.StringVar(&r.metadata.Title, "title", "", "the `TEXT` of the title; by default the SVG's own")
	flags.StringVar(&r.metadata.Author, "author", "", "the `NAME` of the author")
	flags.StringVar(&r.metadata.Description, "description", "", "the `TEXT` of the description; by default the SVG's desc")
	flags.StringVar(&r.metadata.AltText, "alt-text", "", "the `TEXT` for screen readers; by default the SVG's aria-label")
}

// setPublishing follows the steps that set the format and the resolution.
func (r *renderSettings) setPublishing(f *renderFlags) (err error) {
	isDocument := r.export.Format == export.PDF || r.export.Format == export.PS
	r.read.Names = r.read.Names || isDocument // for links to elements
	switch {
	case r.bookmarks && !isDocument:
		return fmt.Errorf("--bookmarks needs the format pdf or ps, not %v", r.export.Format)
	case r.export.PDFA && r.export.Format != export.PDF:
		return fmt.Errorf("--pdfa needs the format pdf, not %v", r.export.Format)
	case r.export.OutlineText && r.export.LiveText:
		return errors.New("--outline-text and --live-text cannot both be given")
	}
	r.export.MinLineWidth, err = parseLength("min-line-width", f.minLineWidth, scene.Inch/cmp.Or(r.read.DPI, scene.Inch))
	if r.read.Crop { // which is done before lines are widened
		r.read.Margin = max(r.read.Margin, r.export.MinLineWidth/2)
	}
	return err
}

// describe gives s the metadata and the bookmark that the flags ask for.
func (r *renderSettings) describe(s *scene.Scene, input string) {
	given, own := r.metadata, s.Metadata()
	if r.bookmarks {
		name := filepath.Base(nameOf(input))
		s.Bookmark(path.Point{}, cmp.Or(own.Title, strings.TrimSuffix(name, filepath.Ext(name)), name), 1)
	}
	s.SetMetadata(scene.Metadata{Title: cmp.Or(given.Title, own.Title), Author: given.Author,
		Description: cmp.Or(given.Description, own.Description), AltText: cmp.Or(given.AltText, own.AltText)})
}
