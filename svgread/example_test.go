package svgread_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

// This places a logo, 20 mm wide, in a larger figure.
func ExampleRead() {
	const logo = `<svg viewBox="0 0 10 5"><rect width="10" height="5" fill="teal"/><mesh/></svg>`
	s, warnings, err := svgread.Read(context.Background(), strings.NewReader(logo),
		svgread.Options{Name: "logo.svg", Width: 20 * scene.Millimeter})
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range warnings {
		fmt.Println(w)
	}
	figure := scene.New(80*scene.Millimeter, 50*scene.Millimeter)
	figure.Place(s, path.Translate(5*scene.Millimeter, 5*scene.Millimeter))
	fmt.Printf("%.0f mm high\n", figure.InkBounds().Dy()/scene.Millimeter)
	// Output:
	// logo.svg:1:66: <mesh> is not supported and is left out
	// 10 mm high
}

// A service that draws uploaded icons can ask for less than the defaults allow.
func ExampleLimits() {
	upload := strings.NewReader(`<svg width="5000" height="5000"/>`)
	_, _, err := svgread.Read(context.Background(), upload,
		svgread.Options{Limits: svgread.Limits{InputBytes: 1 << 20, OutputPixels: 1024 * 1024}})
	if limit, ok := errors.AsType[*svgread.LimitError](err); ok {
		fmt.Println(limit.Limit, limit.Max)
	}
	// Output: OutputPixels 1048576
}
