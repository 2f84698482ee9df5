package svgvalue

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"golang.org/x/image/colornames"
)

// Color parses a CSS colour, in which the keyword currentColor stands for
// current. Colours outside sRGB are clipped to it.
func Color(s string, current color.NRGBA) (color.NRGBA, bool) {
	return Surroundings{Current: current}.Color(s)
}

// Surroundings holds what a colour can depend on.
type Surroundings struct {
	Current color.NRGBA
	Dark    bool // the colour scheme, for light-dark() and the system colours
}

// Color is [Color] in some surroundings.
func (in Surroundings) Color(s string) (color.NRGBA, bool) {
	if digits, ok := strings.CutPrefix(s, "#"); ok {
		return hexColor(digits)
	}
	return parseColor(strings.ToLower(s), in, 0)
}

// DeviceCMYK parses device-cmyk(). It also returns the colour that those inks come to
// without a profile.
func DeviceCMYK(s string) (ink color.CMYK, plain color.NRGBA, ok bool) {
	name, arguments, rest, _ := CutFunction(s)
	if name != "device-cmyk" || rest != "" {
		return ink, plain, false
	}
	inks, alpha, _ := Cut(arguments, "/")
	words := append(Fields(strings.ReplaceAll(inks, ",", " ")), cmp.Or(alpha, "1"))
	var v [5]uint8
	if len(words) != len(v) {
		return ink, plain, false
	}
	for i, word := range words {
		part, ok := colorComponent(word, 1)
		if !ok {
			return ink, plain, false
		}
		v[i] = Byte(part)
	}
	r, g, b := color.CMYKToRGB(v[0], v[1], v[2], v[3])
	return color.CMYK{v[0], v[1], v[2], v[3]}, color.NRGBA{r, g, b, v[4]}, true
}

func parseColor(s string, in Surroundings, depth int) (color.NRGBA, bool) {
	if digits, ok := strings.CutPrefix(s, "#"); ok {
		return hexColor(digits)
	}
	name, arguments, rest, isFunction := CutFunction(s)
	switch {
	case !isFunction:
		return namedColor(s, in)
	case rest != "" || depth > maxNesting:
		return color.NRGBA{}, false
	case name == "light-dark":
		chosen, dark, ok := Cut(arguments, ",")
		if in.Dark {
			chosen = dark
		}
		c, valid := parseColor(chosen, in, depth+1)
		return c, ok && valid
	case name == "color-mix":
		return mixColors(slices.Collect(Items(arguments)), in, depth+1)
	case name == "color":
		name, arguments = CutField(arguments)
		return spaceColor(name, arguments, true)
	}
	return spaceColor(name, arguments, false)
}

func hexColor(digits string) (color.NRGBA, bool) {
	v, err := strconv.ParseUint(digits, 16, 32)
	if len(digits) == 3 {
		v = v<<4 | 0xf
	} else if len(digits) == 6 {
		v = v<<8 | 0xff
	}
	switch len(digits) {
	case 3, 4:
		digit := func(shift int) uint8 { return uint8(v>>shift&0xf) * 0x11 }
		return color.NRGBA{digit(12), digit(8), digit(4), digit(0)}, err == nil
	case 6, 8:
		return color.NRGBA{uint8(v >> 24), uint8(v >> 16), uint8(v >> 8), uint8(v)}, err == nil
	}
	return color.NRGBA{}, false
}

func namedColor(name string, in Surroundings) (color.NRGBA, bool) {
	lightDark := func(light, dark string) (color.NRGBA, bool) {
		if in.Dark {
			return hexColor(dark)
		}
		return hexColor(light)
	}
	switch name {
	case "currentcolor":
		return in.Current, true
	case "transparent":
		return color.NRGBA{}, true
	case "rebeccapurple":
		return hexColor("639")
	// The system colours, as in a browser.
	case "canvas", "window", "menu", "infobackground":
		return lightDark("fff", "121212")
	case "field":
		return lightDark("fff", "3b3b3b")
	case "highlighttext", "selecteditemtext", "accentcolortext":
		return hexColor("fff")
	case "canvastext", "fieldtext", "windowtext", "menutext", "infotext", "buttontext", "captiontext":
		return lightDark("000", "fff")
	case "marktext":
		return hexColor("000")
	case "buttonface", "threedface":
		return lightDark("efefef", "6b6b6b")
	case "graytext", "buttonborder":
		return hexColor("808080")
	case "highlight", "selecteditem", "accentcolor":
		return hexColor("0075ff")
	case "linktext":
		return lightDark("00e", "9e9eff")
	case "visitedtext":
		return lightDark("551a8b", "d0adf0")
	case "activetext":
		return hexColor("f00")
	case "mark":
		return hexColor("ff0")
	}
	c, ok := colornames.Map[name]
	return color.NRGBA(c), ok
}

// spaceColor parses three components and an optional alpha. The predefined
// spaces are those that the function color() takes.
func spaceColor(name, arguments string, predefined bool) (color.NRGBA, bool) {
	space, known := colorSpaceNamed(name)
	words, ok := colorComponents(arguments, name)
	if !known || !ok || space.predefined != predefined {
		return color.NRGBA{}, false
	}
	var v vector
	for i := range v {
		if v[i], ok = colorComponent(words[i], space.whole[i]); !ok {
			return color.NRGBA{}, false
		}
	}
	alpha, ok := colorComponent(words[3], 1)
	return quantize(space.toSRGB(v), alpha), ok
}

func colorComponents(arguments, function string) (words []string, ok bool) {
	if words = slices.Collect(Items(arguments)); len(words) >= 3 {
		// The older syntax with commas does not mix numbers and percentages.
		percent := func(i int) bool { return strings.HasSuffix(words[i], "%") }
		ok = strings.HasPrefix(function, "hsl") ||
			strings.HasPrefix(function, "rgb") && percent(0) == percent(1) && percent(1) == percent(2)
	} else {
		channels, alpha, hasAlpha := Cut(arguments, "/")
		words = Fields(channels)
		if ok = len(words) == 3; hasAlpha {
			words = append(words, alpha)
		}
	}
	if len(words) == 3 {
		words = append(words, "1")
	}
	return words, ok && len(words) == 4
}

func colorComponent(word string, whole float64) (float64, bool) {
	if word == "none" {
		return 0, true
	}
	if whole == hue {
		return Angle(word)
	}
	return share(word, whole)
}

func quantize(rgb vector, alpha float64) color.NRGBA {
	return color.NRGBA{Byte(rgb[0]), Byte(rgb[1]), Byte(rgb[2]), Byte(alpha)}
}

// Byte rounds a channel from 0 to 1 to eight bits.
func Byte(v float64) uint8 { return uint8(math.Round(fp.Clamp(v, 0, 1) * 255)) }

// mixColors evaluates color-mix(in space, colour share, colour share).
func mixColors(arguments []string, in Surroundings, depth int) (color.NRGBA, bool) {
	method := Fields(arguments[0])
	if len(arguments) != 3 || len(method) < 2 || method[0] != "in" {
		return color.NRGBA{}, false
	}
	space, known := colorSpaceNamed(method[1])
	a, shareA, okA := mixTerm(arguments[1], in, depth)
	b, shareB, okB := mixTerm(arguments[2], in, depth)
	switch {
	case shareA < 0 && shareB < 0:
		shareA, shareB = 0.5, 0.5
	case shareA < 0:
		shareA = 1 - shareB
	case shareB < 0:
		shareB = 1 - shareA
	}
	total := shareA + shareB
	if !known || space.fromSRGB == nil || !okA || !okB || total == 0 {
		return color.NRGBA{}, false
	}
	t := shareB / total
	alphaA, alphaB := float64(a.A)/255, float64(b.A)/255
	alpha := fp.Lerp(alphaA, alphaB, t)
	from, to := space.fromSRGB(channels(a)), space.fromSRGB(channels(b))
	var mixed vector
	for i := range mixed {
		if space.whole[i] == hue {
			mixed[i] = mixHues(from[i], to[i], t, method[2:])
		} else {
			mixed[i] = fp.Lerp(from[i]*alphaA, to[i]*alphaB, t) / alpha
		}
	}
	return quantize(space.toSRGB(mixed), alpha*min(total, 1)), true
}

// mixTerm parses a colour and its share, which is -1 if it is left out.
func mixTerm(s string, in Surroundings, depth int) (c color.NRGBA, share float64, ok bool) {
	name, percent := CutField(s)
	if strings.HasSuffix(name, "%") {
		name, percent = percent, name
	}
	if c, ok = parseColor(name, in, depth); percent == "" {
		return c, -1, ok
	}
	share, valid := Fraction(percent)
	return c, share, ok && valid && share >= 0 && share <= 1
}

// mixHues interpolates angles. That of a grey is NaN, and follows the other.
func mixHues(from, to, t float64, method []string) float64 {
	switch {
	case math.IsNaN(from) && math.IsNaN(to):
		return 0
	case math.IsNaN(from):
		return to
	case math.IsNaN(to):
		return from
	}
	turn := math.Remainder(to-from, 2*math.Pi)
	if slices.Contains(method, "longer") || slices.Contains(method, "increasing") && turn < 0 ||
		slices.Contains(method, "decreasing") && turn > 0 {
		turn -= math.Copysign(2*math.Pi, turn)
	}
	return fp.MulAdd(turn, t, from)
}

// MixLinear returns the colour a fraction t of the way from a to b, measured in
// light rather than in sRGB values.
func MixLinear(a, b color.NRGBA, t float64) color.NRGBA {
	from, to := channels(a).each(display.DecodeSRGB), channels(b).each(display.DecodeSRGB)
	mixed := vector{fp.Lerp(from[0], to[0], t), fp.Lerp(from[1], to[1], t), fp.Lerp(from[2], to[2], t)}
	return quantize(mixed.each(display.EncodeSRGB), fp.Lerp(float64(a.A), float64(b.A), t)/255)
}

func channels(c color.NRGBA) vector {
	return vector{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255}
}
