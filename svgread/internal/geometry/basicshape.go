package geometry

import (
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A shapeReader parses a basic shape of CSS in a box whose corner is the origin.
type shapeReader struct {
	document.Element
	valid bool
}

// BasicShape returns the outline of a clip-path such as "circle(40%)" in a box, mapped by m,
// and whether it is valid.
func BasicShape(e document.Element, value string, box path.Rect, m path.Affine) (*path.Path, path.FillRule, bool) {
	r := shapeReader{e, true}
	r.PercentBase = document.SizeOf(box)
	name, arguments, _, _ := svgvalue.CutFunction(value)
	first, rest, _ := svgvalue.Cut(arguments, ",")
	rule, hasRule := style.ParseFillRule(first)
	if hasRule {
		arguments = rest
	}
	var p *path.Path
	switch name {
	case "":
		p = path.Rect{Max: r.PercentBase}.Path()
	case "circle", "ellipse":
		p = r.ellipse(name == "circle", svgvalue.Fields(strings.ToLower(arguments)))
	case "polygon":
		p = r.polygon(arguments)
	case "path":
		p = PathData(e, svgvalue.Unquote(arguments))
	default:
		p = r.rectangle(name, svgvalue.Fields(strings.ToLower(strings.ReplaceAll(arguments, "/", " / "))))
	}
	p = p.Transform(path.Translate(box.Min.X, box.Min.Y).Then(m))
	return p, rule, r.valid && p.Err() == nil
}

func (r *shapeReader) measure(word string, whole float64) float64 {
	l, ok := r.Units().Length(word)
	r.valid = r.valid && ok
	return document.Limited(l.Of(whole))
}

func cutWord(words []string, word string) (before, after []string) {
	if i := slices.Index(words, word); i >= 0 {
		return words[:i], words[i+1:]
	}
	return words, nil
}

func (r *shapeReader) ellipse(circle bool, words []string) *path.Path {
	radii, position := cutWord(words, "at")
	if position == nil {
		position = []string{"center"}
	}
	x, y, ok := r.Units().Position(position)
	at := path.Pt(x.Of(r.PercentBase.X), y.Of(r.PercentBase.Y))
	across := []float64{math.Abs(at.X), math.Abs(r.PercentBase.X - at.X)}
	down := []float64{math.Abs(at.Y), math.Abs(r.PercentBase.Y - at.Y)}
	radius := func(i int, sides []float64, whole float64) float64 {
		switch {
		case i >= len(radii) || radii[i] == "closest-side":
			return slices.Min(sides)
		case radii[i] == "farthest-side":
			return slices.Max(sides)
		}
		return r.measure(radii[i], whole)
	}
	if circle {
		r.valid = ok && len(radii) <= 1
		return path.Circle(at.X, at.Y, radius(0, append(across, down...), document.Diagonal(r.PercentBase)))
	}
	r.valid = ok && (len(radii) == 0 || len(radii) == 2)
	return path.Ellipse(at.X, at.Y, radius(0, across, r.PercentBase.X), radius(1, down, r.PercentBase.Y))
}

func (r *shapeReader) polygon(arguments string) *path.Path {
	p := new(path.Path)
	for item := range svgvalue.Items(arguments) {
		if x, y := svgvalue.CutField(item); r.Docs.Budget.Spend(budget.Points, 1) {
			p.LineTo(r.measure(x, r.PercentBase.X), r.measure(y, r.PercentBase.Y))
		}
	}
	p.Close()
	return p
}

// fourSides spreads one to four values over the sides or corners of a box.
func (r *shapeReader) fourSides(words []string) [4]string {
	if len(words) < 1 || len(words) > 4 {
		r.valid = false
		return [4]string{}
	}
	from := [...][4]int{{0, 0, 0, 0}, {0, 1, 0, 1}, {0, 1, 2, 1}, {0, 1, 2, 3}}[len(words)-1]
	return [4]string{words[from[0]], words[from[1]], words[from[2]], words[from[3]]}
}

// rectangle parses the arguments of inset, rect or xywh.
func (r *shapeReader) rectangle(name string, words []string) *path.Path {
	words, radii := cutWord(words, "round")
	sides := r.fourSides(words)
	width, height := r.PercentBase.X, r.PercentBase.Y
	var box path.Rect
	switch name {
	case "xywh":
		box.Min = path.Pt(r.measure(sides[0], width), r.measure(sides[1], height))
		box.Max = box.Min.Add(path.Pt(r.measure(sides[2], width), r.measure(sides[3], height)))
	default:
		for i, edge := range [4]string{"0", "100%", "100%", "0"} {
			if name == "rect" && sides[i] == "auto" {
				sides[i] = edge
			}
		}
		box.Min = path.Pt(r.measure(sides[3], width), r.measure(sides[0], height))
		if box.Max = path.Pt(r.measure(sides[1], width), r.measure(sides[2], height)); name == "inset" {
			box.Max = r.PercentBase.Sub(box.Max)
		}
	}
	switch {
	case box.Empty():
		return nil
	case radii == nil:
		return box.Path()
	}
	return roundedBox(box, r.cornerRadii(radii))
}

// cornerRadii parses a border-radius, clockwise from the top left.
func (r *shapeReader) cornerRadii(words []string) (radii [4]path.Point) {
	across, down := cutWord(words, "/")
	if down == nil {
		down = across
	}
	xs, ys := r.fourSides(across), r.fourSides(down)
	for i := range radii {
		radii[i] = path.Pt(r.measure(xs[i], r.PercentBase.X), r.measure(ys[i], r.PercentBase.Y))
	}
	return radii
}

func roundedBox(box path.Rect, radii [4]path.Point) *path.Path {
	// Radii that do not fit shrink together.
	shrink := min(1, box.Dx()/max(radii[0].X+radii[1].X, radii[2].X+radii[3].X),
		box.Dy()/max(radii[0].Y+radii[3].Y, radii[1].Y+radii[2].Y))
	p := new(path.Path)
	for i, corner := range [4]path.Point{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}} {
		r := radii[i].Mul(shrink)
		inward := box.Min.Lerp(box.Max, 0.5).Sub(corner)
		p.Arc(corner.X+math.Copysign(r.X, inward.X), corner.Y+math.Copysign(r.Y, inward.Y), r.X, r.Y,
			float64(float64(i+2)*(math.Pi/2)), math.Pi/2)
	}
	p.Close()
	return p
}
