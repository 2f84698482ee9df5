package gonumplot_test

import (
	"context"
	"fmt"
	"io"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/interop/gonumplot"
)

func ExampleDraw() {
	p := plot.New()
	p.Title.Text = "Sine"
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 10, -1, 1
	p.Add(plotter.NewFunction(math.Sin))

	s := gonumplot.Draw(p, 4*vg.Inch, 3*vg.Inch)
	fmt.Println(s.Size())
	fmt.Println(export.Encode(context.Background(), io.Discard, s, export.Options{Format: export.EPS}))
	// Output:
	// 384 288
	// [] <nil>
}
