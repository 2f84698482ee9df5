package main

import (
	"context"
	"fmt"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/internal/testing/testprofile"
	"github.com/casteljau/casteljau/scene"
)

// writeColors writes s as TIFF and JPEG, and in each colour model. The pixels that those
// start from are already compared, so a scene or two are enough.
func writeColors(stem string, s *scene.Scene, threads int) error {
	press, err := colorspace.ParseProfile(testprofile.Press())
	if err != nil {
		return err
	}
	for _, colors := range []colorspace.Options{{}, {Model: colorspace.SRGB}, {Model: colorspace.Gray},
		{Model: colorspace.Bilevel}, {Model: colorspace.CMYK}, {Model: colorspace.CMYK, Profile: press}} {
		for _, format := range []export.Format{export.TIFF, export.JPEG, export.PDF, export.EPS} {
			name := fmt.Sprintf("%s.%v-%v.%v", stem, colors.Model, colors.Profile.Model(), format)
			if _, err := export.Save(context.Background(), name, s, export.Options{Color: colors, DPI: 110, Threads: threads}); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
		}
	}
	return nil
}
