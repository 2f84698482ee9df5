package svgtext

import (
	"cmp"
	"math"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/svgread/internal/typeset"
)

// Decoration returns the outline of a line, if the clusters have it. Its font
// is the owner's: the element that asks for it, or the text element if
// that one is further out.
func Decoration(b *budget.Budget, clusters []typeset.Cluster, line style.Lines) (p *path.Path, owner *typeset.Span) {
	owner = clusters[0].Span
	if owner.Style.AllLines&line == 0 {
		return nil, nil
	}
	for owner.Parent != nil && owner.Style.Decoration.Lines&line == 0 {
		owner = owner.Parent
	}
	d, p := owner.Style.LineOwner(line).Decoration, new(path.Path)
	fromContainer := owner.Style.LineOwner(line) != owner.Style
	for i := 0; i < len(clusters); {
		first, length := &clusters[i], 0.0
		for ; i < len(clusters) && (first == &clusters[i] || clusters[i].Continues); i++ {
			length += clusters[i].Width() + clusters[i].Gap
		}
		middle, thickness := linePosition(owner.Face, line, first.Upright)
		if size := owner.Face.Size; fromContainer && line == style.Underline && !first.Upright {
			// A container has no font to go by. Browsers take a tenth of an em, half of that below the baseline.
			middle, thickness = float64(size/10), float64(size/10)
		}
		thickness = cmp.Or(document.Limited(d.Thickness.Of(owner.Style.Text.Size)), thickness)
		p.Append(LineShape(b, d.Style, length, thickness).Transform(path.Translate(0, middle).Then(first.Frame())))
	}
	return p, owner
}

// linePosition returns how far below a cluster's origin the middle of a line is.
func linePosition(face *typeset.Face, line style.Lines, upright bool) (middle, thickness float64) {
	m := face.Metrics
	middle, thickness = m.UnderlinePosition, m.UnderlineThickness
	switch line {
	case style.Overline:
		middle = -m.Ascent
	case style.LineThrough:
		middle = -m.StrikePosition
	}
	if upright { // whose origin is on the centre line
		middle += float64((m.Ascent - m.Descent) / 2)
	}
	return float64(middle * face.Size), float64(thickness * face.Size)
}

// LineShape returns the outline of a line along the x axis.
func LineShape(b *budget.Budget, kind style.Keyword, length, thickness float64) *path.Path {
	half := float64(thickness / 2)
	switch {
	case length <= 0 || thickness <= 0:
		return nil
	case kind == "":
		return path.Rectangle(0, -half, length, thickness)
	case kind == "double":
		p := path.Rectangle(0, -half, length, thickness)
		p.Append(path.Rectangle(0, thickness+half, length, thickness))
		return p
	}
	period := 4 * thickness
	if kind == "dotted" {
		period = 2 * thickness
	}
	count := max(fp.Int(math.Round(length/period)), 1)
	const mostPoints = 25
	if !b.Spend(budget.Points, mostPoints*int64(count)) {
		return nil
	}
	step := length / float64(count)
	p := new(path.Path)
	for i := range count {
		x := float64(float64(i) * step)
		switch kind {
		case "dotted":
			p.Append(path.Circle(x+half, 0, half))
		case "dashed":
			p.Append(path.Rectangle(x, -half, float64(step*0.6), thickness))
		default:
			p.Append(wave().Transform(path.Matrix(step, 0, 0, thickness, x, 0)))
		}
	}
	return p
}

// wave returns one period of a wavy line that is one unit thick.
func wave() *path.Path {
	p := new(path.Path)
	p.MoveTo(0, -0.5)
	p.CubicTo(0.5, -3, 0.5, 2, 1, -0.5)
	p.LineTo(1, 0.5)
	p.CubicTo(0.5, 3, 0.5, -2, 0, 0.5)
	p.Close()
	return p
}
