package main

import (
	"encoding/base64"
	"fmt"
	"image/png"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/goldenscenes"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func TestChromiumDrawsTheGoldenScenes(t *testing.T) {
	if testing.Short() {
		t.Skip("the browser is slow")
	}
	testtool.Need(t, "chromium")
	const zoom = 4 // as the other readers, so that its anti-aliasing does not count
	all := map[string]goldenscenes.Case{}
	for _, c := range goldenscenes.All() {
		all[c.Name] = c
	}
	scenes := map[string]*scene.Scene{}
	var page strings.Builder
	page.WriteString(`<!doctype html><output id="result"></output><script type=module>let found = "";` + "\n")
	for name, c := range testtool.Sample(t, all, "clips", "linear", "text", "blend-modes") {
		s, err := c.Build()
		if err != nil {
			t.Fatal(err)
		}
		js, _, err := script(t.Context(), s, zoom)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		scenes[name] = s
		fmt.Fprintf(&page, "found += '%s:' + (%s).toDataURL().split(',')[1] + ' ';\n", name, js)
	}
	page.WriteString("result.textContent = found</script>")
	pictures := strings.Fields(readback.Browse(t, page.String(), "--disable-gpu"))
	if len(pictures) != len(scenes) {
		t.Fatalf("there are %d pictures of %d scenes", len(pictures), len(scenes))
	}
	for _, picture := range pictures {
		name, data, _ := strings.Cut(picture, ":")
		got, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(data)))
		if err != nil {
			t.Fatal(err)
		}
		want, err := raster.Render(t.Context(), scenes[name], raster.Options{DPI: zoom * scene.Inch})
		if err != nil {
			t.Fatal(err)
		}
		if err := readback.Compare(readback.Shrink(got, zoom), readback.Shrink(want, zoom), readback.Tolerance{}); err != nil {
			t.Errorf("%s: %v", name, err)
			readback.Keep(t, name, got, want)
		}
	}
}
