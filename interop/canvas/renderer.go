// Package canvas is a renderer for github.com/tdewolff/canvas, and converts
// paths to and from that library. Both packages are called canvas, so give one
// of them another name when you import it.
//
// [Writer] fits the library's Write and WriteFile methods. [Draw] gives a scene,
// and with it the warnings of package export. A program that draws text needs
// [RepairFace].
package canvas

import (
	"context"
	"image"
	"io"
	"math"

	tdcanvas "github.com/tdewolff/canvas"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/interop/internal/paint"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// Draw returns a canvas as a scene of the same physical size.
func Draw(c *tdcanvas.Canvas) *scene.Scene {
	r := New(c.Size())
	c.RenderTo(r)
	return r.Scene()
}

// Writer returns a writer for the format that the options name. It has no place
// for warnings: set Strict to have them as errors.
func Writer(opts export.Options) tdcanvas.Writer {
	return func(w io.Writer, c *tdcanvas.Canvas) error {
		_, err := export.Encode(context.Background(), w, Draw(c), opts)
		return err
	}
}

// A Renderer is a canvas.Renderer that records a scene. It works in millimetres
// from the bottom left. The scene keeps the first error that a call meets.
type Renderer struct {
	width, height float64
	scene         *scene.Scene
	toScene       path.Affine
	fonts         map[*tdcanvas.Font]scene.Font
	images        paint.Images
}

// New returns a renderer with a transparent page of the given size in millimetres.
func New(width, height float64) *Renderer {
	const mm = scene.Millimeter
	return &Renderer{
		width: width, height: height, scene: scene.New(width*mm, height*mm),
		toScene: path.Matrix(mm, 0, 0, -mm, 0, height*mm), fonts: map[*tdcanvas.Font]scene.Font{},
	}
}

// Scene returns what has been drawn.
func (r *Renderer) Scene() *scene.Scene { return r.scene }

// Size returns the size of the page in millimetres.
func (r *Renderer) Size() (width, height float64) { return r.width, r.height }

// RenderPath fills and strokes a path, mapped by m.
func (r *Renderer) RenderPath(p *tdcanvas.Path, style tdcanvas.Style, m tdcanvas.Matrix) {
	if p == nil {
		return
	}
	if style.HasFill() {
		r.fill(p, style.FillRule, style.Fill, m)
	}
	if !style.HasStroke() {
		return
	}
	offset, dashes := tdcanvas.ScaleDash(style.StrokeWidth, style.DashOffset, style.Dashes)
	if pen, ok := penOf(style); ok && !style.Stroke.IsPattern() {
		pen.Dashes, pen.DashOffset = dashes, offset
		shape, reach := FromCanvas(p), float64(pen.Width*max(1, pen.MiterLimit))
		r.paint(style.Stroke, affine(m), shape.Bounds().Outset(reach), func(ink scene.Paint) { r.scene.Stroke(shape, ink, pen) })
		return
	}
	// Only canvas knows the shape of its other caps and joins.
	if style.IsDashed() {
		p = p.Dash(offset, dashes...)
	}
	tolerance := tdcanvas.Tolerance / max(1, affine(m).MaxScale())
	r.fill(p.Stroke(style.StrokeWidth, style.StrokeCapper, style.StrokeJoiner, tolerance), tdcanvas.NonZero, style.Stroke, m)
}

func (r *Renderer) fill(p *tdcanvas.Path, rule tdcanvas.FillRule, with tdcanvas.Paint, m tdcanvas.Matrix) {
	if rule != tdcanvas.NonZero && (rule != tdcanvas.EvenOdd || with.IsPattern()) {
		p, rule = p.Settle(rule), tdcanvas.NonZero
	}
	if with.IsPattern() {
		with.RenderTo(r, p.Copy().Transform(m))
		return
	}
	shape, fill := FromCanvas(p), r.scene.Fill
	if rule == tdcanvas.EvenOdd {
		fill = r.scene.FillEvenOdd
	}
	r.paint(with, affine(m), shape.Bounds(), func(ink scene.Paint) { fill(shape, ink) })
}

// penOf returns the pen with a style's width, cap and join, if there is one.
func penOf(style tdcanvas.Style) (outline.Pen, bool) {
	pen := outline.Pen{Width: style.StrokeWidth}
	switch style.StrokeCapper.(type) {
	case nil, tdcanvas.ButtCapper:
	case tdcanvas.RoundCapper:
		pen.Cap = outline.RoundCap
	case tdcanvas.SquareCapper:
		pen.Cap = outline.SquareCap
	default:
		return pen, false
	}
	switch join := style.StrokeJoiner.(type) {
	case nil:
		pen.MiterLimit = 4
	case tdcanvas.RoundJoiner:
		pen.Join = outline.RoundJoin
	case tdcanvas.BevelJoiner:
		pen.Join = outline.BevelJoin
	case tdcanvas.MiterJoiner:
		pen.MiterLimit = max(join.Limit, 1)
		_, bevels := join.GapJoiner.(tdcanvas.BevelJoiner)
		return pen, bevels && pen.MiterLimit < math.Inf(1)
	default:
		return pen, false
	}
	return pen, true
}

// RenderImage draws an image, mapped by m from a space where its bottom left
// corner is the origin and a pixel is one unit.
func (r *Renderer) RenderImage(img image.Image, m tdcanvas.Matrix) {
	copied, err := r.images.Copy(img)
	if err != nil {
		r.scene.Fail("canvas.RenderImage", err)
		return
	}
	_, rows := copied.Size()
	r.scene.Image(copied, path.Matrix(1, 0, 0, -1, 0, float64(rows)).Then(affine(m)).Then(r.toScene), scene.Smooth)
}
