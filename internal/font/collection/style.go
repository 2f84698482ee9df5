package collection

import (
	"cmp"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/fp"
)

// A Style picks a face from a family.
type Style struct {
	Weight float64 // as in CSS; zero means 400
	Width  float64 // as a percentage of normal; zero means 100
	Italic bool    // or oblique
}

func (s Style) withDefaults() Style {
	return Style{cmp.Or(s.Weight, 400), cmp.Or(s.Width, 100), s.Italic}
}

// A distance orders faces as CSS does: by width, then slope, then weight.
type distance [3]float64

func (d distance) compare(e distance) int { return slices.Compare(d[:], e[:]) }

func (s Style) distance(d *font.Description) distance {
	s = s.withDefaults()
	// A face on the side that CSS tries second is further than any on the first.
	const second = 10000
	var out distance
	width := nearest(d, "wdth", d.Width, s.Width)
	if out[0] = math.Abs(width - s.Width); width != s.Width && (width > s.Width) != (s.Width > 100) {
		out[0] += second
	}
	if _, slopes := slopeAxis(d); d.Italic != s.Italic && !slopes {
		out[1] = 1
	}
	weight := nearest(d, "wght", d.Weight, s.Weight)
	switch out[2] = math.Abs(weight - s.Weight); {
	case weight == s.Weight:
	case s.Weight >= 400 && s.Weight <= 500: // up to 500, then lighter, then heavier
		if weight > 500 {
			out[2] += 2 * second
		} else if weight < s.Weight {
			out[2] += second
		}
	case (weight > s.Weight) != (s.Weight > 500):
		out[2] += second
	}
	return out
}

// nearest returns how near to want a face can come on an axis, or else fixed.
func nearest(d *font.Description, tag string, fixed, want float64) float64 {
	if a, ok := d.Axis(tag); ok {
		return fp.Clamp(want, a.Min, a.Max)
	}
	return fixed
}

// slopeAxis returns the setting that makes a variable font italic, if it has one.
func slopeAxis(d *font.Description) (font.Variation, bool) {
	const obliqueAngle = -14 // degrees, as in CSS
	if a, ok := d.Axis("ital"); ok && a.Min < a.Max {
		return font.Variation{Tag: "ital", Value: 1}, true
	}
	a, ok := d.Axis("slnt")
	return font.Variation{Tag: "slnt", Value: obliqueAngle}, ok && a.Min < 0 && a.Max >= 0
}

// apply moves a variable font's axes to those parts of the style that are set.
func (s Style) apply(f *font.Font) *font.Font {
	d := f.Description()
	if d.Axes == nil {
		return f
	}
	var variations []font.Variation
	if s.Weight != 0 {
		variations = append(variations, font.Variation{Tag: "wght", Value: s.Weight})
	}
	if s.Width != 0 {
		variations = append(variations, font.Variation{Tag: "wdth", Value: s.Width})
	}
	if v, ok := slopeAxis(&d); ok && s.Italic {
		variations = append(variations, v)
	}
	return f.Vary(variations...)
}
