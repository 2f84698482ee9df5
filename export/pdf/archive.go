package pdf

import (
	"fmt"

	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/export/internal/xmp"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/icc"
	"github.com/casteljau/casteljau/scene"
)

// What PDF/A-2 (ISO 19005-2) asks beyond this file, the rest of the package does
// where archival is set: no image is interpolated, no string is over-long, and the
// trailer has an identifier.

// maxString is the most bytes in a string of PDF/A.
const maxString = 32767

// checkArchivable returns an error for a page of a size that PDF/A forbids.
func checkArchivable(pages []*display.List) error {
	const least, most = 3, 14400
	for i, l := range pages {
		if w, h := l.Width/scene.Point, l.Height/scene.Point; min(w, h) < least || max(w, h) > most {
			return fmt.Errorf("page %d is %.6g by %.6g points, and PDF/A needs sides from %d to %d", i+1, w, h, least, most)
		}
	}
	return nil
}

// appendArchival appends to a catalog the claim to be PDF/A, and what the colours mean.
func (d *document) appendArchival(catalog []byte, m display.Metadata) []byte {
	m = display.Metadata{Title: syntax.Shortened(m.Title), Author: syntax.Shortened(m.Author), Description: syntax.Shortened(m.Description)}
	packet := d.add(rawStream([]byte("/Type/Metadata/Subtype/XML"), xmp.ArchivePacket(m, producer)))
	return fmt.Appendf(catalog, "/Metadata %v/OutputIntents[%s]", packet, d.outputIntent())
}

func (d *document) outputIntent() []byte {
	dict := appendText([]byte("<</Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier"), icc.SRGBName)
	return fmt.Appendf(dict, "/DestOutputProfile %v>>", d.add(stream([]byte("/N 3"), icc.SRGB())))
}
