package icc

import (
	"errors"
	"fmt"
	"slices"

	"github.com/casteljau/casteljau/internal/fp"
)

// An Intent says what becomes of colours that a device cannot show.
type Intent uint8

// The intents, numbered as the tables of a profile are.
const (
	Perceptual Intent = iota
	// Relative is the relative colorimetric intent, with black point compensation.
	Relative
)

// A Transform converts colours. It is safe to share between goroutines.
type Transform struct {
	curves []Curve        // the first step, one for each channel of the input
	levels [][256]float64 // the same, for bytes
	stages []stage
}

func newTransform(curves []Curve, stages ...stage) *Transform {
	t := &Transform{curves, make([][256]float64, len(curves)), stages}
	for i, c := range curves {
		for level := range t.levels[i] {
			t.levels[i][level] = c(float64(level) / 255)
		}
	}
	return t
}

// Channels returns the number of channels that t takes.
func (t *Transform) Channels() int { return len(t.curves) }

// Bytes converts a colour of 8 bits a channel.
func (t *Transform) Bytes(in [4]uint8) [4]uint8 {
	var v Color
	for i := range t.levels {
		v[i] = t.levels[i][in[i]]
	}
	return round(run(t.stages, v))
}

// Precise converts a colour that has more than 8 bits a channel.
func (t *Transform) Precise(v Color) [4]uint8 {
	for i, c := range t.curves {
		v[i] = c(v[i])
	}
	return round(run(t.stages, v))
}

func run(stages []stage, v Color) Color {
	for _, s := range stages {
		v = s(v)
	}
	return v
}

func round(v Color) (out [4]uint8) {
	for i, x := range v {
		out[i] = uint8(fp.MulAdd(unit(x), 255, 0.5))
	}
	return out
}

// ToSRGB returns the transform from the profile's colours to sRGB.
func (p *Profile) ToSRGB() (*Transform, error) {
	curves, stages, err := p.toXYZ(Perceptual)
	if err != nil {
		return nil, err
	}
	return newTransform(curves, append(stages, srgbFromXYZ())...), nil
}

// FromSRGB returns the transform from sRGB to the colours of a grey or CMYK profile.
func (p *Profile) FromSRGB(intent Intent) (*Transform, error) {
	stages, err := p.fromXYZ(intent)
	if err != nil {
		return nil, err
	}
	var black Color
	switch {
	case intent == Relative, p.Version() >= 4 && p.tags["B2A0"] == nil: // a curve has no perceptual black
		if black, err = p.blackPoint(); err != nil {
			return nil, err
		}
	case p.Version() >= 4:
		black = perceptualBlack
	}
	first := []stage{SRGBPrimaries().toXYZ().apply, compensation(black)}
	return newTransform(slices.Repeat([]Curve{SRGBCurve}, 3), append(first, stages...)...), nil
}

// perceptualBlack is the black of every perceptual table in version 4.
var perceptualBlack = Color{0.00336, 0.0034731, 0.00287}

// blackPoint returns the darkest grey that the device prints: what comes of asking
// its curve or its perceptual table, which knows the limit on ink, for black.
func (p *Profile) blackPoint() (Color, error) {
	out, err := p.fromXYZ(Perceptual)
	if err != nil {
		return Color{}, err
	}
	curves, back, err := p.toXYZ(Relative)
	if err != nil {
		return Color{}, err
	}
	return neutral(run(back, curveStage(curves)(run(out, Color{})))), nil
}

// neutral returns the grey as light as a black point, which is at most mid-grey.
func neutral(black Color) Color { return xyzFromLab(Color{fp.Clamp(labFromXYZ(black)[0], 0, 50)}) }

// compensation returns the stage that lifts black to that of a device, and keeps white.
func compensation(black Color) stage {
	return affine(diagonal(Color{1 - black[0]/d50[0], 1 - black[1]/d50[1], 1 - black[2]/d50[2]}), black)
}

// table reads the table of an intent, or failing that the perceptual one, with the
// stage that joins it to XYZ. It returns no stages if the profile has neither.
func (p *Profile) table(prefix string, intent Intent, t table) ([]stage, error) {
	name := prefix + string('0'+rune(intent))
	if p.tags[name] == nil {
		name = prefix + "0"
	}
	if t.data = p.tags[name]; t.data == nil {
		return nil, nil
	}
	stages, legacy := t.read()
	if t.err != nil {
		return nil, fmt.Errorf("its tag %q %w", name, t.err)
	}
	decode, encode := encoding(p.lab, legacy)
	if t.fromLab || t.fromXYZ {
		return slices.Insert(stages, 0, encode), nil
	}
	return append(stages, decode), nil
}

func (p *Profile) toXYZ(intent Intent) ([]Curve, []stage, error) {
	stages, err := p.table("A2B", intent, table{inputs: p.channels, outputs: 3})
	switch {
	case err != nil || stages != nil:
		return slices.Repeat([]Curve{unit}, p.channels), stages, err
	case p.channels == 4:
		return nil, nil, errors.New("it has no table that gives the colours of its inks")
	case p.channels == 1:
		c, err := p.curve("kTRC")
		if p.lab {
			return []Curve{c}, []stage{func(v Color) Color { return xyzFromLab(Color{float64(100 * v[0])}) }}, err
		}
		return []Curve{c}, []stage{columns(d50, Color{}, Color{}).apply}, err
	}
	curves := make([]Curve, 3)
	var primaries [3]Color
	for i, letter := range [...]string{"r", "g", "b"} {
		if curves[i], err = p.curve(letter + "TRC"); err != nil {
			return nil, nil, err
		}
		r := reader{data: p.tags[letter+"XYZ"]}
		kind := r.kind()
		if primaries[i] = (Color{r.fixed(), r.fixed(), r.fixed()}); kind != "XYZ " || r.err != nil {
			return nil, nil, fmt.Errorf("its tag %q is missing or damaged", letter+"XYZ")
		}
	}
	return curves, []stage{columns(primaries[0], primaries[1], primaries[2]).apply}, nil
}

func (p *Profile) fromXYZ(intent Intent) ([]stage, error) {
	stages, err := p.table("B2A", intent, table{inputs: 3, outputs: p.channels, fromLab: p.lab, fromXYZ: !p.lab})
	switch {
	case err != nil || stages != nil:
		return stages, err
	case p.channels != 1:
		return nil, errors.New("it has no table for converting colours to its own, as the profile of a printer has")
	}
	c, err := p.curve("kTRC")
	if err != nil {
		return nil, err
	}
	inverse := c.inverse()
	if p.lab {
		return []stage{func(v Color) Color { return Color{inverse(labFromXYZ(v)[0] / 100)} }}, nil
	}
	return []stage{func(v Color) Color { return Color{inverse(v[1])} }}, nil
}

func (p *Profile) curve(name string) (Curve, error) {
	r := reader{data: p.tags[name]}
	if r.data == nil {
		r.fail("is missing")
	}
	if c := r.curve(); r.err == nil {
		return c, nil
	}
	return nil, fmt.Errorf("its tag %q %w", name, r.err)
}
