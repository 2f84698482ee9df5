package render

import (
	"image"
	"math"

	"github.com/casteljau/casteljau/internal/coverage"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/shade"
	"github.com/casteljau/casteljau/path"
)

const (
	// A tile with more pixels than largeTile, or than both smallTile and the shape
	// that it fills, is drawn as vectors if at most maxVectorTiles copies show.
	smallTile      = 1 << 14
	largeTile      = 1 << 20
	maxVectorTiles = 4096
	// Otherwise it is drawn once as a bitmap, within these limits.
	maxTileSide   = 1 << 16
	maxTilePixels = 1 << 23
)

// tileRange returns, in whole tiles, the copies that touch a box of pixels.
func tileRange(tile *display.List, fromPixels path.Affine, box coverage.Box) path.Rect {
	r := rect(box).Transform(fromPixels.Then(path.Scale(1/tile.Width, 1/tile.Height)))
	return path.Rect{Min: path.Pt(math.Floor(r.Min.X), math.Floor(r.Min.Y)), Max: path.Pt(math.Ceil(r.Max.X), math.Ceil(r.Max.Y))}
}

func isCheaperAsVectors(pattern *display.Pattern, toPixels path.Affine, limit coverage.Box) bool {
	toPixels = pattern.Transform.Then(toPixels)
	fromPixels, ok := toPixels.Invert()
	x, y := stretch(toPixels)
	pixels := x * pattern.Tile.Width * y * pattern.Tile.Height
	copies := tileRange(pattern.Tile, fromPixels, limit)
	return ok && pixels > min(largeTile, max(smallTile, pixelCount(limit))) && copies.Dx()*copies.Dy() <= maxVectorTiles
}

// addVectorPattern draws each copy of the tile that shows. The copies are added, not
// laid over each other, so that a pixel that two of them share has no seam.
func (p *plan) addVectorPattern(s step, f frame) {
	pattern := s.op.Paint.Pattern
	tile, toPixels := pattern.Tile, pattern.Transform.Then(s.op.Transform).Then(f.transform)
	fromPixels, _ := toPixels.Invert()
	clipped := []display.Op{{Kind: display.Clip, Bounds: tile.Page(), Path: path.Rectangle(0, 0, tile.Width, tile.Height),
		Group: &display.Group{Ops: tile.Ops, Summary: tile.Summary}}}
	copies := tileRange(tile, fromPixels, f.limit)
	addCopies := func() {
		for i := range int(copies.Dx() * copies.Dy()) {
			at := copies.Min.Add(path.Pt(float64(i%int(copies.Dx())), float64(i/int(copies.Dx()))))
			placed := p.frames[s.frame]
			placed.transform, placed.aliased = path.Translate(at.X*tile.Width, at.Y*tile.Height).Then(toPixels), s.aliased
			if cell, visible := p.narrow(p.addFrame(placed), tile.Page()); visible {
				in := p.addFrame(cell)
				p.addGroup(openClear, step{frame: in, action: closePlus}, func() { p.addOps(clipped, in) })
			}
		}
	}
	outer := p.addFrame(f)
	for s.glyph = range shapeCount(s.op) {
		if run := s.op.Run; run != nil {
			bounds := run.Font.Outline(run.Glyphs[s.glyph].ID).Bounds()
			f, _ = p.narrow(outer, bounds.Transform(run.Transform(int(s.glyph)).Then(s.op.Transform)))
		}
		if !f.window.Empty() && p.fault == nil {
			s.frame, s.action = p.addFrame(f), closeShape
			p.addGroup(openClear, s, addCopies)
		}
	}
}

func (p *plan) patternShader(pattern *display.Pattern, toPixels path.Affine, aliased bool) shade.Shader {
	tile, toPixels := pattern.Tile, pattern.Transform.Then(toPixels)
	fromPixels, ok := toPixels.Invert()
	if !ok {
		return nil
	}
	width, height := tileSize(tile, toPixels)
	toTexture := path.Scale(float64(width)/tile.Width, float64(height)/tile.Height)
	t := p.texture(textureKey{tile: tile, width: width, height: height, aliased: aliased}, func() *shade.Texture {
		m, err := Job{Ops: tile.Ops, Transform: toTexture, Page: image.Rect(0, 0, width, height),
			Aliased: aliased, Threads: p.job.Threads}.Image(p.ctx)
		if p.fail(err); err != nil {
			return nil
		}
		return shade.NewTile(m)
	})
	if t == nil {
		return nil
	}
	return keep(&p.samplers, shade.NewSampler(t, fromPixels.Then(toTexture), !aliased, !aliased))
}

// tileSize returns the size of a tile's bitmap. One whose pixels fall on the page's
// is exact. Any other has twice the resolution, which with interpolation blurs about
// as much as anti-aliasing does.
func tileSize(tile *display.List, toPixels path.Affine) (width, height int) {
	x, y := stretch(toPixels)
	x, y = float64(x*tile.Width), float64(y*tile.Height)
	a, b, c, d, e, f := toPixels.Coefficients()
	if upright := b == 0 && c == 0 || a == 0 && d == 0; !upright || !nearlyWhole(x) || !nearlyWhole(y) || !nearlyWhole(e) || !nearlyWhole(f) {
		// A tile smaller than a pixel shows as its mean colour.
		x, y = doubledUnlessTiny(x), doubledUnlessTiny(y)
	}
	x, y = fp.Clamp(x, 1, maxTileSide), fp.Clamp(y, 1, maxTileSide)
	shrink := min(1, math.Sqrt(maxTilePixels/(x*y)))
	return int(math.Round(x * shrink)), int(math.Round(y * shrink))
}

func doubledUnlessTiny(length float64) float64 {
	if length < 2 {
		return 1
	}
	return length + length
}
