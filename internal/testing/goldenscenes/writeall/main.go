// Writeall writes every golden scene in every format, for .ci/same-bytes to compare
// between machines.
//
//	writeall FOLDER THREADS
package main

import (
	"context"
	"fmt"
	"image/color"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/atomicfile"
	"github.com/casteljau/casteljau/internal/testing/goldenscenes"
	"github.com/casteljau/casteljau/raster"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: writeall FOLDER THREADS")
	}
	threads, err := strconv.Atoi(os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	runtime.GOMAXPROCS(threads) // for work that has no option for it
	if err := os.MkdirAll(os.Args[1], 0o777); err != nil {
		log.Fatal(err)
	}
	if err := writeExact(os.Args[1], threads); err != nil {
		log.Fatal(err)
	}
	if err := writeAtlases(os.Args[1]); err != nil {
		log.Fatal(err)
	}
	for _, c := range goldenscenes.All() {
		if err := write(filepath.Join(os.Args[1], c.Name), c, threads); err != nil {
			log.Fatal(c.Name, ": ", err)
		}
	}
}

func write(stem string, c goldenscenes.Case, threads int) error {
	s, err := c.Build()
	if err != nil {
		return err
	}
	for _, file := range []struct {
		suffix string
		opts   export.Options
	}{
		{suffix: ".png"}, {suffix: ".webp"}, {suffix: ".svg"}, {suffix: ".ps"}, {suffix: ".eps"}, {suffix: ".pdf"},
		{".large.png", export.Options{DPI: 347}}, // with enough bands to keep seven threads busy
		{".cropped.svg", export.Options{Crop: true, LiveText: true}},
	} {
		file.opts.Threads = threads
		if _, err := export.Save(context.Background(), stem+file.suffix, s, file.opts); err != nil {
			return fmt.Errorf("%s: %w", file.suffix, err)
		}
	}
	if slices.Contains([]string{"text", "text-scripts", "text-variable", "text-vertical"}, c.Name) {
		for suffix, opts := range map[string]export.Options{
			".hinted.png":  {LightHinting: true},
			".dropout.png": {DropoutControl: true, DPI: 53},
			".lcd.png":     {LCD: raster.BGR, TextGamma: 1.8, Background: color.Gray{Y: 200}},
		} {
			opts.Threads = threads
			if _, err := export.Save(context.Background(), stem+suffix, s, opts); err != nil {
				return err
			}
		}
	}
	if c.Name == "inks" || c.Name == "translucency" {
		if err := writeColors(stem, s, threads); err != nil {
			return err
		}
	}
	if c.Name == "thickened" {
		if err := writeNavigation(stem, s); err != nil {
			return err
		}
	}
	if c.Name == "text" || c.Name == "thickened" {
		opts := export.Options{PDFA: true, OutlineText: true, MinLineWidth: 2.5}
		for _, suffix := range []string{".print.pdf", ".print.eps"} {
			if _, err := export.Save(context.Background(), stem+suffix, s, opts); err != nil {
				return fmt.Errorf("%s: %w", suffix, err)
			}
		}
	}
	if slices.Contains([]string{"clips", "dashes", "layers", "linear", "mask-luminance", "parts"}, c.Name) {
		if err := atomicfile.Write(stem+".lowered.txt", func(w io.Writer) error { return writeLowered(w, s) }); err != nil {
			return err
		}
		if err := atomicfile.Write(stem+".plain.txt", func(w io.Writer) error { return writePlain(w, s) }); err != nil {
			return err
		}
	}
	return atomicfile.Write(stem+".txt", func(w io.Writer) error { return writeGeometry(w, s) })
}
