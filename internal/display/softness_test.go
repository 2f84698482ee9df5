package display

import (
	"image/color"
	"testing"

	"github.com/casteljau/casteljau/path"
)

func TestARegionCutsASharpEdge(t *testing.T) {
	f := NewFilter(path.XYWH(-5, -50, 200, 200))
	blurred := f.Then(Blur{Deviation: path.Pt(4, 6)}, 0)
	r := NewRecorder(100, 100)
	r.Filter("test", f.Ending(f.Then(Offset{path.Pt(20, 0)}, blurred)), func() {
		r.Add("test", Op{Kind: Fill, Path: path.Rectangle(0, 0, 50, 50), Paint: Paint{Color: color.NRGBA{A: 0xff}}})
	})
	// The blur is cut at x = -5, and that edge moves to x = 15.
	for left, want := range map[float64]float64{14: 0, 16: 4} {
		if got := r.ops[0].Softness(path.XYWH(left, 0, 30, 30)); got != want {
			t.Errorf("from x = %g on, the softness is %g", left, got)
		}
	}
}
