//go:build purego || !(amd64 || arm64)

package coverage

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster/internal/pixel"
)

type edgeBatch struct{}

func (c *Cells) add(chains []Chain, _ *edgeBatch) { c.addGo(chains) }

func (s *solidSweep) run() { s.runGo() }

func round(dst []Point, src []path.Point) (low, high Point) { return roundGo(dst, src) }

func resolveSums(coverage []uint16, sums []cell, sum int32, wrap uint) int32 {
	return resolveSumsGo(coverage, sums, sum, wrap)
}

func paintSums(pixels []uint32, sums []cell, sum int32, wrap uint, color pixel.Solid) int32 {
	return paintSumsGo(pixels, sums, sum, wrap, color)
}
