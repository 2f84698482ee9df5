// Package xmp writes a page's metadata as an XMP packet (ISO 16684-1), which PDF
// and the bitmap formats all embed.
package xmp

import (
	"bytes"

	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
)

// Packet returns the packet for m, or nil if m is empty.
func Packet(m display.Metadata) []byte {
	if m == (display.Metadata{}) {
		return nil
	}
	return packet(m, ` xmlns:Iptc4xmpCore="http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/"`)
}

// ArchivePacket returns the packet by which a PDF claims to be PDF/A-2b. It lacks
// the alternative text, whose schema is not among those that PDF/A knows.
func ArchivePacket(m display.Metadata, producer string) []byte {
	m.AltText = ""
	return packet(m, ` xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" pdfaid:part="2" pdfaid:conformance="B"`+
		` xmlns:pdf="http://ns.adobe.com/pdf/1.3/" pdf:Producer="`+producer+`"`)
}

func packet(m display.Metadata, attributes string) []byte {
	// The standard fixes the id, so that a scanner can find the packet in any file.
	b := bytes.NewBufferString("<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n" +
		`<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">` + "\n" +
		`<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"` + attributes + ">\n")
	const anyLanguage = ` xml:lang="x-default"`
	for _, p := range []struct{ name, array, qualifier, text string }{
		{"dc:title", "rdf:Alt", anyLanguage, m.Title},
		{"dc:creator", "rdf:Seq", "", m.Author},
		{"dc:description", "rdf:Alt", anyLanguage, m.Description},
		{"Iptc4xmpCore:AltTextAccessibility", "rdf:Alt", anyLanguage, m.AltText},
	} {
		if p.text != "" {
			b.WriteString("<" + p.name + "><" + p.array + "><rdf:li" + p.qualifier + ">")
			b.Write(syntax.AppendXMLText(nil, p.text))
			b.WriteString("</rdf:li></" + p.array + "></" + p.name + ">\n")
		}
	}
	b.WriteString("</rdf:Description></rdf:RDF></x:xmpmeta>\n<?xpacket end=\"r\"?>")
	return b.Bytes()
}
