package cff

import (
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
)

// step encodes an operator after its operands.
func step(op int, operands ...int) (code sfnt.Data) {
	for _, v := range operands {
		code = append(code, 28).Append16(v)
	}
	if op >= 1200 {
		return append(code, opEscape, byte(op-1200))
	}
	return append(code, byte(op))
}

func indexOf(items ...sfnt.Data) index {
	d, offset := append(sfnt.Data{}.Append16(len(items)), 2).Append16(1), 1
	for _, item := range items {
		offset += len(item)
		d = d.Append16(offset)
	}
	return new(Table).index(append(d, slices.Concat(items...)...))
}

func outline(t *Table) (*path.Path, error) {
	t.privates = []private{{}}
	return t.Outline(0, Instance{Map: path.Pt, Weights: func(int) []float64 { return nil }})
}

func wantOutline(t *testing.T, table *Table, want string) {
	t.Helper()
	wanted, _ := path.Parse(want)
	if got, err := outline(table); err != nil || got.String() != wanted.String() {
		t.Errorf("got %v, %v; want %v", got, err, wanted)
	}
}

// Real fonts exercise the common operators.
func TestRareOperators(t *testing.T) {
	for want, code := range map[string]sfnt.Data{
		"M0 0c1 2 3 4 5 6c1 1 2 2 3 3z":   step(opFlex, 1, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 50),
		"M0 0c1 0 3 3 7 3c5 0 11-3 18-3z": step(opHFlex, 1, 2, 3, 4, 5, 6, 7),
		"M0 0c1 2 4 6 9 6c6 0 13 8 22-6z": step(opHFlex1, 1, 2, 3, 4, 5, 6, 7, 8, 9),
		"M0 0c2 1 4 2 6 3c2 1 4 2 11-3z":  step(opFlex1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 7),
		"M0 0c1 2 2 4 3 6c1 2 2 4-3 11z":  step(opFlex1, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 7),
		"M0 0h3.5z":                       slices.Concat(step(opDotSection), step(opDiv, 7, 2), step(opHLineTo)),
		// A width, nine stems, and so a mask of two bytes.
		"M0 0v4z": slices.Concat(step(opHStemHM, make([]int, 17)...), step(opHintMask, 1, 1), sfnt.Data{opEndChar, opEndChar}, step(opVLineTo, 4)),
	} {
		wantOutline(t, &Table{charstrings: indexOf(append(code, opEndChar))}, want)
	}
}

func TestAccentedGlyph(t *testing.T) {
	const letterA, acute, acuteID = 65, 194, 125
	glyphs := indexOf(step(opEndChar, 500, 10, 20, letterA, acute),
		append(step(opHLineTo, 3), opEndChar), append(step(opVLineTo, 7), opEndChar))
	for _, charset := range []sfnt.Data{{0, 0, 34, 0, acuteID}, {1, 0, 34, 0, 0, acuteID, 0}, {2, 0, 34, 0, 0, 0, acuteID, 0, 9}} {
		wantOutline(t, &Table{charstrings: glyphs, charset: charset}, "M0 0h3zM10 20v7z")
	}
}

func TestWorkIsBounded(t *testing.T) {
	// Each subroutine calls the next a hundred times.
	var subrs []sfnt.Data
	for i := range 9 {
		subrs = append(subrs, slices.Repeat(step(opCallGSubr, i+1-107), 100))
	}
	for _, subrs := range [][]sfnt.Data{append(subrs, step(opReturn)), {step(opCallGSubr, -107)}} {
		_, err := outline(&Table{charstrings: indexOf(step(opCallGSubr, -107)), subrs: indexOf(subrs...)})
		if err == nil || !strings.Contains(err.Error(), "without end") {
			t.Errorf("got the error %v", err)
		}
	}
}
