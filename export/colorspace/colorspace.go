// Package colorspace says which colours an exported file is to hold: those of the
// scene, which are sRGB, or greys, or the four inks of a press.
package colorspace

import (
	"bytes"
	"fmt"

	"github.com/casteljau/casteljau/internal/images/icc"
)

// A Model is a kind of colour.
type Model uint8

// The models.
const (
	// RGB is sRGB that is not labelled, which is what viewers assume.
	RGB Model = iota
	// SRGB has the same values, and labels them as sRGB.
	SRGB
	// Gray has one channel. Without a profile it is 0.299 R + 0.587 G + 0.114 B.
	Gray
	// CMYK has four inks. A color.CMYK paint keeps its values, and a black one uses black
	// ink alone. Without a profile, other colours have K = 1 − max(R, G, B) and
	// C = 1 − R / max(R, G, B), and M and Y likewise.
	//
	// A paint loses its own values where it has to be mixed in RGB: in a filter or a blend
	// mode, in a bitmap that stands in for vectors, and in PostScript under a shadow or
	// anything translucent. With a profile, that can show as a step in its colour.
	CMYK
	// Bilevel is black where Gray is darker than half, and elsewhere white. Only TIFF has
	// it. A line under half a pixel wide can vanish, so give formulas 600 dpi or more.
	Bilevel
)

// String returns the name of the constant in lower case.
func (m Model) String() string {
	if m > Bilevel {
		return fmt.Sprintf("Model(%d)", uint8(m))
	}
	return [...]string{"rgb", "srgb", "gray", "cmyk", "bilevel"}[m]
}

// An Intent says how a profile fits colours into those that its press can print.
type Intent uint8

// The rendering intents.
const (
	// Perceptual may move every colour, to keep the differences between them.
	Perceptual Intent = iota
	// Relative keeps the colours that can be printed, and takes the nearest for the
	// others. It is the relative colorimetric intent with black point compensation.
	Relative
)

// Options choose the colours of a file. The zero value leaves them as they are.
type Options struct {
	Model Model
	// Profile converts the colours in place of the formula, and is stored in the formats
	// that have a place for it. Model must be set to the profile's own, Gray or CMYK.
	Profile *Profile
	// Intent has an effect only with a profile.
	Intent Intent
	// GrayInBlack prints paints of plain grey with black ink alone, as black ones are.
	// A CMYK profile would mix them from four inks, which blurs small text.
	GrayInBlack bool
}

// A Profile describes the colours of a press. It is safe to share between goroutines.
type Profile struct{ parsed *icc.Profile }

// ParseProfile reads a grey or CMYK profile in version 2 or 4 of the ICC format. It
// keeps a copy of data.
func ParseProfile(data []byte) (*Profile, error) {
	p, err := icc.Parse(bytes.Clone(data))
	if err == nil && p.Channels() == 3 {
		return nil, fmt.Errorf("colorspace: the profile %q is for RGB, not for grey or CMYK", p.Description())
	}
	if err == nil {
		_, err = p.FromSRGB(icc.Perceptual)
	}
	if err != nil {
		return nil, fmt.Errorf("colorspace: the profile cannot be used: %w", err)
	}
	return &Profile{p}, nil
}

// Model returns Gray or CMYK, or RGB if p was not made by [ParseProfile].
func (p *Profile) Model() Model {
	if p == nil || p.parsed == nil {
		return RGB
	}
	return map[int]Model{1: Gray, 4: CMYK}[p.parsed.Channels()]
}
