package main

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"golang.org/x/image/tiff"
)

const thinSVG = `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">` +
	`<rect y="14.6" width="16" height=".2"/><text y="12" font-size="13" font-family="Go">W</text></svg>`

func TestRenderDropoutControlKeepsAHairlineInABilevelTIFF(t *testing.T) {
	inFolder(t, map[string]string{"thin.svg": thinSVG})
	for flag, want := range map[string]uint32{"": 0xffff, "--dropout-control": 0} {
		status, _, messages := renderLine("thin.svg -o o.tif --color-space bilevel " + flag)
		data, _ := os.ReadFile("o.tif")
		m, err := tiff.Decode(bytes.NewReader(data))
		if status != 0 || err != nil {
			t.Fatal(messages, err)
		}
		if got, _, _, _ := m.At(8, 14).RGBA(); got != want {
			t.Errorf("with %q the line is %#x", flag, got)
		}
	}
}

func TestRenderLCDAndGamma(t *testing.T) {
	inFolder(t, map[string]string{"thin.svg": thinSVG})
	// The first column holds the left edge of the letter.
	light := func(flags string) (red, blue uint32) {
		m, _ := renderedPicture(t, "thin.svg -b white "+flags)
		for y := range 13 {
			r, _, b, _ := m.At(0, y).RGBA()
			red, blue = red+r, blue+b
		}
		return red, blue
	}
	plain, _ := light("")
	red, blue := light("--lcd rgb")
	swappedRed, swappedBlue := light("--lcd bgr")
	linear, _ := light("--text-gamma linear")
	darker, _ := light("--text-gamma 0.5")
	if red <= blue || swappedRed != blue || swappedBlue != red || linear <= plain || darker >= plain {
		t.Error(plain, red, blue, swappedRed, swappedBlue, linear, darker)
	}
	for flags, want := range map[string]string{"--lcd grb": "the orders are", "--text-gamma -1": "a positive number",
		"--text-gamma 9": "from 0.25 to 4", "--dropout-control --antialias exact": "exclude each other"} {
		if status, _, messages := renderLine("thin.svg -o o.png " + flags); status != statusUsage || !strings.Contains(messages, want) {
			t.Errorf("%s gives %d and %q", flags, status, messages)
		}
	}
	if status, _, messages := renderLine("thin.svg -o o.tif --color-space cmyk --lcd rgb"); status != 0 || !strings.Contains(messages, "not used in CMYK") {
		t.Errorf("CMYK gives %d and %q", status, messages)
	}
}
