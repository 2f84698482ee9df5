package text

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// Along returns the text bent along p, with its anchor at a distance from p's
// start; the style's Angle no longer applies. The result lies in p's coordinates,
// so draw it at (0, 0).
//
// Text stands on the left of p's direction, as on a line drawn rightward. It
// runs on round a closed path, and straight on past the ends of an open one.
func (l *Layout) Along(p *path.Path, distance float64) (*Layout, error) {
	t := textPath{Measure: p.Measure(), start: distance}
	err := p.Err()
	switch {
	case err != nil:
	case !(math.Abs(distance) <= maxLength):
		err = fmt.Errorf("the distance %g is out of range", distance)
	case !(t.Length() > 0 && t.Length() <= maxLength):
		err = errors.New("the path has no length, or too much")
	}
	if err != nil {
		return nil, fmt.Errorf("text.Layout.Along: %w", err)
	}
	verbs := p.Verbs()
	t.loops = verbs[len(verbs)-1] == path.Close && !slices.Contains(verbs[1:], path.Move)
	return l.block.layout(t).withRows(), nil
}

// A textPath is the placement on which x is a distance along a path, and y one across it.
type textPath struct {
	*path.Measure
	start float64
	loops bool
}

// at returns the point and the tangent of the path for an x. Unlike SVG, which leaves out
// what lies beyond the ends, it goes round a loop or straight on.
func (t textPath) at(x float64) (point, tangent path.Point) {
	distance := t.start + x
	if t.loops {
		distance -= float64(math.Floor(distance/t.Length()) * t.Length())
	}
	point, tangent = t.At(distance)
	beyond := distance - fp.Clamp(distance, 0, t.Length())
	return point.Add(tangent.Mul(beyond)), tangent
}

func (t textPath) place(pen path.Point, advance float64) (path.Point, float64) {
	point, tangent := t.at(pen.X + float64(advance/2))
	return shaping.OnPath(point, tangent, advance, pen.Y)
}

func (t textPath) locate(p, pen path.Point, advance float64) path.Point {
	origin, angle := t.place(pen, advance)
	return path.Rotate(-angle).Apply(p.Sub(origin)).Add(pen)
}

// outline bends a rectangle, in steps that are short beside its thickness. It breaks
// where the path does.
func (t textPath) outline(r path.Rect) *path.Path {
	steps := fp.Int(fp.Clamp(2*r.Dx()/r.Dy(), 256, 1<<16))
	bent := new(path.Path)
	var tops, bottoms []path.Point
	finish := func() {
		slices.Reverse(bottoms)
		bent.Append(path.Polygon(append(tops, bottoms...)...))
		tops, bottoms = tops[:0], bottoms[:0]
	}
	var last path.Point
	for i := range steps + 1 {
		x := fp.Lerp(r.Min.X, r.Max.X, float64(i)/float64(steps))
		onPath, tangent := t.at(x)
		if i > 0 && onPath.Sub(last).Length() > 2*r.Dx()/float64(steps) {
			finish()
		}
		across := path.Pt(-tangent.Y, tangent.X)
		tops = append(tops, onPath.Add(across.Mul(r.Min.Y)))
		bottoms = append(bottoms, onPath.Add(across.Mul(r.Max.Y)))
		last = onPath
	}
	finish()
	return bent
}
