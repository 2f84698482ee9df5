package gonumplot

import (
	"errors"
	"fmt"
	"image"
	"image/color"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/casteljau/casteljau/interop/internal/glyphs"
	"github.com/casteljau/casteljau/interop/internal/paint"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A Canvas is a vg.CanvasSizer that records a scene. Its origin is at the
// bottom left. The scene keeps the first error that a call meets.
type Canvas struct {
	width, height vg.Length
	scene         *scene.Scene
	state         state
	saved         []state
	cells         []cell // not yet in the scene
	fonts         map[*sfnt.Font]scene.Font
	images        paint.Images
}

// A state is what Push saves.
type state struct {
	transform path.Affine // from points to the scene
	color     color.NRGBA
	pen       outline.Pen
}

// New returns a transparent canvas of the given size.
func New(width, height vg.Length) *Canvas {
	w, h := float64(width.Points()*scene.Point), float64(height.Points()*scene.Point)
	c := &Canvas{width: width, height: height, scene: scene.New(w, h), fonts: map[*sfnt.Font]scene.Font{}}
	c.state.transform = path.Matrix(scene.Point, 0, 0, -scene.Point, 0, h)
	c.state.pen.MiterLimit = 10 // as in gonum's own PDF and EPS
	vg.Initialize(c)
	return c
}

// Scene returns what has been drawn. Call it again after drawing more.
func (c *Canvas) Scene() *scene.Scene {
	drawCells(c.scene, c.cells)
	c.cells = c.cells[:0]
	return c.scene
}

// Size returns the size of the canvas.
func (c *Canvas) Size() (width, height vg.Length) { return c.width, c.height }

// SetLineWidth sets the width of lines. They are not drawn unless it is positive.
func (c *Canvas) SetLineWidth(width vg.Length) { c.state.pen.Width = width.Points() }

// SetLineDash sets the lengths of dashes and gaps, and how far into them a line starts.
func (c *Canvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	dashes := make([]float64, len(pattern))
	for i, length := range pattern {
		dashes[i] = length.Points()
	}
	c.state.pen.Dashes, c.state.pen.DashOffset = dashes, offset.Points()
}

// SetColor sets the colour of fills, lines and text. Nil is black.
func (c *Canvas) SetColor(ink color.Color) {
	if ink == nil {
		ink = color.Black
	}
	c.state.color = paint.Color(ink)
}

// Rotate turns what is drawn from now on anticlockwise, in radians.
func (c *Canvas) Rotate(angle float64) { c.transform(path.Rotate(angle)) }

// Translate moves what is drawn from now on.
func (c *Canvas) Translate(by vg.Point) { c.transform(path.Translate(by.X.Points(), by.Y.Points())) }

// Scale scales what is drawn from now on, line widths included.
func (c *Canvas) Scale(x, y float64) { c.transform(path.Scale(x, y)) }

func (c *Canvas) transform(m path.Affine) { c.state.transform = m.Then(c.state.transform) }

// Push saves the transform, colour, line width and dashes.
func (c *Canvas) Push() { c.saved = append(c.saved, c.state) }

// Pop restores what the matching Push saved.
func (c *Canvas) Pop() {
	if n := len(c.saved); n > 0 {
		c.state, c.saved = c.saved[n-1], c.saved[:n-1]
	} else {
		c.scene.Fail("gonumplot.Pop", errors.New("there is no Push to match"))
	}
}

// Stroke draws a line along p, with butt caps and miter joins.
func (c *Canvas) Stroke(p vg.Path) {
	if c.state.pen.Width <= 0 {
		return
	}
	s := c.Scene()
	s.Transform(c.state.transform, func() { s.Stroke(c.path("gonumplot.Stroke", p), c.state.color, c.state.pen) })
}

// Fill paints the inside of p by the non-zero rule.
func (c *Canvas) Fill(p vg.Path) {
	shape := c.path("gonumplot.Fill", p).Transform(c.state.transform)
	if area, ok := asRectangle(shape); ok && c.state.color.A == 0xff {
		c.cells = append(c.cells, cell{area, c.state.color})
	} else {
		c.Scene().Fill(shape, c.state.color)
	}
}

// FillString draws text whose baseline starts at a point. Glyphs lie where
// gonum measures them: one for each character, kerned but not shaped.
func (c *Canvas) FillString(face font.Face, at vg.Point, text string) {
	const call = "gonumplot.FillString"
	s, source := c.Scene(), face.Face
	if face.Font.Size == 0 {
		return
	}
	if source == nil {
		s.Fail(call, errors.New("the face has no font"))
		return
	}
	if _, known := c.fonts[source]; !known {
		c.fonts[source] = glyphs.FromSFNT(source)
	}
	run := scene.GlyphRun{Font: c.fonts[source], Size: face.Font.Size.Points(), Text: text}
	em := fixed.Int26_6(source.UnitsPerEm())
	var buffer sfnt.Buffer
	var previous sfnt.GlyphIndex
	x := 0.0
	for i, r := range text {
		index, _ := source.GlyphIndex(&buffer, r) // .notdef if there is none, which the scene reports
		if kern, err := source.Kern(&buffer, previous, index, em, xfont.HintingNone); i > 0 && err == nil {
			x += float64(kern) / float64(em)
		}
		run.Glyphs = append(run.Glyphs, scene.Glyph{ID: uint32(index), At: path.Pt(x*run.Size, 0), Text: string(r)})
		x, previous = x+run.Font.Advance(uint32(index)), index
	}
	upright := path.Matrix(1, 0, 0, -1, at.X.Points(), at.Y.Points())
	s.Transform(upright.Then(c.state.transform), func() { s.Glyphs(run, c.state.color) })
}

// DrawImage draws an image stretched to a rectangle. One that is enlarged
// threefold or more is taken for data, and its pixels stay squares.
func (c *Canvas) DrawImage(area vg.Rectangle, img image.Image) {
	s := c.Scene()
	copied, err := c.images.Copy(img)
	if err != nil {
		s.Fail("gonumplot.DrawImage", err)
		return
	}
	columns, rows := copied.Size()
	size := area.Size()
	m := path.Matrix(size.X.Points()/float64(columns), 0, 0, -size.Y.Points()/float64(rows),
		area.Min.X.Points(), area.Max.Y.Points()).Then(c.state.transform)
	if cells, ok := asCells(img, m); ok {
		c.cells = cells
		return
	}
	sampling := scene.Smooth
	if m.MaxScale() >= dataScale {
		sampling = scene.Nearest
	}
	s.Image(copied, m, sampling)
}

func (c *Canvas) path(call string, components vg.Path) *path.Path {
	p := new(path.Path)
	for _, step := range components {
		x, y, controls := step.Pos.X.Points(), step.Pos.Y.Points(), step.Control
		switch {
		case step.Type == vg.MoveComp:
			p.MoveTo(x, y)
		case step.Type == vg.LineComp:
			p.LineTo(x, y)
		case step.Type == vg.ArcComp:
			p.Arc(x, y, step.Radius.Points(), step.Radius.Points(), step.Start, step.Angle)
		case step.Type == vg.CurveComp && len(controls) == 1:
			p.QuadTo(controls[0].X.Points(), controls[0].Y.Points(), x, y)
		case step.Type == vg.CurveComp && len(controls) == 2:
			p.CubicTo(controls[0].X.Points(), controls[0].Y.Points(), controls[1].X.Points(), controls[1].Y.Points(), x, y)
		case step.Type == vg.CloseComp:
			p.Close()
		default:
			c.scene.Fail(call, fmt.Errorf("a path component has the type %d and %d control points", step.Type, len(controls)))
		}
	}
	return p
}
