package engine

import (
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/coverage"
	"github.com/casteljau/casteljau/raster/internal/pixel"
	"github.com/casteljau/casteljau/raster/internal/shade"
)

// maxTableColors bounds the gradients' shared tables, at 16 MiB. Past it, a worker
// makes a table whenever it needs one, which gives the same pixels.
const maxTableColors = 1 << 22

// paints holds the shaders of a plan. They stand in slices that are reused; one
// that a slice has outgrown stays valid where it was.
type paints struct {
	shaders   []shade.Shader
	gradients []shade.Gradient
	samplers  []shade.Sampler

	tables      map[uint64]table // by a hash of the stops
	tableColors []uint32
	textures
}

type table struct {
	stops []display.Stop
	shade.Table
}

func (p *paints) resetPaints() {
	p.shaders, p.gradients, p.samplers = p.shaders[:0], p.gradients[:0], p.samplers[:0]
	p.tableColors = p.tableColors[:0]
	if p.tables == nil {
		p.tables = make(map[uint64]table)
	}
	clear(p.tables)
	p.resetTextures()
}

// keep appends a value to a slice and returns its address there.
func keep[T shade.Gradient | shade.Sampler](values *[]T, v T) *T {
	*values = append(*values, v)
	return &(*values)[len(*values)-1]
}

// addPainted adds a fill, stroke, glyph run or picture that shows within f.
func (p *plan) addPainted(s step, f frame) {
	op, toPixels := s.op, s.op.Transform.Then(f.transform)
	var shader shade.Shader
	switch paint := op.Paint; {
	case op.Kind == display.Picture:
		shader = p.pictureShader(op, toPixels, s.mode.Aliased)
	case paint.Gradient != nil:
		shader = p.gradientShader(paint.Gradient, toPixels, f.limit)
	case paint.Pattern != nil:
		if p.suitsVectors(paint.Pattern, toPixels, f.limit) {
			p.addVectorPattern(s, f)
			return
		}
		shader = p.patternShader(paint.Pattern, toPixels, s.mode.Aliased)
	case paint.Color.A == 0:
		return
	default:
		s.action, s.color = paintSolid, pixel.NewSolid(paint.Color)
	}
	if shader != nil {
		s.action, s.shader = paintShade, int32(len(p.shaders))
		p.shaders = append(p.shaders, shader)
	}
	for s.glyph = range shapeCount(op) {
		p.add(s)
	}
}

func shapeCount(op *display.Op) int32 {
	if op.Kind == display.Glyphs {
		return int32(len(op.Run.Glyphs))
	}
	return 1
}

func pixelCount(b coverage.Box) float64 { return float64(b.X1-b.X0) * float64(b.Y1-b.Y0) }

// gradientShader, like the other shaders, is nil if the paint has shrunk to nothing.
func (p *plan) gradientShader(g *display.Gradient, toPixels path.Affine, limit coverage.Box) shade.Shader {
	fromPixels, ok := g.Transform.Then(toPixels).Invert()
	if !ok {
		return nil
	}
	var colors shade.Table
	if size := shade.TableSize(g.Stops); pixelCount(limit) > float64(size) {
		colors = p.table(g.Stops, size)
	}
	return keep(&p.gradients, shade.NewGradient(g, fromPixels, colors))
}

func (p *paints) table(stops []display.Stop, size int) shade.Table {
	var hash uint64
	for _, s := range stops {
		hash = (hash + uint64(pixel.Premultiply(s.Color)) + uint64(s.Offset*0x1p52)) * 0x9e3779b97f4a7c15
	}
	t := p.tables[hash]
	if !slices.Equal(t.stops, stops) {
		start := len(p.tableColors)
		if start+size > maxTableColors {
			return shade.DeferredTable(size)
		}
		if start+size > cap(p.tableColors) {
			p.tableColors = make([]uint32, start, min(2*(start+size), maxTableColors))
		}
		p.tableColors = p.tableColors[:start+size]
		t = table{stops, shade.NewTable(stops, p.tableColors[start:])}
		p.tables[hash] = t
	}
	return t.Table
}
