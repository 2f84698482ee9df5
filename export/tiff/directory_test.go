package tiff

import (
	"bytes"
	"image/color"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/scene"
)

// TIFF 6.0 asks this of the directory and of every value outside it.
func TestOffsetsAreOnWordBoundaries(t *testing.T) {
	sizes := map[uint16]uint32{byteType: 1, asciiType: 1, shortType: 2, longType: 4, rationalType: 8, undefinedType: 1}
	for length := 4; length <= 5; length++ { // so that a value of odd length comes before others
		s := scene.New(3, 3)
		s.SetMetadata(scene.Metadata{Title: strings.Repeat("t", length), Author: "Somebody"})
		var out bytes.Buffer
		if _, err := Encode(t.Context(), &out, s, Options{Background: color.White}); err != nil {
			t.Fatal(err)
		}
		file := out.Bytes()
		offsets := []uint32{order.Uint32(file[4:])}
		for i := range uint32(order.Uint16(file[offsets[0]:])) {
			e := file[offsets[0]+2+12*i:]
			if sizes[order.Uint16(e[2:])]*order.Uint32(e[4:]) > 4 {
				offsets = append(offsets, order.Uint32(e[8:]))
			}
		}
		for _, offset := range offsets {
			if offset%2 != 0 || len(offsets) < 7 {
				t.Fatalf("the offsets are %v; want seven or more, all even", offsets)
			}
		}
	}
}
