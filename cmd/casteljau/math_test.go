package main

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
)

func mathLine(line, input string) (status int, out *bytes.Buffer, messages string) {
	var stdout, stderr bytes.Buffer
	status = run(strings.Fields("math --no-system-fonts "+line), streams{strings.NewReader(input), &stdout, &stderr})
	return status, &stdout, stderr.String()
}

func TestMathFitsThePageToTheFormula(t *testing.T) {
	const block = `\rule{2em}{1em}`
	for line, want := range map[string]image.Point{
		"--size 40 -- " + block:                   {88, 48},
		"--size 40 --margin 0":                    {80, 40},
		"--size 12pt --dpi 192 --margin 3":        {70, 38},
		"--size 10 --dpi 300 --margin 0 " + block: {20, 10},
	} {
		status, out, messages := mathLine("-o - --color red -b white "+line, "\uFEFF"+block+"\r\n")
		m, err := png.Decode(out)
		if status != 0 || err != nil {
			t.Fatalf("%s: status %d, %v: %s", line, status, err, messages)
		}
		if got := color.NRGBAModel.Convert(m.At(want.X/2, want.Y/2)); m.Bounds().Size() != want || got != (color.NRGBA{R: 255, A: 255}) {
			t.Errorf("%s: the size is %v and the ink %v, want %v", line, m.Bounds().Size(), got, want)
		}
	}
}

func TestMathWritesEveryFormat(t *testing.T) {
	inFolder(t, nil)
	for _, format := range formatNames() {
		status, _, messages := mathLine(`--strict -b white -o f.`+format+` -- -\frac{x}{2}`, "")
		if data, err := os.ReadFile("f." + format); status != 0 || err != nil || len(data) == 0 {
			t.Errorf("%s: status %d, %v: %s", format, status, err, messages)
		}
	}
}

func TestMathComplains(t *testing.T) {
	inFolder(t, map[string]string{"mono.ttf": string(gomono.TTF)})
	for _, test := range []struct {
		line, want string
		status     int
	}{
		{`-o f.png x+\foo`, `casteljau: \foo at character 3 is not a known command`, statusFailure},
		{`-o f.png $x$`, `$ at character 1 cannot stand within a formula`, statusFailure},
		{`-o f.png \quad`, "draws nothing", statusFailure},
		{`-o f.png --size 1e6 x`, "pixels, which is more than", statusFailure},
		{`-o f.png --font mono.ttf x`, "--font: the font GoMono has no MATH table", statusFailure},
		{`-o f.png --font none.otf x`, "none.otf", statusFailure},
		{"-o f.png --strict \u0e01", "no font has a glyph", statusFailure},
		{"-o - \u0e01", "warning: no font has a glyph", 0},
		{`-o f.png a + b`, "single quotes", statusUsage},
		{`x`, "needs -o", statusUsage},
		{`-o . x`, "is a folder", statusUsage},
		{`-o f.tex x`, "gives no format", statusUsage},
		{`-o f.png --size 0 x`, "--size 0", statusUsage},
		{`-o f.png --dpi 0 x`, "--dpi", statusUsage},
		{`-o f.png --color blurple x`, "--color blurple", statusUsage},
	} {
		status, _, messages := mathLine(test.line, "")
		if _, err := os.Stat("f.png"); status != test.status || !strings.Contains(messages, test.want) || err == nil {
			t.Errorf("%s: status %d, message %q, file written: %t", test.line, status, messages, err == nil)
		}
	}
}
