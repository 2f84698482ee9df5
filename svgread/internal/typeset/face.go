package typeset

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A Face is the fonts of a style, and the way to shape with them.
type Face struct {
	Fonts   *collection.Chain
	Size    float64
	Metrics font.Metrics // of the first font

	features []font.Feature
	language string
	palette  int
	upright  bool
	// What has to be imitated with smaller capitals, for want of a feature.
	smallLower, smallUpper bool
}

// smallCapsSize is the size of imitated small capitals, as in browsers.
const smallCapsSize = 0.7

// NewFace returns the face of a style whose fonts have been chosen.
func NewFace(t *style.Text, fonts *collection.Chain) *Face {
	f := &Face{Fonts: fonts, Size: t.Size, Metrics: fonts.Primary().Metrics(), language: t.Language, upright: t.Orientation == "upright"}
	switch t.Palette {
	case "light":
		f.palette = font.LightPalette
	case "dark":
		f.palette = font.DarkPalette
	}
	if t.SizeAdjust > 0 && f.Metrics.XHeight > 0 {
		f.Size = min(t.Size*t.SizeAdjust/f.Metrics.XHeight, svgvalue.Max)
	}
	if t.NoKerning {
		f.setFeature(0, "kern", "vkrn")
	}
	if t.LetterSpacing != (svgvalue.Length{}) {
		f.setFeature(0, "liga", "clig")
	}
	f.setCaps(t.Caps)
	if t.Genuine.SmallCaps {
		f.smallLower, f.smallUpper = false, false
	}
	for tag, v := range style.Settings(t.Ligatures + t.Numeric + t.Position + t.EastAsian + t.Features) {
		f.setFeature(uint32(max(fp.Int(v), 0)), tag)
	}
	return f
}

// maxFeatures is more than a font has.
const maxFeatures = 128

func (f *Face) setFeature(value uint32, tags ...string) {
	for _, tag := range tags {
		f.features = slices.DeleteFunc(f.features, func(old font.Feature) bool { return old.Tag == tag })
		if len(f.features) < maxFeatures {
			f.features = append(f.features, font.Feature{Tag: tag, Value: value})
		}
	}
}

func (f *Face) setCaps(caps style.Keyword) {
	kind, all := strings.CutPrefix(string(caps), "all-")
	lower, upper := "smcp", "c2sc"
	switch primary := f.Fonts.Primary(); {
	case kind == "":
		return
	case kind == "unicase":
		f.setFeature(1, "unic")
		return
	case kind == "titling-caps":
		f.setFeature(1, "titl")
		return
	case kind == "petite-caps" && primary.HasFeature("pcap"):
		lower, upper = "pcap", "c2pc"
	case !primary.HasFeature(lower) || all && !primary.HasFeature(upper):
		f.smallLower, f.smallUpper = true, all
		return
	}
	f.setFeature(1, lower)
	if all {
		f.setFeature(1, upper)
	}
}

// shapesLike reports whether kerning and ligatures can reach from f into g.
func (f *Face) shapesLike(g *Face) bool {
	return f == g || f.Fonts == g.Fonts && f.Size == g.Size && f.language == g.language && f.palette == g.palette &&
		f.upright == g.upright && slices.Equal(f.features, g.features)
}
