package smil

import (
	"cmp"
	"math"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// motionPath returns the path that an animateMotion follows, which is empty if it goes by values.
func (a animation) motionPath() *path.Path {
	data := a.Attr("path")
	for child := range a.Elements() {
		if target := a.Doc.ByID(strings.TrimPrefix(child.Href(), "#")); child.Name == "mpath" && target != nil {
			data = target.Attr("d")
		}
	}
	const measuringSteps = 50
	if a.Name != "animateMotion" || !a.budget.Spend(budget.Steps, measuringSteps*int64(len(data))) {
		return nil
	}
	p, _ := path.Parse(data) // as far as it is valid
	return p
}

// onPath returns the place and the direction that a has reached along a path.
func (a animation) onPath(p *path.Path) (at, direction path.Point) {
	share := a.progress
	if points := a.list("keyPoints"); len(points) > 1 {
		share, _ = svgvalue.Number(points[a.pick(points)])
	}
	measure := p.Measure()
	return measure.At(share * measure.Length())
}

// alongPath returns the place on the motion path, and whether there is such a path.
func (a animation) alongPath() (string, bool) {
	p := a.motionPath()
	if p.Empty() {
		return "", false
	}
	at, _ := a.onPath(p)
	if a.Attr("accumulate") == "sum" {
		at = at.Add(p.Points()[len(p.Points())-1].Mul(a.repeats))
	}
	return format(at.X) + " " + format(at.Y), true
}

// rotation returns the transform that the rotate attribute adds to a motion.
func (a animation) rotation() string {
	rotate := a.Attr("rotate")
	degrees, _ := svgvalue.Number(rotate)
	if strings.HasPrefix(rotate, "auto") {
		p := a.motionPath()
		if p.Empty() {
			values, _ := a.values()
			p, _ = path.Parse("M" + cmp.Or(a.Attr("from"), "0 0") + " " + strings.Join(values, " "))
		}
		_, direction := a.onPath(p)
		if rotate == "auto-reverse" {
			direction = direction.Mul(-1)
		}
		degrees = fp.Atan2(direction.Y, direction.X) * 180 / math.Pi
	}
	return " rotate(" + format(degrees) + ")"
}
