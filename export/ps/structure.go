package ps

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
)

// prolog defines the short names that pages use. o and r add a circle and a rectangle.
// U and V leave the old matrix on
// the stack for X, which unlike grestore keeps the path and the clip.
const prolog = `%%BeginProlog
%%BeginResource: procset casteljau 2 0
/casteljau 64 dict def casteljau begin
/m/moveto load def/l/lineto load def/c/curveto load def/h/closepath load def
/o{0 360 arc h}bind def
/r{4 2 roll m 1 index 0 rlineto 0 exch rlineto neg 0 rlineto h}bind def
/q/gsave load def/Q/grestore load def/X/setmatrix load def
/U{matrix currentmatrix exch concat}bind def
/V{matrix currentmatrix 3 1 roll translate}bind def
/f/fill load def/e/eofill load def/S/stroke load def
/W{clip newpath}bind def/E{eoclip newpath}bind def/O{strokepath W}bind def
/g/setgray load def/C/setrgbcolor load def/K/setcmykcolor load def/Z/selectfont load def
/P{setdash setmiterlimit setlinejoin setlinecap setlinewidth}bind def
/T{moveto false charpath}bind def
/pdfmark where{pop}{/pdfmark/cleartomark load def}ifelse
end
%%EndResource
%%EndProlog
`

// changeSize sets the size of the page unless it has that size already. It asks the
// device, since a spooler may have left out or reordered the pages before.
const changeSize = `[%s]dup aload pop currentpagedevice/PageSize get aload pop
3 -1 roll sub abs 3 1 roll sub abs add .01 gt{<</PageSize 3 -1 roll>>setpagedevice}{pop}ifelse
`

// write puts the parts of the file together. Whatever pages share is in the
// set-up, so that each can be printed alone.
func (d *document) write(w *syntax.Writer, pages []page, m display.Metadata) error {
	d.writeHeader(w, pages, m)
	w.String(prolog + "%%BeginSetup\n")
	// Setting the page device ejects the paper, so that the next page misses its back.
	oneSize := !slices.ContainsFunc(pages, func(p page) bool { return p.medium() != pages[0].medium() })
	if oneSize && !d.encapsulated {
		fmt.Fprintf(w, "%%%%BeginFeature: *PageSize %s\n<</PageSize[%s]>>setpagedevice\n%%%%EndFeature\n", pages[0].medium(), pages[0].sides())
	}
	w.String("casteljau begin\n")
	for _, font := range d.subsets.Fonts() {
		fmt.Fprintf(w, "%%%%BeginResource: font %s\n%s%%%%EndResource\n/%s/%[1]s def\n", font.Name(), font.Type1(), fontName(font))
	}
	w.Parts(append(d.definitions.pile, d.definitions.text))
	if !d.encapsulated { // a figure must not rename the document around it
		writeProperty(w, "Title", m.Title)
		writeProperty(w, "Author", m.Author)
		writeProperty(w, "Subject", m.Description)
	}
	w.String("end\n%%EndSetup\n")
	for i, p := range pages {
		fmt.Fprintf(w, "%%%%Page: %d %[1]d\n", i+1)
		if !d.encapsulated {
			fmt.Fprintf(w, "%%%%PageMedia: %s\n", p.medium())
		}
		fmt.Fprintf(w, "%%%%PageBoundingBox: %s\n%%%%BeginPageSetup\n", wholeBox(p.size))
		if !oneSize {
			fmt.Fprintf(w, changeSize, p.sides())
		}
		w.String("save casteljau begin false setstrokeadjust .002 setsmoothness newpath\n%%EndPageSetup\n")
		w.Parts(p.content)
		w.String("end restore showpage\n%%PageTrailer\n")
	}
	w.String("%%Trailer\n%%EOF\n")
	return w.Flush()
}

func (d *document) writeHeader(w *syntax.Writer, pages []page, m display.Metadata) {
	w.String("%!PS-Adobe-3.0")
	if d.encapsulated {
		w.String(" EPSF-3.0")
	}
	var largest page
	var media, resources []string
	for _, p := range pages {
		largest.size = path.Pt(max(largest.size.X, p.size.X), max(largest.size.Y, p.size.Y))
		largest.decimals = max(largest.decimals, p.decimals)
		media = append(media, fmt.Sprintf("%s %s 0 () ()", p.medium(), p.sides()))
	}
	fmt.Fprintf(w, "\n%%%%BoundingBox: %s\n%%%%HiResBoundingBox: 0 0 %s\n", wholeBox(largest.size), largest.sides())
	// Without an orientation, distillers turn the page to suit a rotated axis label.
	w.String("%%Creator: casteljau\n%%Orientation: Portrait\n")
	writeTextComment(w, "Title", m.Title)
	writeTextComment(w, "For", m.Author)
	fmt.Fprintf(w, "%%%%LanguageLevel: 3\n%%%%DocumentData: Clean7Bit\n%%%%Pages: %d\n%%%%PageOrder: Ascend\n", len(pages))
	if !d.encapsulated {
		slices.Sort(media)
		writeListComment(w, "DocumentMedia", slices.Compact(media))
	}
	for _, font := range d.subsets.Fonts() {
		resources = append(resources, "font "+font.Name())
	}
	writeListComment(w, "DocumentSuppliedResources", append(resources, "procset casteljau 2 0"))
	w.String("%%EndComments\n")
}

func (p page) sides() []byte {
	return syntax.Trim(syntax.AppendNumbers(nil, p.decimals, p.size.X, p.size.Y))
}

func (p page) medium() string {
	return fmt.Sprintf("%sx%spt", syntax.AppendNumber(nil, p.size.X, p.decimals), syntax.AppendNumber(nil, p.size.Y, p.decimals))
}

// wholeBox returns the box of whole points around a page. A size that is whole
// but for rounding, as 135.46667 mm is, gains nothing.
func wholeBox(size path.Point) []byte {
	up := func(v float64) float64 { return max(1, math.Ceil(v-0.001)) }
	return syntax.Trim(syntax.AppendNumbers(nil, 0, 0, 0, up(size.X), up(size.Y)))
}

func writeListComment(w *syntax.Writer, key string, items []string) {
	lead := "%%" + key + ": "
	for _, item := range items {
		w.String(lead + item + "\n")
		lead = "%%+ "
	}
}

// writeTextComment writes as many characters of text as fit on a line. The conventions name
// no encoding. Distillers copy the line to a string of PDF, with any parentheses around it,
// and resolve only its octal escapes, so it is in one of PDF's two encodings.
func writeTextComment(w *syntax.Writer, key, text string) {
	if text == "" {
		return
	}
	const byteOrderMark = "\xfe\xff"
	line, encode := []byte("%%"+key+": "), pdfDocEncoded
	if strings.ContainsFunc(text, func(r rune) bool { return pdfDocEncoded(r) == "" }) || strings.HasPrefix(text, "þÿ") {
		line = appendOctal(line, byteOrderMark)
		encode = func(r rune) string { return syntax.TextString("\uFEFF" + string(r))[2*len(byteOrderMark):] }
	}
	for i, r := range text {
		encoded := encode(r)
		longer := appendOctal(line, encoded)
		if i == 0 && encoded == "(" { // which would start a string
			longer = append(line, `\050`...)
		}
		if len(longer) >= maxLine {
			break
		}
		line = longer
	}
	w.Bytes(append(line, '\n'))
}

// pdfDocEncoded returns the byte for r in PDFDocEncoding (ISO 32000-1, annex D), or "".
func pdfDocEncoded(r rune) string {
	const from0x80 = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž"
	if i := slices.Index([]rune(from0x80), r); i >= 0 {
		return string([]byte{0x80 + byte(i)})
	}
	if r >= ' ' && r <= '~' || r >= '¡' && r <= 'ÿ' && r != '\u00ad' {
		return string([]byte{byte(r)})
	}
	return ""
}

// appendOctal appends s with an octal escape for each byte that cannot stand in a comment.
func appendOctal(dst []byte, s string) []byte {
	for _, b := range []byte(s) {
		if b < ' ' || b > '~' || b == '\\' || b == '%' {
			dst = fmt.Appendf(dst, `\%03o`, b)
		} else {
			dst = append(dst, b)
		}
	}
	return dst
}

// writeProperty gives a distiller the whole of a text that a comment may have cut.
func writeProperty(w *syntax.Writer, key, text string) {
	if text != "" {
		fmt.Fprintf(w, "[/%s%s/DOCINFO pdfmark\n", key, appendString(nil, syntax.TextString(syntax.Shortened(text))))
	}
}
