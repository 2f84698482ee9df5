package sfntpath_test

import (
	"fmt"
	"log"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/casteljau/casteljau/interop/sfntpath"
)

func ExampleFromSegments() {
	font, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		log.Fatal(err)
	}
	index, err := font.GlyphIndex(nil, '-')
	if err != nil {
		log.Fatal(err)
	}
	segments, err := font.LoadGlyph(nil, index, fixed.I(2048), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sfntpath.FromSegments(segments))
	// Output: M104 -518L104 -666L1092 -666L1092 -518L104 -518Z
}
