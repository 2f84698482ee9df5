// Gallery draws the example figures, each as PNG, SVG, PDF and EPS.
//
//	go run ./examples/gallery [-o folder] [figure ...]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/scene"
)

// A figure is drawn by the function in the file of its name.
type figure struct {
	name string
	draw func() (*scene.Scene, error)
}

func figures() []figure {
	return []figure{
		{"overview", overview},
		{"construction", construction},
		{"sweep", sweep},
		{"subdivision", subdivision},
		{"elevation", elevation},
		{"basis", basis},
		{"flattening", flattening},
		{"conics", conics},
		{"intersections", intersections},
		{"curvature", curvature},
		{"fitting", fitting},
		{"measuring", measuring},
		{"booleans", booleans},
		{"plotting", plotting},
		{"outlines", outlines},
		{"shadows", shadows},
		{"specimen", specimen},
		{"plot", plot},
		{"antialiasing", antialiasing},
		{"multilingual", multilingual},
		{"hinting", hinting},
		{"screens", screens},
		{"fields", fields},
		{"recurrence", recurrence},
		{"annotations", annotations},
		{"units", units},
	}
}

func main() {
	log.SetFlags(0)
	folder := flag.String("o", "gallery", "the `folder` to write to")
	flag.Parse()
	if err := writeGallery(*folder, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

// writeGallery writes the named figures, or all of them.
func writeGallery(folder string, names []string) error {
	for _, name := range names {
		if !slices.ContainsFunc(figures(), func(f figure) bool { return f.name == name }) {
			return fmt.Errorf("there is no figure named %q", name)
		}
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, f := range figures() {
		if len(names) > 0 && !slices.Contains(names, f.name) {
			continue
		}
		if err := f.write(folder); err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
	}
	return nil
}

func (f figure) write(folder string) error {
	s, err := f.draw()
	if err != nil {
		return err
	}
	for _, extension := range []string{".png", ".svg", ".pdf", ".eps"} {
		name := filepath.Join(folder, f.name+extension)
		warnings, err := export.File(name, s)
		if err != nil {
			return err
		}
		fmt.Println(name)
		for _, w := range warnings {
			log.Printf("%s: %v", name, w)
		}
	}
	return nil
}
