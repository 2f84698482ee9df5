package gonumplot

import (
	"bytes"
	"cmp"
	"image/color"
	"slices"
	"strings"
	"sync"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/casteljau/casteljau/interop/internal/paint"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

// NewMathHandler returns a text handler that sets LaTeX mathematics between dollar signs,
// as package mathtext does, among words in the plot's own fonts. Make it the default
// before the plot is created:
//
//	plot.DefaultTextHandler = gonumplot.NewMathHandler(nil, nil)
//
// Nil fonts mean font.DefaultCache, and a nil typesetter has Latin Modern Math. One made with
// the option MatchText sets letters, digits and common signs in the plot's fonts too.
//
// On a [Canvas], a mistake in a formula becomes the scene's error. On gonum's other
// canvases, labels are outlines of one colour, and one with a mistake shows its source.
func NewMathHandler(fonts *font.Cache, typesetter *mathtext.Typesetter) plottext.Handler {
	return &mathHandler{Plain: plottext.Plain{Fonts: cmp.Or(fonts, font.DefaultCache)}, typesetter: typesetter}
}

type mathHandler struct {
	plottext.Plain
	typesetter *mathtext.Typesetter
	parsed     sync.Map // from *sfnt.Font to *text.Font
	families   sync.Map // from *sfnt.Font to *text.Collection
}

func (h *mathHandler) font(source *sfnt.Font) (*text.Font, error) {
	if f, ok := h.parsed.Load(source); ok {
		return f.(*text.Font), nil
	}
	var file bytes.Buffer
	if _, err := source.WriteSourceTo(nil, &file); err != nil {
		return nil, err
	}
	f, err := text.ParseFont(file.Bytes())
	if err != nil {
		return nil, err
	}
	first, _ := h.parsed.LoadOrStore(source, f)
	return first.(*text.Font), nil
}

// family returns the bold and italic faces that go with a font, for the letters of formulas.
func (h *mathHandler) family(fnt font.Font) *text.Collection {
	own := h.Fonts.Lookup(fnt, fnt.Size).Face
	if c, ok := h.families.Load(own); ok {
		return c.(*text.Collection)
	}
	var faces []*text.Font
	for _, fnt.Weight = range []xfont.Weight{fnt.Weight, xfont.WeightBold} {
		for _, fnt.Style = range []xfont.Style{xfont.StyleNormal, xfont.StyleItalic} {
			source := cmp.Or(h.Fonts.Lookup(fnt, fnt.Size).Face, own)
			if f, err := h.font(source); err == nil { // or else the face is imitated
				faces = append(faces, f)
			}
		}
	}
	first, _ := h.families.LoadOrStore(own, text.NewCollection(text.CollectionOptions{Fonts: faces}))
	return first.(*text.Collection)
}

// A mathLine is set in points, with y down.
type mathLine struct {
	*text.Layout
	above, below vg.Length // the room that it needs beyond the font's ascent and descent
}

func (h *mathHandler) line(label string, fnt font.Font, ink color.Color) (mathLine, error) {
	f, err := h.font(h.Fonts.Lookup(fnt, fnt.Size).Face)
	if err != nil {
		return mathLine{}, err
	}
	l, err := h.typesetter.NewLayout(label, text.Style{Font: f, Collection: h.family(fnt), Size: fnt.Size.Points(), Paint: ink})
	if err != nil {
		return mathLine{}, err
	}
	extents := h.Extents(fnt)
	headroom, footroom := extents.Ascent, extents.Descent
	if strings.ContainsAny(label, `$\`) {
		// Gonum raises a label out of its box by its size less its ascent, and puts that box
		// at the edge of the page. Words seldom reach so far, but formulas do.
		raised, margin := fnt.Size-extents.Ascent, vg.Length(fnt.Size/64)
		headroom -= max(raised, 0) + margin
		footroom -= max(-raised+margin, 0)
	}
	bounds := l.InkBounds()
	return mathLine{l, max(vg.Points(-bounds.Min.Y)-headroom, 0), max(vg.Points(bounds.Max.Y)-footroom, 0)}, nil
}

// Box returns the measures of one line.
func (h *mathHandler) Box(label string, fnt font.Font) (width, height, depth vg.Length) {
	l, err := h.line(label, fnt, nil)
	if err != nil || fnt.Size == 0 {
		return h.Plain.Box(label, fnt)
	}
	extents := h.Extents(fnt)
	return vg.Points(l.Advance()), extents.Ascent + l.above, extents.Descent + l.below
}

// Draw puts lines where gonum's plain handler does, with more room for tall formulas.
func (h *mathHandler) Draw(c vg.Canvas, label string, style plottext.Style, at vg.Point) {
	if style.Font.Size == 0 {
		return
	}
	style.Handler = h
	own, ink := ownCanvas(c), paint.Color(cmp.Or[color.Color](style.Color, color.Black))
	var lines []mathLine
	for _, source := range h.Lines(label) {
		l, err := h.line(source, style.Font, ink)
		if err != nil {
			if own != nil {
				own.Scene().Fail("gonumplot: the label "+source, err)
			}
			h.Plain.Draw(c, label, style, at)
			return
		}
		lines = append(lines, l)
	}
	c.Push()
	defer c.Pop()
	c.Translate(at)
	c.Rotate(style.Rotation)
	c.SetColor(ink)
	y := vg.Length(style.Height(label)*vg.Length(style.YAlign)) - h.Extents(style.Font).Ascent
	for _, l := range slices.Backward(lines) {
		y += style.Font.Size + l.below
		upright := path.Matrix(1, 0, 0, -1, float64(float64(style.XAlign)*l.Advance()), y.Points())
		if own != nil {
			s := own.Scene()
			s.Transform(upright.Then(own.state.transform), func() { l.Draw(s, 0, 0) })
		} else if shape := l.Path().Transform(upright); !shape.Empty() {
			c.Fill(toVG(shape))
		}
		y += l.above
	}
}

// ownCanvas returns the Canvas that c is or wraps, or nil.
func ownCanvas(c vg.Canvas) *Canvas {
	switch c := c.(type) {
	case *Canvas:
		return c
	case file:
		return c.Canvas
	case draw.Canvas:
		return ownCanvas(c.Canvas)
	case *draw.Canvas:
		return ownCanvas(c.Canvas)
	}
	return nil
}

func toVG(p *path.Path) (out vg.Path) {
	points := p.Points()
	next := func() vg.Point {
		q := points[0]
		points = points[1:]
		return vg.Point{X: vg.Points(q.X), Y: vg.Points(q.Y)}
	}
	for _, verb := range p.Verbs() {
		switch verb {
		case path.Move:
			out.Move(next())
		case path.Line:
			out.Line(next())
		case path.Quad:
			out.QuadTo(next(), next())
		case path.Cubic:
			out.CubeTo(next(), next(), next())
		case path.Close:
			out.Close()
		}
	}
	return out
}
