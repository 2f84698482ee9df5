//go:build purego || !amd64

package coverage

import "github.com/casteljau/casteljau/path"

type edgeBatch struct{}

func (c *Cells) add(chains []Chain, _ *edgeBatch) { c.addGo(chains) }

func (s *solidSweep) run() { s.runGo() }

func round(dst []Point, src []path.Point) (low, high Point) { return roundGo(dst, src) }
