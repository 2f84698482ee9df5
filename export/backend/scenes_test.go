package backend_test

import (
	"bytes"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/backend"
	"github.com/casteljau/casteljau/internal/testing/goldenscenes"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
)

// scenes returns the golden scenes, and the SVG files in the folders that CASTELJAU_SVG_FOLDERS lists.
func scenes(t *testing.T) map[string]func() (*scene.Scene, error) {
	all := map[string]func() (*scene.Scene, error){}
	for _, c := range goldenscenes.All() {
		all[c.Name] = c.Build
	}
	fonts := text.NewCollection(text.CollectionOptions{System: true})
	for _, folder := range filepath.SplitList(os.Getenv("CASTELJAU_SVG_FOLDERS")) {
		files, _ := filepath.Glob(filepath.Join(folder, "*.svg"))
		if len(files) == 0 {
			t.Errorf("%s has no SVG files", folder)
		}
		for _, name := range files {
			all[filepath.Base(folder)+"/"+filepath.Base(name)] = func() (*scene.Scene, error) {
				data, err := os.ReadFile(name)
				if err != nil {
					return nil, err
				}
				s, _, err := svgread.Read(t.Context(), bytes.NewReader(data), svgread.Options{Fonts: fonts, Resources: os.DirFS(folder)})
				return s, err
			}
		}
	}
	return all
}

func eachScene(t *testing.T, all map[string]func() (*scene.Scene, error), test func(*testing.T, *scene.Scene)) {
	for name, build := range all {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, err := build()
			if err != nil {
				t.Fatal(err)
			}
			test(t, s)
		})
	}
}

func TestACopyHasTheSameBytes(t *testing.T) {
	eachScene(t, scenes(t), func(t *testing.T, s *scene.Scene) {
		copied := copyScene(t.Context(), s)
		for _, opts := range []export.Options{{Format: export.PNG}, {Format: export.PNG, DPI: 130, LightHinting: true}} {
			var want, got bytes.Buffer
			wantWarnings, wantErr := export.Encode(t.Context(), &want, s, opts)
			warnings, err := export.Encode(t.Context(), &got, copied, opts)
			if wantErr != nil || err != nil {
				t.Fatal(wantErr, err)
			}
			if !bytes.Equal(got.Bytes(), want.Bytes()) || !slices.Equal(warnings, wantWarnings) {
				t.Errorf("at %g dpi the copy differs, and warns of %v", opts.DPI, warnings)
			}
		}
	})
}

// A filler has only what a back end must have, and the next ones one more thing each.
type filler struct{ c copier }

func (f filler) Fill(p *path.Path, rule path.FillRule, c color.NRGBA) { f.c.Fill(p, rule, c) }

type imageFiller struct {
	filler
	backend.ImageDrawer
}

// lowered returns what a back end gets of s.
func lowered(t *testing.T, s *scene.Scene, limit func(copier) backend.Backend, opts backend.Options) (*scene.Scene, []scene.Warning) {
	t.Helper()
	c := copier{scene.New(s.Size()), t.Context(), map[*scene.Scene]*scene.Scene{}, map[*scene.Image]*scene.Image{}}
	warnings, err := backend.Draw(t.Context(), limit(c), s, opts)
	if err != nil {
		t.Fatal(err)
	}
	return c.Scene, warnings[len(s.Warnings()):]
}

func limits() map[string]func(copier) backend.Backend {
	return map[string]func(copier) backend.Backend{
		"fills":  func(c copier) backend.Backend { return filler{c} },
		"images": func(c copier) backend.Backend { return imageFiller{filler{c}, c} },
		"no clips": func(c copier) backend.Backend {
			return struct {
				imageFiller
				backend.Painter
				backend.Stroker
				backend.GlyphDrawer
				backend.Placer
				backend.Blender
				backend.Masker
				backend.Filterer
			}{imageFiller{filler{c}, c}, c, c, c, c, c, c, c}
		},
		"no paints": func(c copier) backend.Backend {
			return struct {
				imageFiller
				backend.Stroker
				backend.GlyphDrawer
				backend.Placer
				backend.Clipper
				backend.Layerer
			}{imageFiller{filler{c}, c}, c, c, c, c, c}
		},
	}
}

const zoom = 3

// picture draws s large and without seams, as lowering cuts shapes apart.
func picture(t *testing.T, s *scene.Scene) image.Image {
	t.Helper()
	m, err := raster.Render(t.Context(), s, raster.Options{DPI: zoom * scene.Inch, ExactAntialias: true})
	if err != nil {
		t.Fatal(err)
	}
	return readback.Shrink(m, zoom)
}

// Only a warning of something unsupported excuses another picture.
func TestLoweringKeepsThePicture(t *testing.T) {
	quick := testtool.Sample(t, scenes(t), "clips", "patterns", "dashes", "translucency", "mask-alpha", "shadows", "text")
	delete(quick, "filter-primitives") // whose kernels step by pixels, and so change with the zoom
	eachScene(t, quick, func(t *testing.T, s *scene.Scene) {
		want := picture(t, s)
		for name, limit := range limits() {
			got, warnings := lowered(t, s, limit, backend.Options{DPI: zoom * scene.Inch, ExactAntialias: true})
			if slices.ContainsFunc(warnings, func(w scene.Warning) bool { return w.Kind == scene.Unsupported }) {
				if name != "fills" {
					t.Errorf("with %s: %v", name, warnings)
				}
				t.Log(warnings)
				continue
			}
			if err := readback.Compare(picture(t, got), want, readback.Tolerance{}); err != nil {
				t.Errorf("with %s: %v", name, err)
				readback.Keep(t, strings.ReplaceAll(name, " ", "-"), picture(t, got), want)
			}
		}
	})
}
