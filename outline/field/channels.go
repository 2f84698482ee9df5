package field

import (
	"image"
	"math"

	"github.com/casteljau/casteljau/path"
)

const (
	// colors is the number of pairs of channels. The colour n is every channel but the n-th.
	colors = 3
	// colorings is the most ways of colouring the edges that are tried.
	colorings = 4
	// cellDiagonal is a little more than √2. A texel farther than that from the outline has no part in drawing it.
	cellDiagonal = 1.5
)

// A texel is red, green and blue.
type texel [3]uint8

func (t *texel) median() int { return median(int(t[0]), int(t[1]), int(t[2])) }

func median(a, b, c int) int { return max(min(a, b), min(max(a, b), c)) }

// channelReach is how far an edge is felt. It gives a right angle its whole mitre.
func (g *generator) channelReach() float64 {
	return max(float64(g.halfRange*math.Sqrt2), cellDiagonal+0.5)
}

// drawChannels makes a multi-channel field. Where correcting leaves flaws, another colouring often has none.
func (g *generator) drawChannels(dst *image.NRGBA, trueAlpha bool) {
	g.sampleShape()
	fewest := math.MaxInt
	for attempt := 0; attempt < colorings && fewest > 0; attempt++ {
		g.colorEdges(attempt)
		g.findTexels()
		if flaws := g.correct(); flaws < fewest {
			fewest = flaws
			g.best, g.texels = g.texels, g.best
		}
	}
	for y := range g.height {
		for x := range g.width {
			i := y*g.width + x
			alpha := uint8(0xff)
			if trueAlpha {
				alpha = g.trueLevel(min(g.nearest[0][i], g.nearest[1][i], g.nearest[2][i]), g.inside[i])
			}
			*(*[4]uint8)(dst.Pix[y*dst.Stride+4*x:]) = [4]uint8{g.best[i][0], g.best[i][1], g.best[i][2], alpha}
		}
	}
}

// colorEdges takes the colours in turn along each polygon. So the two sides of a stroke with a
// square end differ, and each keeps a channel to itself however thin the stroke is.
func (s *shape) colorEdges(attempt int) {
	for i := range s.ends {
		polygon := s.polygon(i)
		var corners []int
		for j := range polygon {
			if polygon[j].fromCorner {
				corners = append(corners, j)
			}
		}
		switch n := len(polygon); len(corners) {
		case 0:
			corners = []int{0}
		case 1: // a teardrop, whose one edge must change colour on the way
			corners = append(corners, (corners[0]+n/3)%n, (corners[0]+2*n/3)%n)
		}
		first, edges := uint8((i+i*(attempt&1))%colors), len(corners)
		for k := range edges {
			color := (first + uint8(k%colors)) % colors
			if k > 0 && k == edges-1 && color == first {
				color = (first + 1) % colors
			}
			from, to := corners[(k+attempt)%edges], corners[(k+attempt+1)%edges]
			if to <= from {
				to += len(polygon)
			}
			for j := from; j < to; j++ {
				polygon[j%len(polygon)].color = color
			}
		}
	}
}

// findTexels gives each channel the distance to the nearer edge of its two colours.
func (g *generator) findTexels() {
	none := g.findNearest(g.channelReach(), colors)
	nearOutline := newCandidate(cellDiagonal*cellDiagonal, 0)
	g.texels = filled(g.texels, g.width*g.height, texel{})
	for y := range g.height {
		g.watch.Step(1 + g.width/16)
		for x := range g.width {
			i := y*g.width + x
			nearest := [colors]candidate{g.nearest[0][i], g.nearest[1][i], g.nearest[2][i]}
			closest, inside := min(nearest[0], nearest[1], nearest[2]), g.inside[i]
			if closest != none {
				t := g.texelAt(path.Pt(float64(x), float64(y)), nearest, none, inside)
				m := t.median()
				// The side can be wrong where contours touch. Channels that do not count cost bytes, and can clash.
				if m >= 128 == inside && (m != 0 && m != 255 || closest < nearOutline) {
					g.texels[i] = t
					continue
				}
			}
			level := g.trueLevel(closest, inside)
			g.texels[i] = texel{level, level, level}
		}
	}
}

func (g *generator) texelAt(p path.Point, nearest [colors]candidate, none candidate, inside bool) (t texel) {
	var distances [colors]float64
	for color, c := range nearest {
		switch {
		case c != none:
			distances[color] = g.chords[c.index()].pseudoDistance(p, c)
		case inside:
			distances[color] = g.halfRange
		default:
			distances[color] = -g.halfRange
		}
	}
	for channel, pair := range [colors][2]int{{1, 2}, {0, 2}, {0, 1}} {
		a, b := pair[0], pair[1]
		lead := int64(nearest[a]>>indexBits) - int64(nearest[b]>>indexBits)
		// Two edges tie, but for rounding, where their corner is nearest. The one that p faces more squarely wins.
		if lead > 1 || lead >= -1 && math.Abs(distances[b]) > math.Abs(distances[a]) {
			a = b
		}
		t[channel] = g.level(distances[a])
	}
	return t
}

// pseudoDistance returns the signed distance of p from the edge of c, extended past its corners.
func (c *chord) pseudoDistance(p path.Point, seen candidate) float64 {
	v := p.Sub(c.start)
	along, across := c.direction.Dot(v), c.direction.Cross(v)
	if along < 0 && !c.fromCorner || along > c.length && !c.toCorner {
		return math.Copysign(seen.distance(), across)
	}
	return across
}
