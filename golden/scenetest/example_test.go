package scenetest_test

import (
	"image/color"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/golden/scenetest"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func ExampleAssert() {
	// In a file that ends in _test.go, this is func TestDot(t *testing.T).
	_ = func(t *testing.T) {
		s := scene.New(100, 100)
		s.Fill(path.Circle(50, 50, 40), color.Black)
		// testdata/golden/TestDot.png, TestDot.svg and TestDot.eps
		scenetest.Assert(t, s, export.SVG, export.EPS, export.PDF)
	}
}
