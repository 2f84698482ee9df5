package tex

import (
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
)

func (v *vocabulary) addColors() {
	v.addAction("color", func(p *parser, t token) { p.color = p.colorArgument(t) })
	v.addSwitch("normalcolor", func(s *state) { s.color = nil })
	v.add("textcolor mathcolor", func(p *parser, list List, t token) List {
		c := p.colorArgument(t)
		return p.spliced(list, p.argumentIn(t, func(s *state) { s.color = c }))
	})
	v.addNode("colorbox", func(p *parser, t token) Node {
		background := p.colorArgument(t)
		return &Frame{Background: background, Body: p.textArgument(t, Text), Padding: p.frame(nil).Padding}
	})
	v.addNode("fcolorbox", func(p *parser, t token) Node {
		line, background := p.colorArgument(t), p.colorArgument(t)
		f := p.frame(p.textArgument(t, Text))
		f.Line, f.Background = line, background
		return f
	})
	v.addAction("definecolor", func(p *parser, t token) {
		name, model := spell(p.rawArgument(t)), p.rawArgument(t)
		p.define(token{text: colorPrefix + name}, &macro{defaultArgument: model, body: p.rawArgument(t)})
	})
}

// colorPrefix starts the names under which \definecolor keeps a colour among the
// macros, with its model as the default argument. No command can have such a name.
const colorPrefix = `\color `

// colorArgument reads [model]{values}, or a name, or a mixture such as red!30!blue.
func (p *parser) colorArgument(t token) color.Color {
	model, value := spell(p.rawOption(t)), spell(p.rawArgument(t))
	c, ok := modelColor(model, value)
	if model == "" {
		c, ok = p.mixture(strings.Split(value, "!"))
	}
	if !ok {
		p.fail(t, "has %q, which is not a known colour", value)
	}
	return color.NRGBA{channel(c[0]), channel(c[1]), channel(c[2]), 0xff}
}

// An rgb has channels from 0 to 1.
type rgb [3]float64

func channel(v float64) uint8 { return uint8(math.Round(255 * v)) }

func (p *parser) mixture(parts []string) (rgb, bool) {
	c, ok := p.namedColor(parts[0])
	for parts = parts[1:]; ok && len(parts) > 0; parts = parts[min(2, len(parts)):] {
		other := rgb{1, 1, 1}
		if len(parts) > 1 {
			other, ok = p.namedColor(parts[1])
		}
		share, valid := fractions(parts[0], 1, 100)
		if !valid {
			return rgb{}, false
		}
		for i := range c {
			c[i] = fp.Lerp(other[i], c[i], share[0])
		}
	}
	return c, ok
}

// namedColor knows xcolor's own names, and then those of CSS.
func (p *parser) namedColor(name string) (rgb, bool) {
	if m := p.macro(token{text: colorPrefix + name}); m != nil {
		return modelColor(spell(m.defaultArgument), spell(m.body))
	}
	if c, ok := map[string]rgb{
		"green": {0, 1, 0}, "darkgray": {0.25, 0.25, 0.25}, "lightgray": {0.75, 0.75, 0.75}, "brown": {0.75, 0.5, 0.25},
		"lime": {0.75, 1, 0}, "orange": {1, 0.5, 0}, "pink": {1, 0.75, 0.75}, "purple": {0.75, 0, 0.25}, "violet": {0.5, 0, 0.5},
	}[name]; ok {
		return c, true
	}
	c, ok := svgvalue.Color(strings.TrimPrefix(name, `\`), color.NRGBA{})
	return rgb{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255}, ok && c.A == 0xff
}

func modelColor(model, value string) (rgb, bool) {
	switch model {
	case "rgb":
		v, ok := fractions(value, 3, 1)
		return rgb(v), ok
	case "RGB":
		v, ok := fractions(value, 3, 255)
		return rgb(v), ok
	case "gray":
		v, ok := fractions(value, 1, 1)
		return rgb{v[0], v[0], v[0]}, ok
	case "cmyk":
		v, ok := fractions(value, 4, 1)
		return rgb{max(1-v[0]-v[3], 0), max(1-v[1]-v[3], 0), max(1-v[2]-v[3], 0)}, ok
	case "HTML":
		v, err := strconv.ParseUint(value, 16, 24)
		return rgb{float64(v>>16) / 255, float64(v>>8&255) / 255, float64(v&255) / 255}, err == nil && len(value) == 6
	}
	return rgb{}, false
}

// fractions reads n numbers from 0 to whole, as fractions of that.
func fractions(list string, n int, whole float64) ([]float64, bool) {
	values, fields := make([]float64, n), strings.Split(list, ",")
	if len(fields) != n {
		return values, false
	}
	for i, field := range fields {
		v, err := strconv.ParseFloat(field, 64)
		if err != nil || !(0 <= v && v <= whole) {
			return values, false
		}
		values[i] = v / whole
	}
	return values, true
}
