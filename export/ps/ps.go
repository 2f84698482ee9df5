// Package ps writes scenes as PostScript or Encapsulated PostScript, language
// level 3, in 7-bit text that follows the Document Structuring Conventions.
//
// Curves, strokes, gradients, patterns and clips stay vectors. A placed scene or
// an image is stored once, and fonts are embedded as Type 1 subsets whose text
// can be copied. Equal scenes give equal bytes.
//
// PostScript has no transparency, so the colours that it gives are worked out
// here: a translucent shape is blended with the background, and within it the
// marks beneath are painted again, blended too. Where that would take too many
// repaints, and for masks and blend modes, the affected marks become a bitmap,
// with a warning of the kind [scene.Rasterized].
package ps

import (
	"context"
	"fmt"
	"image/color"
	"io"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/scene"
)

// Options are the settings of [Encode] and [EncodeEPS]. The zero value is the default.
type Options struct {
	// Background is painted under each scene. Nil leaves the paper bare, and
	// translucent marks are then blended with white.
	Background color.Color
	// Title and Author go into the file's header. Where one is empty, the first
	// page's [scene.Metadata] has a say.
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
	// Color asks for grey or CMYK. PostScript has no place for a profile or a label.
	Color colorspace.Options
}

// Encode writes a document to w, with a page for each scene, of that scene's
// size. The warnings start with those of the scenes. After any error but one from
// w, it has written nothing.
func Encode(ctx context.Context, w io.Writer, pages []*scene.Scene, opts Options) ([]scene.Warning, error) {
	return encode(ctx, w, pages, opts, false)
}

// EncodeEPS is [Encode] for a figure that is to be placed in another document.
// Its bounding box is the page of s.
func EncodeEPS(ctx context.Context, w io.Writer, s *scene.Scene, opts Options) ([]scene.Warning, error) {
	return encode(ctx, w, []*scene.Scene{s}, opts, true)
}

func encode(ctx context.Context, w io.Writer, pages []*scene.Scene, opts Options, encapsulated bool) ([]scene.Warning, error) {
	d := newDocument(ctx, opts, encapsulated)
	if err := d.encode(w, pages, opts); err != nil {
		return d.Report.Warnings, fmt.Errorf("ps: %w", err)
	}
	return d.Report.Warnings, nil
}
