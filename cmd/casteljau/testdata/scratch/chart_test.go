// Package chart is a user's package, which the tests of "casteljau golden" copy and edit.
package chart

import (
	"image"
	"image/color"
	"testing"

	"github.com/casteljau/casteljau/golden"
)

const shade = 100

func chart(level uint8) image.Image {
	m := image.NewGray(image.Rect(0, 0, 20, 10))
	m.SetGray(5, 6, color.Gray{Y: level})
	return m
}

func TestChart(t *testing.T) {
	t.Chdir("..")
	golden.Assert(t, chart(shade))
	golden.AssertWith(t, chart(0), golden.Options{Name: "empty"})
}

func TestKinds(t *testing.T) {
	for _, kind := range []string{"bar chart", "<b>x</b>"} {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			golden.Assert(t, chart(shade))
		})
	}
}

func TestSlow(t *testing.T) {
	if !testing.Short() {
		golden.Assert(t, chart(0))
	}
}
