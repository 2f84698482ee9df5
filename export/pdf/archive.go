package pdf

import (
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/export/internal/xmp"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// What PDF/A-2 (ISO 19005-2) asks beyond this file, the rest of the package does
// where archival is set: no image is interpolated, no string is over-long, and the
// trailer has an identifier.

// maxString is the most bytes in a string of PDF/A.
const maxString = 32767

// checkArchivable returns an error for colours or a size of page that PDF/A forbids.
func checkArchivable(pages []*display.List, colors *ink.Converter) error {
	switch p := colors.Profile; {
	case p == nil && colors.Model == colorspace.CMYK:
		return errors.New("PDF/A in CMYK needs an ICC profile, to say what the inks look like")
	case p != nil && p.Class() != "prtr" && p.Class() != "mntr":
		return fmt.Errorf("PDF/A needs the profile of a printer or a display, and this has the class %q", p.Class())
	}
	const least, most = 3, 14400
	for i, l := range pages {
		if w, h := l.Width/scene.Point, l.Height/scene.Point; min(w, h) < least || max(w, h) > most {
			return fmt.Errorf("page %d is %.6g by %.6g points, and PDF/A needs sides from %d to %d", i+1, w, h, least, most)
		}
	}
	return nil
}

// appendArchival appends to a catalog the claim to be PDF/A.
func (d *document) appendArchival(catalog []byte, m display.Metadata) []byte {
	m = display.Metadata{Title: syntax.Shortened(m.Title), Author: syntax.Shortened(m.Author), Description: syntax.Shortened(m.Description)}
	packet := d.add(rawStream([]byte("/Type/Metadata/Subtype/XML"), xmp.ArchivePacket(m, producer)))
	return fmt.Appendf(catalog, "/Metadata %v", packet)
}
