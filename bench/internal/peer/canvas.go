package peer

import (
	"image"
	"image/color"

	"github.com/tdewolff/canvas"
	"github.com/tdewolff/canvas/renderers/rasterizer"

	"github.com/casteljau/casteljau/bench/internal/scenefile"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// Canvas is the Renderer for tdewolff/canvas.
func Canvas(page *image.RGBA, file *scenefile.File, _ int) (func() error, error) {
	// By default it removes the overlaps of each stroke, which filling does not need.
	canvas.FastStroke = true
	paths, styles := make([]canvas.Path, len(file.Shapes)), make([]canvas.Style, len(file.Shapes))
	for i, s := range file.Shapes {
		p := &paths[i]
		builder[float64]{p.MoveTo, p.LineTo, p.QuadTo, p.CubeTo, p.Close}.add(s.Path)
		styles[i] = canvasStyle(s)
	}
	r := rasterizer.FromImage(page, canvas.DPMM(1), canvas.LinearColorSpace{})
	yDown := canvas.Identity.ReflectYAbout(float64(file.Height) / 2)
	return func() error {
		clearPage(page)
		for i := range paths {
			r.RenderPath(&paths[i], styles[i], yDown)
		}
		return nil
	}, checkPlain(file)
}

func canvasStyle(s scenefile.Shape) canvas.Style {
	paint := canvas.Paint{Color: color.RGBAModel.Convert(s.Color).(color.RGBA)}
	if s.Pen == nil {
		return canvas.Style{Fill: paint, FillRule: [...]canvas.FillRule{path.NonZero: canvas.NonZero, path.EvenOdd: canvas.EvenOdd}[s.Rule]}
	}
	caps := [...]canvas.Capper{outline.ButtCap: canvas.ButtCap, outline.RoundCap: canvas.RoundCap, outline.SquareCap: canvas.SquareCap}
	joins := [...]canvas.Joiner{outline.MiterJoin: canvas.MiterJoin, outline.RoundJoin: canvas.RoundJoin, outline.BevelJoin: canvas.BevelJoin}
	return canvas.Style{Stroke: paint, StrokeWidth: s.Pen.Width, StrokeCapper: caps[s.Pen.Cap], StrokeJoiner: joins[s.Pen.Join]}
}
