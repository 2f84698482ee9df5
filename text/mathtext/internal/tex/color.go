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

// dvipsColors are those of xcolor's option dvipsnames, but for the names that CSS has too.
const dvipsColors = ` Apricot=0,.32,.52,0 Bittersweet=0,.75,1,.24 BlueGreen=.85,0,.33,0 BrickRed=0,.89,.94,.28 BurntOrange=0,.51,1,0 ` +
	`CarnationPink=0,.63,0,0 Cerulean=.94,.11,0,0 Dandelion=0,.29,.84,0 Emerald=1,0,.5,0 JungleGreen=.99,0,.52,0 ` +
	`Mahogany=0,.85,.87,.35 Melon=0,.46,.5,0 Mulberry=.34,.9,0,.02 NavyBlue=.94,.54,0,0 OliveGreen=.64,0,.95,.4 Peach=0,.5,.7,0 ` +
	`Periwinkle=.57,.55,0,0 PineGreen=.92,0,.59,.25 ProcessBlue=.96,0,0,0 RawSienna=0,.72,1,.45 RedOrange=0,.77,.87,0 ` +
	`RedViolet=.07,.9,0,.34 Rhodamine=0,.82,0,0 RoyalPurple=.75,.9,0,0 RubineRed=0,1,.13,0 Sepia=0,.83,1,.7 TealBlue=.86,0,.34,.02 ` +
	`VioletRed=0,.81,0,0 WildStrawberry=0,.96,.39,0 YellowOrange=0,.42,1,0`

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
	if _, entry, ok := strings.Cut(dvipsColors, " "+name+"="); ok {
		cmyk, _, _ := strings.Cut(entry, " ")
		return modelColor("cmyk", cmyk)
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
