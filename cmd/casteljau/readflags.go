package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

// addReadFlags adds the flags of every command that reads an SVG file.
func (r *renderSettings) addReadFlags(flags *pflag.FlagSet, f *renderFlags) {
	flags.BoolVar(&r.read.Strict, "strict", false, "fail on any warning")
	flags.BoolVarP(&r.quiet, "quiet", "q", false, "print neither warnings nor progress")
	flags.StringVar(&r.resourceRoot, "resource-root", "", "the `DIR` that referenced files may come from; by default the input's own")
	flags.StringArrayVar(&f.fontDirs, "font-dir", nil, "look for fonts in `DIR` first; may repeat")
	flags.BoolVar(&f.noSystemFonts, "no-system-fonts", false, "do not use the installed fonts")
	flags.StringArrayVar(&f.aliases, "alias", nil, "use one font for another, as `FAMILY=NAME`; may repeat")
	flags.StringSliceVarP(&r.read.Languages, "language", "l", []string{"en"}, "the language `TAGS` that systemLanguage is matched with")
	flags.StringArrayVar(&f.limits, "limit", nil, "change a limit, as `NAME=N` or NAME=none; may repeat: "+limitNames())
}

// A drawingReader reads an SVG file as render does, for a command that makes no pixels.
type drawingReader struct {
	renderSettings
	flags renderFlags
}

func newDrawingReader(flags *pflag.FlagSet) *drawingReader {
	d := new(drawingReader)
	d.read.Names, d.read.Limits.OutputPixels = true, -1
	d.addReadFlags(flags, &d.flags)
	return d
}

// prepare turns the flags, once they are parsed, into options.
func (d *drawingReader) prepare() error {
	for _, step := range []func(*renderFlags) error{d.setLanguages, d.setSources, d.setLimits} {
		if err := step(&d.flags); err != nil {
			return exitError{statusUsage, err}
		}
	}
	return nil
}

// load reads a file or standard input, once the flags are parsed, and prints the warnings.
func (d *drawingReader) load(ctx context.Context, input string, std streams) (*scene.Scene, error) {
	if err := d.prepare(); err != nil {
		return nil, err
	}
	s, warnings, err := d.readScene(ctx, job{}, input, std.in)
	d.warn(warnings, err, std)
	return s, withLimitFlag(err)
}

// warn prints warnings, but for one that is the error.
func (d *drawingReader) warn(warnings []scene.Warning, err error, std streams) {
	(&reporter{w: std.err, quiet: d.quiet}).warn(warnings, err)
}

// withLimitFlag adds to the error of a limit the flag that raises it.
func withLimitFlag(err error) error {
	if limit, ok := errors.AsType[*svgread.LimitError](err); ok {
		return fmt.Errorf("%w; --limit %s=N raises it", err, limitFlagName(limit.Limit))
	}
	return err
}
