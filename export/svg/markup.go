package svg

import (
	"image/color"
	"strconv"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/path"
)

// markup is a piece of the document. Its methods append and return the receiver.
type markup []byte

// An id numbers a definition. It is never zero.
type id int64

// prefixMark stands for the prefix of an id, which is known only at the end.
// XML cannot hold this character, so text never brings it in.
const prefixMark = 0

func (m *markup) raw(s string) *markup {
	*m = append(*m, s...)
	return m
}

// text appends s so that it is only text, in an element or an attribute. What
// XML cannot hold becomes the replacement character.
func (m *markup) text(s string) *markup {
	*m = syntax.AppendXMLText(*m, s)
	return m
}

func (m *markup) id(n id) *markup {
	*m = strconv.AppendInt(append(*m, prefixMark), int64(n), 36)
	return m
}

// open starts an attribute, and end ends it.
func (m *markup) open(name string) *markup { return m.raw(" ").raw(name).raw(`="`) }

func (m *markup) end(b []byte) *markup {
	*m = append(syntax.Trim(b), '"')
	return m
}

func (m *markup) attribute(name, value string) *markup { return m.open(name).text(value).raw(`"`) }

func (m *markup) url(name string, n id) *markup { return m.open(name).raw("url(#").id(n).raw(`)"`) }

// use starts an element that draws a definition.
func (m *markup) use(n id) *markup { return m.raw(`<use xlink:href="#`).id(n).raw(`"`) }

func (m *markup) number(name string, v float64, decimals int) *markup {
	return m.end(syntax.AppendNumber(*m.open(name), v, decimals))
}

func (m *markup) significant(name string, v float64, digits int) {
	m.end(syntax.AppendSignificant(*m.open(name), v, digits))
}

// position appends x and y, but not if they are zero.
func (m *markup) position(p path.Point, decimals int) *markup {
	if p.X != 0 {
		m.number("x", p.X, decimals)
	}
	if p.Y != 0 {
		m.number("y", p.Y, decimals)
	}
	return m
}

func (m *markup) rect(r path.Rect, decimals int) *markup {
	return m.position(r.Min, decimals).number("width", r.Dx(), decimals).number("height", r.Dy(), decimals)
}

// transform appends t for content that lies within extent of the origin.
func (m *markup) transform(name string, t path.Affine, extent float64, decimals int) *markup {
	if identity(t) {
		return m
	}
	*m = syntax.Trim(syntax.AppendMatrix(*m.open(name).raw("matrix("), t, extent, decimals))
	return m.raw(`)"`)
}

// placement is transform for a use element, which has a short form for a shift.
func (m *markup) placement(t path.Affine, extent float64, decimals int) *markup {
	if shift, ok := geometry.Shift(t); ok {
		return m.position(shift, decimals)
	}
	return m.transform("transform", t, extent, decimals)
}

// color appends c as two attributes. Black is the default, except for a stroke.
func (m *markup) color(name, opacity string, c color.NRGBA) *markup {
	const hex = "0123456789abcdef"
	if name == "stroke" || c.R|c.G|c.B != 0 {
		m.open(name).raw("#")
		short := c.R%17 == 0 && c.G%17 == 0 && c.B%17 == 0
		for _, v := range [...]uint8{c.R, c.G, c.B} {
			if *m = append(*m, hex[v>>4]); !short {
				*m = append(*m, hex[v&15])
			}
		}
		m.raw(`"`)
	}
	if c.A != 0xff {
		m.end(syntax.AppendChannels(*m.open(opacity), c.A))
	}
	return m
}
