// Hpgl is a back end for pen plotters. It turns an SVG file into HP-GL/2:
//
//	go run ./examples/hpgl < drawing.svg > drawing.plt
//
// It draws lines and fills polygons. Text, dashes, patterns and clips reach it as those.
package main

import (
	"bufio"
	"context"
	"fmt"
	"image/color"
	"io"
	"log"
	"math"
	"os"

	"github.com/casteljau/casteljau/export/backend"
	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

// step is the plotter's unit.
const step = scene.Millimeter / 40

func main() {
	s, warnings, err := svgread.Read(context.Background(), os.Stdin, svgread.Options{})
	if err != nil {
		log.Fatal(err)
	}
	more, err := plot(context.Background(), os.Stdout, s)
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range append(warnings, more...) {
		log.Print(w)
	}
}

func plot(ctx context.Context, w io.Writer, s *scene.Scene) ([]scene.Warning, error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	width, height := s.Size()
	p := &plotter{out: bufio.NewWriter(w), fail: fail, toPlotter: path.Matrix(1/step, 0, 0, -1/step, 0, height/step)}
	fmt.Fprintf(p.out, "IN;NP2;TR0;IW0,0,%.0f,%.0f;\n", width/step, height/step)
	warnings, err := backend.Draw(ctx, p, s, backend.Options{Tolerance: step / 2})
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	if err != nil {
		return warnings, err
	}
	fmt.Fprintln(p.out, "PU;SP0;")
	return warnings, p.out.Flush()
}

// A plotter is a backend.Backend and a backend.Stroker.
type plotter struct {
	out       *bufio.Writer
	fail      func(error)
	toPlotter path.Affine // whose y points up
}

func (p *plotter) Fill(shape *path.Path, rule path.FillRule, c color.NRGBA) {
	p.selectPen(c)
	p.trace(shape.Transform(p.toPlotter), true)
	if rule == path.EvenOdd {
		fmt.Fprintln(p.out, "PM2;FP0;")
	} else {
		fmt.Fprintln(p.out, "PM2;FP1;")
	}
}

func (p *plotter) Stroke(line *path.Path, paint scene.Paint, pen outline.Pen, m path.Affine) bool {
	a, b, c, d, _, _ := m.Coefficients()
	scale := m.MaxScale()
	staysRound := math.Abs(float64(a*d)-float64(b*c)) > 0.999*scale*scale
	if pen.Dashes != nil || !staysRound {
		return false // it comes back as its dashes, or as an outline to fill
	}
	caps := map[outline.Cap]int{outline.ButtCap: 1, outline.SquareCap: 2, outline.RoundCap: 4}
	joins := map[outline.Join]int{outline.MiterJoin: 2, outline.RoundJoin: 4, outline.BevelJoin: 5}
	p.selectPen(color.NRGBAModel.Convert(paint).(color.NRGBA))
	fmt.Fprintf(p.out, "PW%.3f;", pen.Width*scale/scene.Millimeter)
	fmt.Fprintf(p.out, "LA1,%d,2,%d,3,%g;", caps[pen.Cap], joins[pen.Join], pen.MiterLimit)
	p.trace(line.Transform(m.Then(p.toPlotter)), false)
	fmt.Fprintln(p.out)
	return true
}

// selectPen takes the colour that c has on white paper, as ink is not translucent.
func (p *plotter) selectPen(c color.NRGBA) {
	if c.R&c.G&c.B == 0xff {
		fmt.Fprint(p.out, "SP0;") // no pen, or white on a printer
		return
	}
	onWhite := func(v uint8) int { return 255 - (255-int(v))*int(c.A)/255 }
	fmt.Fprintf(p.out, "PC1,%d,%d,%d;SP1;", onWhite(c.R), onWhite(c.G), onWhite(c.B))
}

// trace moves the pen along a path, or else enters the path as a polygon.
func (p *plotter) trace(curves *path.Path, polygon bool) {
	lines, err := flatten.Path(curves, 0.5)
	if err != nil {
		p.fail(err)
		return
	}
	first := true
	for segment := range lines.Segments() {
		to := segment.End()
		switch {
		case segment.Verb != path.Move:
			fmt.Fprintf(p.out, "PD%.0f,%.0f;", to.X, to.Y)
		case !polygon:
			fmt.Fprintf(p.out, "PU%.0f,%.0f;", to.X, to.Y)
		case first:
			fmt.Fprintf(p.out, "PU%.0f,%.0f;PM0;", to.X, to.Y)
		default:
			fmt.Fprintf(p.out, "PM1;PU%.0f,%.0f;", to.X, to.Y)
		}
		first = false
	}
}
