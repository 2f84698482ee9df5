package plain

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// WriteSVG writes d with only svg, g and path elements, and their attributes. The size of the page
// and all coordinates are in the unit: "mm", "cm", "Q", "in", "pt", "pc", "px", or "" for pixels too.
//
// Items of one colour that follow each other share a group, and so do those of one layer. Layers,
// and the colours of lines that have none, are marked as Inkscape's layers, which the programs
// that drive plotters take for pens.
func (d *Drawing) WriteSVG(w io.Writer, unit string) error {
	size, ok := pixelsIn(unit)
	if !ok {
		return fmt.Errorf("plain.WriteSVG: unknown unit %q", unit)
	}
	out := svgWriter{Writer: bufio.NewWriter(w), scale: 1 / size}
	// The last digit is worth at most 1/32 of the tolerance.
	for digit := size; digit > cmp.Or(d.tolerance, 0.01)/32; digit /= 10 {
		out.decimals++
	}
	width, height := significant(d.Width/size), significant(d.Height/size)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"`+
		` width="%s%s" height="%s%[2]s" viewBox="0 0 %[1]s %[3]s">`+"\n", width, unit, height)
	for items := range runs(d.Items, sameLayer) {
		out.layer(items)
	}
	fmt.Fprint(out, "</svg>\n")
	if err := out.Flush(); err != nil {
		return fmt.Errorf("plain.WriteSVG: %w", err)
	}
	return nil
}

func pixelsIn(unit string) (float64, bool) {
	size, ok := map[string]float64{
		"": 1, "px": 1, "mm": scene.Millimeter, "cm": 10 * scene.Millimeter, "q": scene.Millimeter / 4,
		"in": scene.Inch, "pt": scene.Inch / 72, "pc": scene.Inch / 6,
	}[strings.ToLower(unit)]
	return size, ok
}

// significant returns a size without the noise of converting its unit.
func significant(v float64) string {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 12, 64), 64)
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// An svgWriter keeps its first error for Flush.
type svgWriter struct {
	*bufio.Writer
	scale    float64
	decimals int
}

func (w svgWriter) layer(items []Item) {
	named := items[0].Layer != ""
	if named {
		var label strings.Builder
		_ = xml.EscapeText(&label, []byte(items[0].Layer)) // a Builder cannot fail
		fmt.Fprintf(w, `<g inkscape:groupmode="layer" inkscape:label="%s">`+"\n", &label)
	}
	alike := func(a, b Item) bool { return a.Color == b.Color && (a.Pen.Width == 0) == (b.Pen.Width == 0) }
	for group := range runs(items, alike) {
		w.openGroup(group[0], !named)
		for _, item := range group {
			w.item(item)
		}
		fmt.Fprint(w, "</g>\n")
	}
	if named {
		fmt.Fprint(w, "</g>\n")
	}
}

func (w svgWriter) openGroup(like Item, outermost bool) {
	c, property := like.Color, "fill"
	hex := fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
	fmt.Fprint(w, "<g")
	if like.Pen.Width != 0 {
		property = "stroke"
		if outermost {
			fmt.Fprintf(w, ` inkscape:groupmode="layer" inkscape:label="%s"`, hex)
		}
		fmt.Fprint(w, ` fill="none"`)
	}
	fmt.Fprintf(w, ` %s="%s"`, property, hex)
	if c.A != 0xff {
		fmt.Fprintf(w, ` %s-opacity="%.3g"`, property, float64(c.A)/0xff)
	}
	fmt.Fprint(w, ">\n")
}

func (w svgWriter) item(item Item) {
	fmt.Fprint(w, "<path")
	if pen := item.Pen; pen.Width != 0 {
		fmt.Fprintf(w, ` stroke-width="%.6g"`, pen.Width*w.scale)
		switch pen.Cap {
		case outline.RoundCap:
			fmt.Fprint(w, ` stroke-linecap="round"`)
		case outline.SquareCap:
			fmt.Fprint(w, ` stroke-linecap="square"`)
		}
		switch {
		case pen.Join == outline.RoundJoin:
			fmt.Fprint(w, ` stroke-linejoin="round"`)
		case pen.Join == outline.BevelJoin:
			fmt.Fprint(w, ` stroke-linejoin="bevel"`)
		case pen.MiterLimit != 0 && pen.MiterLimit != 4:
			fmt.Fprintf(w, ` stroke-miterlimit="%.6g"`, pen.MiterLimit)
		}
	}
	fmt.Fprintf(w, ` d="%s"/>`+"\n", w.pathData(item.Path))
}

func (w svgWriter) pathData(p *path.Path) []byte {
	var data []byte
	points := p.Points()
	for _, verb := range p.Verbs() {
		data = append(data, "MLQCZ"[verb])
		if verb == path.Close {
			continue
		}
		n := max(int(verb), 1)
		for _, q := range points[:n] {
			data = append(w.appendNumber(data, q.X), ' ')
			data = append(w.appendNumber(data, q.Y), ' ')
		}
		data, points = data[:len(data)-1], points[n:]
	}
	return data
}

func (w svgWriter) appendNumber(data []byte, v float64) []byte {
	data = strconv.AppendFloat(data, v*w.scale, 'f', w.decimals, 64)
	if w.decimals > 0 {
		data = bytes.TrimSuffix(bytes.TrimRight(data, "0"), []byte("."))
	}
	return data
}
