package svgvalue

import (
	"fmt"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/path"
)

// The colours in other spaces are the conversions that CSS Color Level 4 implies
// for the primaries and greys of sRGB.
func TestColor(t *testing.T) {
	for text, want := range map[string]string{
		"#1aF": "11aaffff", "#1234": "11223344", "#0a0B0c": "0a0b0cff", "#0a0b0c0d": "0a0b0c0d",
		"Teal": "008080ff", "transparent": "00000000", "currentColor": "01020304", "rebeccapurple": "663399ff",
		"rgb(300, -1, 127.6)": "ff0080ff", "RGBA(100%,0%,20%,.2)": "ff003333", "rgb(255 50% none / 20%)": "ff800033",
		"hsl(120, 100%, 25%)": "008000ff", "hsl(-0.5turn 100 50)": "00ffffff", "hsla(30,100%,60%,1)": "ff9933ff",
		"hwb(240 20% 20%)": "3333ccff", "hwb(0 60% 90%)": "666666ff",
		"lab(54.29 80.8 69.89)": "ff0000ff", "lch(29.57% 131.2 301.36)": "0000ffff", "lab(50 0 0)": "777777ff",
		"oklab(0.628 0.2249 0.1258)": "ff0000ff", "oklch(86.644% 0.294827 142.4953)": "00ff00ff",
		"color(srgb 1 20% 0)": "ff3300ff", "color(srgb-linear .5 .5 .5)": "bcbcbcff",
		"color(display-p3 0.9175 0.2003 0.1386)": "ff0000ff", "color(xyz 0.4124 0.2126 0.0193)": "ff0000ff",
		"color(a98-rgb 0.8586 0 0)": "ff0000ff", "color(rec2020 0.79198 0.23098 0.07376)": "ff0000ff",
		"color(prophoto-rgb 0.70225 0.27572 0.10355)": "ff0000ff",
		"color-mix(in srgb, red 20%, blue)":           "3300ccff", "color-mix(in srgb, red, transparent)": "ff000080",
		"color-mix(in hsl, red, blue)": "ff00ffff", "color-mix(in hsl longer hue, red, blue)": "00ff00ff",
		"color-mix(in oklab, white, black)": "636363ff", "color-mix(in lch, lime, lime)": "00ff00ff",
		"light-dark(red, blue)": "ff0000ff", "rgb(calc(10% * 2) calc(2 + 3) 0 / calc(1 / 5))": "33050033",

		"": "", "#12345": "", "#ggg": "", "#+12": "", "bluish": "", "rgb(1,2)": "", "rgb(1,2%,3)": "", "rgb(1 2 3 4)": "",
		"rgb(1,2,3) x": "", "srgb(1 1 1)": "", "color(hsl 1 1 1)": "", "color-mix(in srgb, red 0%, blue 0%)": "",
	} {
		got := ""
		if c, ok := Color(text, color.NRGBA{1, 2, 3, 4}); ok {
			got = fmt.Sprintf("%02x%02x%02x%02x", c.R, c.G, c.B, c.A)
		}
		if got != want {
			t.Errorf("Color(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestLength(t *testing.T) {
	units := Units{FontSize: 10, RootFontSize: 20, Page: path.Pt(300, 500)}
	for text, want := range map[string]float64{
		"+.5e1": 5, "1.": 1, "1e-300": 0, "2E1PX": 20, "1in": 96, "2.54cm": 96, "25.4mm": 96, "101.6Q": 96, "72pt": 96, "6pc": 96,
		"1em": 10, "1ex": 5, "2ch": 10, "1rem": 20, "1rlh": 24, "10vw": 30, "10dvh": 50, "10vmin": 30, "10vmax": 50, "25%": 50,
		"calc(1em + 2*(50% - 4px)/8)": 34, "min(1in, 2em, 30px)": 20, "max(5%, 9%)": 18, "clamp(1px, 9em, 2rem)": 40,
	} {
		if l, ok := units.Length(text); !ok || math.Abs(l.Of(200)-want) > 1e-9 {
			t.Errorf("Length(%q) = %v, %t, want %g", text, l, ok, want)
		}
	}
	for _, text := range []string{"", "px", "1 px", "1mmx", "1e39", "NaN", "0x10", "calc(1px*1px)", "calc(1/0)", "calc()", "calc(1 2)",
		"min(1px, 5%)", strings.Repeat("calc(", 20) + "1" + strings.Repeat(")", 20)} {
		if l, ok := units.Length(text); ok {
			t.Errorf("Length(%q) = %v, want a failure", text, l)
		}
	}
}

func TestTransforms(t *testing.T) {
	property := func(s string) (path.Affine, bool) { return Units{FontSize: 10}.Transform(s, path.Pt(200, 100)) }
	for _, c := range []struct {
		parse func(string) (path.Affine, bool)
		text  string
		want  path.Point // the image of (1, 2), or zero if the text is invalid
	}{
		{Transform, " translate (3) , scale(2 -1)", path.Pt(5, -2)},
		{Transform, "rotate(90,1,1)skewX(45)", path.Pt(0, 3)},
		{Transform, "matrix(1,2,3,4,5-6)", path.Pt(12, 4)},
		{Transform, "rotate(90,1)", path.Point{}},
		{Transform, "scale(2", path.Point{}},
		{property, "translate(10%, 1em) rotate(.25turn)", path.Pt(18, 11)},
		{property, "scaleY(50%) rotateY(180deg) translateZ(9px)", path.Pt(-1, 1)},
		{property, "rotate(calc(1turn/2 - 100grad))", path.Pt(-2, 1)},
		{property, "rotate3d(0, 0, -5, 90deg)", path.Pt(2, -1)},
		{property, "rotate3d(1, 1, 0, 180deg)", path.Pt(2, 1)},
		{property, "scale(calc(50% * 4))", path.Pt(2, 4)},
		{property, "scale(1px)", path.Point{}},
	} {
		m, ok := c.parse(c.text)
		if got := m.Apply(path.Pt(1, 2)); ok != (c.want != path.Point{}) || ok && got.Sub(c.want).Length() > 1e-9 {
			t.Errorf("%q gives %v, %t, want %v", c.text, got, ok, c.want)
		}
	}
}

func TestPathSteps(t *testing.T) {
	var got []string
	for command, arguments := range PathSteps("M1.5.5-2,3 a1 1 0 011 1zL x") {
		got = append(got, string(command)+arguments)
	}
	if want := "M1.5.5|M-2,3|a1 1 0 011 1|z"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}
