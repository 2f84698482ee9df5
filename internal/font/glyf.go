package font

import (
	"errors"
	"slices"

	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
)

// Limits on a composite glyph, which may refer to itself or double at each level.
const (
	maxComponentDepth = 16
	maxGlyphWork      = 1 << 18 // points and components
)

// trueTypeGlyph is a glyph of the glyf table, in font units with y up.
type trueTypeGlyph struct {
	points  []path.Point
	onCurve []bool
	ends    []int // of each contour, exclusive
	// phantoms are the left, right, top and bottom of the advance box.
	phantoms [4]path.Point
}

type trueTypeLoader struct {
	face   *face
	coords coords
	work   int
}

func (f *face) trueTypeOutline(glyph int, c coords) (*path.Path, error) {
	g, err := (&trueTypeLoader{face: f, coords: c}).load(glyph, 0)
	if err != nil {
		return nil, err
	}
	for i, point := range g.points {
		g.points[i] = f.toEms(point.X-g.phantoms[0].X, point.Y)
	}
	p, start := new(path.Path), 0
	for _, end := range g.ends {
		appendContour(p, g.points[start:end], g.onCurve[start:end])
		start = end
	}
	return p, nil
}

func (l *trueTypeLoader) load(glyph, depth int) (*trueTypeGlyph, error) {
	data, ok := l.face.tables.Glyphs().At(glyph)
	if !ok {
		return nil, errors.New("its offsets are out of range")
	}
	var parsed tables.Glyph
	if len(data) > 0 {
		if err := sfnt.Guard(func() (err error) { parsed, _, err = tables.ParseGlyph(data); return err }); err != nil {
			return nil, err
		}
	}
	simple, _ := parsed.Data.(tables.SimpleGlyph)
	l.work += 1 + len(simple.Points)
	if depth > maxComponentDepth || l.work > maxGlyphWork {
		return nil, errors.New("its components nest without end")
	}
	g := &trueTypeGlyph{phantoms: l.face.phantoms(glyph, data)}
	if composite, ok := parsed.Data.(tables.CompositeGlyph); ok {
		return g, l.compose(g, glyph, composite.Glyphs, depth)
	}
	for _, last := range simple.EndPtsOfContours {
		g.ends = append(g.ends, int(last)+1)
	}
	if !slices.IsSorted(g.ends) {
		return nil, errors.New("its contours are out of order")
	}
	for _, p := range simple.Points {
		g.points, g.onCurve = append(g.points, path.Pt(float64(p.X), float64(p.Y))), append(g.onCurve, p.Flag&1 != 0)
	}
	l.vary(glyph, g.points, g.ends, &g.phantoms)
	return g, nil
}

func (f *face) phantoms(glyph int, data sfnt.Data) [4]path.Point {
	width, leftBearing := horizontal.record(f.tables, glyph)
	height, topBearing := vertical.record(f.tables, glyph)
	left, top := data.I16(2)-leftBearing, data.I16(8)+topBearing
	return [4]path.Point{{X: float64(left)}, {X: float64(left + width)}, {Y: float64(top)}, {Y: float64(top - height)}}
}

func (l *trueTypeLoader) vary(glyph int, points []path.Point, ends []int, phantoms *[4]path.Point) {
	if l.coords == nil {
		return
	}
	all := slices.Concat(points, phantoms[:])
	for i, d := range glyphDeltas(l.face.tables["gvar"], glyph, l.coords, all, ends) {
		all[i] = all[i].Add(d)
	}
	copy(phantoms[:], all[copy(points, all):])
}

func (l *trueTypeLoader) compose(g *trueTypeGlyph, glyph int, parts []tables.CompositeGlyphPart, depth int) error {
	offsets := make([]path.Point, len(parts))
	for i, part := range parts {
		x, y := part.ArgsAsTranslation()
		offsets[i] = path.Pt(float64(x), float64(y))
	}
	l.vary(glyph, offsets, nil, &g.phantoms)
	for i, part := range parts {
		child, err := l.load(int(part.GlyphIndex), depth+1)
		if err != nil {
			return err
		}
		if part.HasUseMyMetrics() && l.coords == nil {
			g.phantoms = child.phantoms
		}
		s, offset := part.Scale, offsets[i]
		m := path.Matrix(float64(s[0]), float64(s[1]), float64(s[2]), float64(s[3]), 0, 0)
		if part.IsAnchored() {
			ours, theirs := part.ArgsAsIndices()
			offset = (path.Point{})
			if ours < len(g.points) && theirs < len(child.points) {
				offset = g.points[ours].Sub(m.Apply(child.points[theirs]))
			}
		} else if part.IsScaledOffsets() {
			offset = m.Apply(offset)
		}
		for _, end := range child.ends {
			g.ends = append(g.ends, len(g.points)+end)
		}
		for _, p := range child.points {
			g.points = append(g.points, m.Apply(p).Add(offset))
		}
		g.onCurve = append(g.onCurve, child.onCurve...)
	}
	return nil
}

// appendContour adds a closed quadratic spline. Between two points off the
// curve, the one on it is implied, halfway.
func appendContour(p *path.Path, points []path.Point, onCurve []bool) {
	n := len(points)
	if n < 2 {
		return
	}
	first := slices.Index(onCurve, true)
	start := points[n-1].Lerp(points[0], 0.5)
	if first >= 0 {
		start = points[first]
	}
	p.MoveTo(start.X, start.Y)
	for step := 1; step <= n; step++ {
		i, next := (first+step)%n, (first+step+1)%n
		switch q, end := points[i], points[next]; {
		case onCurve[i]:
			if step < n {
				p.LineTo(q.X, q.Y)
			}
		case onCurve[next]:
			p.QuadTo(q.X, q.Y, end.X, end.Y)
			step++
		default:
			end = q.Lerp(end, 0.5)
			p.QuadTo(q.X, q.Y, end.X, end.Y)
		}
	}
	p.Close()
}
