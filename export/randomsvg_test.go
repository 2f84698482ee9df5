package export_test

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"strings"
)

const randomSide = 96

// A mixer makes an SVG document in which every feature may nest in every other.
type mixer struct {
	*rand.Rand
	defs []string
}

func randomSVG(seed int) string {
	m := &mixer{Rand: rand.New(rand.NewPCG(uint64(seed), 19))}
	body := m.elements(3, 1+m.IntN(3))
	return fmt.Sprintf("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%[1]d'>\n<defs>\n%s</defs>\n%s\n</svg>",
		randomSide, strings.Join(m.defs, ""), body)
}

func (m *mixer) between(least, most int) int    { return least + m.IntN(most-least+1) }
func (m *mixer) oneOf(choices ...string) string { return choices[m.IntN(len(choices))] }

func (m *mixer) define(name, attributes, content string) string {
	id := fmt.Sprint("d", len(m.defs))
	m.defs = append(m.defs, fmt.Sprintf("<%s id='%s' %s>%s</%[1]s>\n", name, id, attributes, content))
	return id
}

func (m *mixer) elements(depth, n int) (markup string) {
	for range n {
		markup += m.element(depth)
	}
	return markup
}

func (m *mixer) element(depth int) string {
	kind := m.IntN(12)
	if depth == 0 {
		kind = m.IntN(6)
	}
	switch kind {
	case 0, 1:
		return m.shape(m.paint("fill", depth))
	case 2:
		return m.shape(fmt.Sprintf("fill='none' %s stroke-width='%d' stroke-linejoin='%s' stroke-dasharray='%s'",
			m.paint("stroke", depth), m.between(4, 24), m.oneOf("miter", "round", "bevel"), m.oneOf("none", "none", "14.13 8.9")))
	case 3, 4:
		return m.text(m.paint("fill", depth))
	case 5:
		return m.image()
	case 6:
		id := m.define("g", "", m.elements(depth-1, 2))
		return fmt.Sprintf("<use href='#%s'/><use href='#%[1]s' transform='%s'/>", id, m.transform())
	}
	return fmt.Sprintf("<g %s>%s</g>", m.effect(depth-1), m.elements(depth-1, m.between(1, 2)))
}

func (m *mixer) effect(depth int) string {
	switch m.IntN(7) {
	case 0:
		return fmt.Sprintf("opacity='.%d'", m.between(5, 9))
	case 1:
		return fmt.Sprintf("style='mix-blend-mode:%s'", m.oneOf("multiply", "darken", "difference", "screen"))
	case 2:
		return fmt.Sprintf("transform='%s'", m.transform())
	case 3:
		return fmt.Sprintf("clip-path='url(#%s)'", m.define("clipPath", "", m.oneOf(m.shape(""), m.text(""), m.shape("")+m.shape(""))))
	case 4:
		return fmt.Sprintf("filter='url(#%s)'", m.define("filter", "", m.oneOf(
			"<feGaussianBlur stdDeviation='2'/>", "<feDropShadow dx='6' dy='5' stdDeviation='1'/>", "<feOffset dx='5'/>",
			"<feColorMatrix type='hueRotate' values='90'/>", "<feMorphology operator='dilate' radius='2'/>")))
	}
	ground := m.oneOf("", m.shape("fill='#fff'"), "<rect width='96' height='96' fill='#fff'/>")
	return fmt.Sprintf("mask='url(#%s)'", m.define("mask", "mask-type='"+m.oneOf("alpha", "luminance")+"'", ground+m.element(depth)))
}

func (m *mixer) transform() string {
	return fmt.Sprintf("rotate(%d 48 48) translate(%d %d) scale(%s)", m.between(-2, 2)*20, m.between(-9, 20), m.between(-9, 20), m.oneOf("1", ".7", "1.3 .8"))
}

func (m *mixer) shape(attributes string) string {
	v := func() int { return m.between(-5, randomSide+5) }
	switch m.IntN(4) {
	case 0:
		return fmt.Sprintf("<rect x='%d' y='%d' width='%d' height='%d' %s/>", m.IntN(40), m.IntN(40), m.between(8, 80), m.between(8, 80), attributes)
	case 1:
		return fmt.Sprintf("<circle cx='%d' cy='%d' r='%d' %s/>", m.between(25, 70), m.between(25, 70), m.between(5, 45), attributes)
	case 2:
		return fmt.Sprintf("<path d='M%d %d %d %d %d %d %d %dz' %s/>", v(), v(), v(), v(), v(), v(), v(), v(), attributes)
	}
	return fmt.Sprintf("<path d='M%d %dQ%d %d %d %dL%d %d' %s/>", v(), v(), v(), v(), v(), v(), v(), v(), attributes)
}

func (m *mixer) text(attributes string) string {
	return fmt.Sprintf("<text x='%d' y='%d' font-size='%d' font-weight='bold' %s>%s</text>",
		m.between(-5, 25), m.between(40, 90), m.between(36, 80), attributes, m.oneOf("HH", "WM", "a B", "&#xc5;g"))
}

func (m *mixer) color() color.NRGBA {
	return color.NRGBA{uint8(m.IntN(256)), uint8(m.IntN(200)), uint8(m.IntN(256)), [...]uint8{255, 255, 255, 150}[m.IntN(4)]}
}

func (m *mixer) cssColor() string {
	c := m.color()
	return fmt.Sprintf("#%02x%02x%02x%02x", c.R, c.G, c.B, c.A)
}

func (m *mixer) paint(property string, depth int) string {
	var id string
	switch kind := m.IntN(6); {
	case kind == 0 || kind == 1:
		stops := fmt.Sprintf("<stop stop-color='%s'/><stop offset='1' stop-color='%s' stop-opacity='%s'/>", m.cssColor(), m.cssColor(), m.oneOf("1", "1", "0"))
		id = m.define(m.oneOf("linearGradient", "radialGradient"), "x2='.5' y2='.3' r='.4' spreadMethod='"+m.oneOf("pad", "reflect")+"'", stops)
	case kind < 4 && depth > 0:
		tile := m.oneOf("width='96' height='96'", "width='5000' height='5000'", "width='48' height='48' viewBox='0 0 96 96'")
		id = m.define("pattern", fmt.Sprintf("patternUnits='userSpaceOnUse' %s patternTransform='%s'", tile, m.oneOf("scale(1)", m.transform())), m.elements(depth-1, 2))
	default:
		return fmt.Sprintf("%s='%s'", property, m.cssColor())
	}
	return fmt.Sprintf("%s='url(#%s)'", property, id)
}

func (m *mixer) image() string {
	pixels := image.NewNRGBA(image.Rect(0, 0, 4, 3))
	for i := range 12 {
		pixels.SetNRGBA(i%4, i/4, m.color())
	}
	var file bytes.Buffer
	_ = png.Encode(&file, pixels) // a buffer does not fail
	return fmt.Sprintf("<image x='%d' y='%d' width='%d' height='70' image-rendering='%s' href='data:image/png;base64,%s'/>",
		m.IntN(40), m.IntN(30), m.between(30, 70), m.oneOf("auto", "pixelated"), base64.StdEncoding.EncodeToString(file.Bytes()))
}
