package main

import (
	"fmt"

	"github.com/casteljau/casteljau/annotate"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

// recurrence labels de Casteljau's construction as a paper would.
func recurrence() (*scene.Scene, error) {
	const t = 0.4
	cubic := bezier.Curve{{X: 90, Y: 370}, {X: 190, Y: 70}, {X: 590, Y: 50}, {X: 730, Y: 370}}
	curve, err := cubic.Path(tolerance)
	if err != nil {
		return nil, err
	}
	s, middle := page(470), path.Pt(400, 290)
	style := text.Style{Size: 20, Paint: ink, Anchor: text.Center, VerticalAnchor: text.Middle}
	s.Stroke(curve, ink, pen(2.5))
	for r, points := range cubic.Scheme(t) {
		colour := []hue{grey, blue, teal, rose}[r]
		for i, p := range points {
			if i > 0 {
				leg := path.Polyline(points[i-1], p).Measure()
				annotate.Arrow(s, leg.Slice(0, leg.Length()-5), colour, pen(1.3), annotate.Heads{End: annotate.BarbedHead, Size: 12})
			}
			at := p.Add(p.Sub(middle).Unit().Mul([]float64{26, 26, 24, 26}[r]))
			style.Paint = colour.mix(ink, 1, 4)
			mathtext.Draw(s, fmt.Sprintf(`$\mathbf{b}_%d^%d$`, i, r), at.X, at.Y, style)
		}
		annotate.Markers(s, points, annotate.MarkerStyle{Size: 8, Fill: colour.pale(), Edge: colour, EdgeWidth: 1.5})
	}
	style.Paint = ink
	point, err := mathtext.NewLayout(`The curve at $t = \frac{2}{5}$ is $\sum_{i=0}^3 \binom{3}{i} t^i (1-t)^{3-i}\,\mathbf{b}_i^0$`, style)
	if err != nil {
		return nil, err
	}
	annotate.Callout(s, point, path.Pt(420, 310), cubic.At(t).Add(path.Pt(0, 6)),
		annotate.BoxStyle{Fill: rose.pale(), Edge: rose, Padding: 9, Radius: 6, Head: annotate.TriangleHead})
	mathtext.Draw(s, `$$\mathbf{b}_i^r = (1-t)\,\mathbf{b}_i^{r-1} + t\,\mathbf{b}_{i+1}^{r-1}, \qquad
		\left\{\begin{array}{l} r = 1, \dots, n \\ i = 0, \dots, n-r \end{array}\right.$$`, 400, 425, style)
	return s, nil
}
