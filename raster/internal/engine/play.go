package engine

import (
	"iter"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/raster/internal/coverage"
	"github.com/casteljau/casteljau/raster/internal/pixel"
	"github.com/casteljau/casteljau/raster/internal/shade"
)

// play carries out one step in the current band. For a step that opens or closes
// a surface, the first chain is only a mark.
func (w *worker) play(s *step, chains []coverage.Chain) {
	surface := &w.surfaces[w.depth]
	switch s.action {
	case paintSolid:
		w.cells.PaintSolid(chains, s.mode, surface, s.color)
	case paintShade:
		w.shade(surface, w.shaders[s.shader], w.cells.Runs(chains, s.mode, surface.Window))
	case paintText:
		w.paintText(surface, s, chains)
	case paintDropouts:
		w.shade(surface, w.shaders[s.shader], w.cells.RunsWithDropouts(chains, s.mode, surface.Window))
	case openClear:
		clear(w.open(chains[0].Box.Intersect(surface.Window)).All())
	case openCopy:
		top := w.open(chains[0].Box.Intersect(surface.Window))
		for box, y := top.Window, top.Window.Y0; y < box.Y1; y++ {
			copy(top.Row(box.X0, box.X1, y), w.surfaces[w.depth-1].From(box.X0, y))
		}
	case closeClip, closeShape:
		w.depth--
		w.closeThrough(&w.surfaces[w.depth], surface, s.action, w.cells.Runs(chains[1:], s.mode, surface.Window))
	case closeMask:
		w.depth -= 2
		w.closeMask(&w.surfaces[w.depth], &w.surfaces[w.depth+1], surface, s.op.Group.Luminance)
	default:
		w.depth--
		w.closeWhole(&w.surfaces[w.depth], surface, s)
	}
}

func (w *worker) open(window coverage.Box) *coverage.Surface {
	if w.depth++; w.depth == len(w.surfaces) {
		w.surfaces = append(w.surfaces, coverage.Surface{})
	}
	w.surfaces[w.depth].Reset(window)
	return &w.surfaces[w.depth]
}

func (w *worker) shade(dst *coverage.Surface, shader shade.Shader, runs []coverage.Run) {
	for _, run := range runs {
		for x, mask := run.X, run.Coverage; len(mask) > 0; {
			n := min(int32(len(mask)), shade.Piece-x%shade.Piece)
			shader.Shade(w.colors[:n], x, run.Y, &w.scratch)
			pixel.Over(dst.Row(x, x+n, run.Y), w.colors[:n], mask)
			x, mask = x+n, mask[n:]
		}
	}
}

func (w *worker) closeThrough(dst, src *coverage.Surface, how action, runs []coverage.Run) {
	composite := pixel.Over
	if how == closeClip {
		composite = pixel.Lerp
	}
	for _, run := range runs {
		composite(dst.From(run.X, run.Y)[:len(run.Coverage)], src.From(run.X, run.Y), run.Coverage)
	}
}

// pieces yields a box as stretches of one row that fit a worker's buffers.
func pieces(box coverage.Box) iter.Seq[coverage.Box] {
	return func(yield func(coverage.Box) bool) {
		for y := box.Y0; y < box.Y1; y++ {
			for x := box.X0; x < box.X1; x += shade.Piece {
				if !yield(coverage.Box{X0: x, Y0: y, X1: min(x+shade.Piece, box.X1), Y1: y + 1}) {
					return
				}
			}
		}
	}
}

func (w *worker) closeMask(dst, src, mask *coverage.Surface, luminance bool) {
	for p := range pieces(src.Window) {
		if weights := w.weights[:p.X1-p.X0]; luminance {
			pixel.LuminanceMask(weights, mask.From(p.X0, p.Y0))
		} else {
			pixel.AlphaMask(weights, mask.From(p.X0, p.Y0))
		}
		pixel.Over(dst.Row(p.X0, p.X1, p.Y0), src.From(p.X0, p.Y0), w.weights[:])
	}
}

func (w *worker) closeWhole(dst, src *coverage.Surface, s *step) {
	opacity, mode := uint32(pixel.One), display.Normal
	if s.action == closeLayer {
		opacity, mode = uint32(fp.MulAdd(s.op.Group.Opacity, pixel.One, 0.5)), s.op.Group.Blend
	}
	pixel.FillMask(w.weights[:], uint16(opacity))
	for p := range pieces(src.Window) {
		switch under, over := dst.Row(p.X0, p.X1, p.Y0), src.From(p.X0, p.Y0); {
		case s.action == closePlus:
			pixel.Plus(under, over)
		case mode == display.Normal:
			pixel.Over(under, over, w.weights[:])
		default:
			pixel.Blend(under, over, mode, opacity)
		}
	}
}
