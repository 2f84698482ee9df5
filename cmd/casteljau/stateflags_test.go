package main

import (
	"image/color"
	"strings"
	"testing"
)

func TestStateFlags(t *testing.T) {
	inFolder(t, map[string]string{"a.svg": `<svg width="1" height="1"><style>@media (prefers-color-scheme:dark){rect{fill:#fff}}</style>
		<rect width="1" height="1"><set attributeName="fill" to="red" begin="1s"/></rect></svg>`})
	for flags, want := range map[string]color.Color{
		"":                                      color.RGBA{R: 0xff, A: 0xff},
		"--animation start":                     color.Black,
		"--animation start --color-scheme dark": color.White,
	} {
		m, _ := renderedPicture(t, "a.svg --strict "+flags)
		if got := m.At(0, 0); color.RGBAModel.Convert(got) != color.RGBAModel.Convert(want) {
			t.Errorf("%q gives %v, want %v", flags, got, want)
		}
	}
	if status, _, messages := renderLine("a.svg -o - --color-scheme dim"); status != statusUsage || !strings.Contains(messages, "light or dark") {
		t.Errorf("a wrong scheme gives status %d: %s", status, messages)
	}
}
