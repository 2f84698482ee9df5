package export_test

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

var (
	firstSeed = flag.Int("ink.first", 0, "the first seed of TestRandomScenesLoseNoInk")
	seedCount = flag.Int("ink.seeds", 0, "how many seeds it tries, if not the usual number")
)

// An inkBatch is scenes that are written as the pages of one file, to spare the start of readers.
type inkBatch struct {
	first int // seed
	pages []*scene.Scene
	want  []image.Image
}

// TestRandomScenesLoseNoInk nests text, patterns, masks, clips, blend modes, filters and images
// at random, and has every reader draw each scene. CI runs 200 seeds. To try 2,000 more:
//
//	go test ./export -timeout 0 -run LoseNoInk -artifacts -ink.first 200 -ink.seeds 2000
func TestRandomScenesLoseNoInk(t *testing.T) {
	if testing.Short() {
		t.Skip("the readers are slow")
	}
	const batchSize = 20
	count := *seedCount
	if count == 0 {
		count = testtool.Cases(3, 200)
	}
	for first, end := *firstSeed, *firstSeed+count; first < end; first += batchSize {
		t.Run(fmt.Sprint(first), func(t *testing.T) {
			b := inkBatch{first: first}
			for seed := first; seed < min(first+batchSize, end); seed++ {
				b.add(t, seed)
			}
			variant := first / batchSize % 5
			opts := export.Options{DPI: 144, PDFA: variant == 3, OutlineText: variant == 4}
			for _, opts.Format = range []export.Format{export.PDF, export.PS} {
				b.check(t, opts)
			}
			for i := range b.pages {
				opts.Format = export.SVG
				inkBatch{first + i, b.pages[i : i+1], b.want[i : i+1]}.check(t, opts)
			}
		})
	}
}

func (b *inkBatch) add(t *testing.T, seed int) {
	t.Helper()
	s, warnings, err := svgread.Read(t.Context(), strings.NewReader(randomSVG(seed)), svgread.Options{})
	if err != nil || warnings != nil {
		t.Fatalf("seed %d: %v, %v", seed, warnings, err)
	}
	want, err := raster.Render(t.Context(), s, raster.Options{})
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	b.pages, b.want = append(b.pages, s), append(b.want, want)
}

func (b inkBatch) check(t *testing.T, opts export.Options) {
	t.Helper()
	var file bytes.Buffer
	name := filepath.Join(t.TempDir(), "scenes."+opts.Format.String())
	if _, err := export.EncodePages(t.Context(), &file, b.pages, opts); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, file.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	// librsvg filters only what is on the page, and only in an upright region.
	filtered := opts.Format == export.SVG && bytes.Contains(file.Bytes(), []byte("<filter"))
	for _, r := range readback.Readers(name) {
		if testtool.Need(t, r.Program); !filtered {
			b.compare(t, r.Name, name, r.Draw)
		}
	}
	if testtool.Exhaustive() || *seedCount > 0 {
		readback.NeedViewers(t)
		for _, v := range map[export.Format][]readback.Viewer{export.PDF: readback.Viewers(), export.SVG: {readback.Chromium}}[opts.Format] {
			b.compare(t, string(v), name, v.Draw)
		}
	}
}

func (b inkBatch) compare(t *testing.T, reader, name string, draw func(name string, dpi float64) ([]*image.RGBA, error)) {
	t.Helper()
	// Half the size will do, as readers draw four times as large and more.
	got, err := draw(name, 48)
	if err != nil || len(got) != len(b.want) {
		t.Errorf("%s, from seed %d: %d pages, %v", reader, b.first, len(got), err)
		return
	}
	for i := range got {
		// Anything counts that is several pixels across and a sixth of the way from black to white.
		want := readback.Shrink(b.want[i], 2)
		if err := readback.Compare(got[i], want, readback.Tolerance{Levels: 24, Edge: 0.15, Share: 0.002}); err != nil {
			t.Errorf("%s, seed %d: %v", reader, b.first+i, err)
			stem := filepath.Join(t.ArtifactDir(), fmt.Sprint(b.first+i))
			_ = os.WriteFile(stem+".svg", []byte(randomSVG(b.first+i)), 0o666)
			readback.Keep(t, fmt.Sprint(b.first+i, "-", reader), got[i], want)
		}
	}
}
