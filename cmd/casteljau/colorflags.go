package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/colorspace"
)

// colorFlags holds the flags for the colours of the output.
type colorFlags struct {
	set                    *pflag.FlagSet
	space, profile, intent string
}

// The values of flags, in the order of their constants.
func colorSpaces() []string { return []string{"rgb", "srgb", "gray", "cmyk", "bilevel"} }
func intents() []string     { return []string{"perceptual", "relative"} }

func (r *renderSettings) addColorFlags(flags *pflag.FlagSet, f *colorFlags) {
	f.set = flags
	flags.StringVar(&f.space, "color-space", "", "the `SPACE` of the output: rgb, srgb (labelled as such), gray, cmyk, or bilevel for TIFF")
	flags.StringVar(&f.profile, "icc-profile", "", "convert to gray or cmyk through the ICC profile in `FILE`, not by formula")
	flags.StringVar(&f.intent, "intent", "perceptual", "the profile's rendering `INTENT`: perceptual, or relative with black point compensation")
	flags.BoolVar(&r.export.Color.GrayInBlack, "gray-in-black", false, "with a CMYK profile, print plain greys with black ink alone")
	flags.IntVar(&r.export.Quality, "quality", 90, "the quality `N` of a JPEG, from 1 to 100")
	offerValues(flags, "color-space", colorSpaces()...)
	offerValues(flags, "intent", intents()...)
}

func (r *renderSettings) setColors(flags *renderFlags) (err error) {
	f, c := &flags.color, &r.export.Color
	model := slices.Index(colorSpaces(), strings.Replace(strings.ToLower(cmp.Or(f.space, "rgb")), "grey", "gray", 1))
	intent := slices.Index(intents(), f.intent)
	switch {
	case model < 0:
		return fmt.Errorf("--color-space %s: the spaces are %s", f.space, strings.Join(colorSpaces(), ", "))
	case intent < 0:
		return fmt.Errorf("--intent %s: the intents are %s", f.intent, strings.Join(intents(), " and "))
	case r.export.Quality < 1 || r.export.Quality > 100:
		return fmt.Errorf("--quality is %d; it must be from 1 to 100", r.export.Quality)
	case f.set.Changed("quality") && r.export.Format != export.JPEG:
		return fmt.Errorf("--quality needs the format jpg, not %v", r.export.Format)
	case f.set.Changed("intent") && f.profile == "":
		return errors.New("--intent needs --icc-profile")
	}
	c.Model, c.Intent = colorspace.Model(model), colorspace.Intent(intent)
	if f.profile == "" {
		return nil
	}
	if c.Profile, err = readProfile(f.profile); err != nil {
		return fmt.Errorf("--icc-profile %s: %w", f.profile, err)
	}
	if f.space != "" && c.Model != c.Profile.Model() {
		return fmt.Errorf("--icc-profile %s is for %v, but --color-space is %s", f.profile, c.Profile.Model(), f.space)
	}
	c.Model = c.Profile.Model()
	return nil
}

func readProfile(name string) (*colorspace.Profile, error) {
	const most = 128 << 20 // far more than any profile, and an end to a device that has none
	f, err := os.Open(name)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer closeInput(f)
	data, err := io.ReadAll(io.LimitReader(f, most))
	if err != nil {
		return nil, err
	}
	return colorspace.ParseProfile(data)
}

// makesPixels reports whether the format is a bitmap.
func (r *renderSettings) makesPixels() bool {
	return slices.Contains([]export.Format{export.PNG, export.WebP, export.TIFF, export.JPEG}, r.export.Format)
}
