package tex

import (
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// This file reads LaTeX's picture environment, in which authors drew Young tableaux
// and small diagrams. Its points are in ems, with y up.

// coordinates reads the rest of (x,y), as plain numbers.
func (p *parser) coordinates(t token) path.Point {
	const most = 1e5
	x := p.number(t, p.until(t, ","), most)
	return path.Pt(x, p.number(t, p.until(t, ")"), most))
}

func (p *parser) pair(t token) path.Point {
	if !p.accept("(") {
		p.fail(t, "needs a pair such as (1,0)")
	}
	return p.coordinates(t)
}

func (p *parser) unitLength() float64 {
	unit, _ := p.register(`\unitlength`)
	return unit.ems()
}

func (p *parser) position(t token) path.Point { return p.pair(t).Mul(p.unitLength()) }

func (p *parser) extent(t token) float64 {
	return float64(p.number(t, p.rawArgument(t), 1e5) * p.unitLength())
}

// placed returns an atom that takes no room and shows body at a point.
func placed(body List, at path.Point) Atom {
	moved := &Box{Body: slices.Concat(space(at.X), body), Raise: Length{Em: at.Y}}
	return Atom{Body: &Box{Body: List{{Body: moved}}, Width: new(Length), NoHeight: true, NoDepth: true}}
}

func room(size path.Point) List {
	return List{{Body: &Rule{Height: Length{Em: size.Y}}}, space(size.X)[0]}
}

func (p *parser) picture(t token) Node {
	size, origin := p.position(t), path.Point{}
	if p.acceptRaw("(") {
		origin = p.coordinates(t).Mul(p.unitLength())
	}
	outer := p.state
	p.inText = true
	body := slices.DeleteFunc(p.scoped(), func(a Atom) bool { return a.Body == Words{Text: " ", Face: p.face} })
	p.state = outer
	return append(List{placed(body, origin.Mul(-1))}, room(size)...)
}

// pictureBox reads the rest of \makebox(w,h)[position]{text}.
func (p *parser) pictureBox(t token) Node {
	size := p.coordinates(t).Mul(p.unitLength())
	align := alignment(spell(p.rawOption(t)))
	// A table is centred on the axis, which is a quarter of an em high.
	centered := &Table{Style: Text, Rows: []Row{{Cells: []Cell{{Body: p.textArgument(t, Text), Columns: 1}}}}}
	body := List{{Body: &Box{Body: List{{Body: centered}}, Width: &Length{Em: size.X}, Align: align}}}
	return append(List{placed(body, path.Pt(0, float64(size.Y/2)-0.25))}, room(size)...)
}

// stroked returns the outline of a line that is given with y up.
func (p *parser) stroked(t token, line *path.Path) Shape {
	shape, err := outline.Stroke(line, outline.Pen{Width: max(p.lineWidth, 0.01*point)}, max(line.Bounds().Dx(), line.Bounds().Dy(), 1)/1000)
	if err != nil {
		p.fail(t, "cannot be drawn: %v", err)
		return Shape{new(path.Path)}
	}
	p.produced += len(shape.Points())
	return Shape{shape.Transform(path.Scale(1, -1))}
}

func (p *parser) pictureLine(t token) Node {
	slope, length := p.pair(t), p.extent(t)
	end := slope.Unit().Mul(length)
	if slope.X != 0 { // the length is measured along x
		end = slope.Mul(length / max(math.Abs(slope.X), 1e-3))
	}
	list := List{{Body: p.stroked(t, path.Polyline(path.Point{}, end))}}
	if t.text == `\vector` {
		along := slope.Unit().Mul(0.4)
		base, across := end.Sub(along), path.Pt(-along.Y, along.X).Mul(0.35)
		list = append(list, Atom{Body: Shape{path.Polygon(end, base.Add(across), base.Sub(across)).Transform(path.Scale(1, -1))}})
	}
	return list
}

// oval reads the size of a rounded rectangle, and which half or quarter of it to draw.
func (p *parser) oval(t token) Node {
	half, parts := p.position(t).Mul(0.5), spell(p.rawOption(t))
	radius := max(min(half.X, half.Y, 20*point), 0)
	quarter, line := new(path.Path), new(path.Path)
	quarter.MoveTo(half.X, 0)
	quarter.Arc(half.X-radius, half.Y-radius, radius, radius, 0, math.Pi/2)
	quarter.LineTo(0, half.Y)
	for i, others := range []string{"lb", "rb", "lt", "rt"} {
		if !strings.ContainsAny(parts, others) {
			line.Append(quarter.Transform(path.Scale(float64(1-i%2*2), float64(1-i/2*2))))
		}
	}
	return p.stroked(t, line)
}

func (v *vocabulary) addPictures() {
	v.add("put multiput", func(p *parser, list List, t token) List {
		at, step, count := p.position(t), path.Point{}, 1.0
		if t.text == `\multiput` {
			step, count = p.position(t), p.number(t, p.rawArgument(t), 1000)
		}
		body := p.textArgument(t, Text)
		p.produced += 100 * int(max(count-1, 0))
		p.push(t) // to check that count
		for i := 0; i < int(count) && p.err == nil; i++ {
			list = p.add(list, Ord, placed(body, at.Add(step.Mul(float64(i)))).Body)
		}
		return list
	})
	v.addNode("line vector", (*parser).pictureLine)
	v.addNode("circle", func(p *parser, t token) Node {
		if p.acceptRaw("*") {
			return Shape{path.Circle(0, 0, math.Abs(p.extent(t)/2))}
		}
		return p.stroked(t, path.Circle(0, 0, math.Abs(p.extent(t)/2)))
	})
	v.addNode("oval", (*parser).oval)
	v.addNode("qbezier", func(p *parser, t token) Node {
		p.rawOption(t)
		from, control, to, curve := p.position(t), p.position(t), p.position(t), new(path.Path)
		curve.MoveTo(from.X, from.Y)
		curve.QuadTo(control.X, control.Y, to.X, to.Y)
		return p.stroked(t, curve)
	})
	v.addAction("linethickness", func(p *parser, t token) { p.lineWidth = p.lengthArgument(t).ems() })
}
