package peer

import (
	"image"

	"github.com/fogleman/gg"

	"github.com/casteljau/casteljau/bench/internal/scenefile"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// GG is the Renderer for fogleman/gg. It has no miter joins, and bevels them.
func GG(page *image.RGBA, file *scenefile.File, _ int) (func() error, error) {
	c := gg.NewContextForRGBA(page)
	b := builder[float64]{c.MoveTo, c.LineTo, c.QuadraticTo, c.CubicTo, c.ClosePath}
	caps := [...]gg.LineCap{outline.ButtCap: gg.LineCapButt, outline.RoundCap: gg.LineCapRound, outline.SquareCap: gg.LineCapSquare}
	joins := [...]gg.LineJoin{outline.MiterJoin: gg.LineJoinBevel, outline.RoundJoin: gg.LineJoinRound, outline.BevelJoin: gg.LineJoinBevel}
	rules := [...]gg.FillRule{path.NonZero: gg.FillRuleWinding, path.EvenOdd: gg.FillRuleEvenOdd}
	return func() error {
		clearPage(page)
		for _, s := range file.Shapes {
			b.add(s.Path)
			c.SetColor(s.Color)
			if s.Pen == nil {
				c.SetFillRule(rules[s.Rule])
				c.Fill()
				continue
			}
			c.SetLineWidth(s.Pen.Width)
			c.SetLineCap(caps[s.Pen.Cap])
			c.SetLineJoin(joins[s.Pen.Join])
			c.Stroke()
		}
		return nil
	}, checkPlain(file)
}
