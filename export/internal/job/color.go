package job

import (
	"github.com/casteljau/casteljau/export/colorspace"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/scene"
)

// SetColors gives the job the converter of opts. The format has every model but bilevel.
func (j *Job) SetColors(format string, opts colorspace.Options) (err error) {
	if j.Ink, err = ink.New(opts); err == nil && opts.Model == colorspace.Bilevel {
		err = j.Report.WarnOfColors(format, opts.Model, colorspace.Gray)
	}
	return err
}

// WarnOfColors is [Report.Warn] for a format that lacks a colour model.
func (r *Report) WarnOfColors(format string, wanted, written colorspace.Model) error {
	return r.Warn(scene.Unsupported, "%s cannot be written as %v, so the file is %v", format, wanted, written)
}

// ScreenModel returns the model that a file gets in a format that has only RGB and plain
// greys, and warns if opts ask for more.
func (r *Report) ScreenModel(format string, opts colorspace.Options) (colorspace.Model, error) {
	switch _, err := ink.New(opts); {
	case err != nil:
		return 0, err
	case opts.Model == colorspace.CMYK:
		return colorspace.RGB, r.WarnOfColors(format, opts.Model, colorspace.RGB)
	case opts.Model == colorspace.Bilevel:
		return colorspace.Gray, r.WarnOfColors(format, opts.Model, colorspace.Gray)
	case opts.Profile != nil:
		return opts.Model, r.Warn(scene.Unsupported, "%s is not converted through a profile, so its greys are those of the formula", format)
	}
	return opts.Model, nil
}
