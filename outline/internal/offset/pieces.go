package offset

import (
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline/internal/boolean"
)

// offsetByPieces unites the band's pieces a few neighbours at a time. Each
// union drops the edges inside it before they can cross those of the others.
func (o *offsetter) offsetByPieces(shape []boolean.Polygon, rings [][]corner) ([]boolean.Polygon, error) {
	band, err := o.unite(o.pieces(rings))
	if err != nil {
		return nil, err
	}
	if o.distance < 0 {
		return o.combine(shape, band, boolean.Difference, boolean.MaxCrossings)
	}
	return o.combine(shape, band, boolean.Union, boolean.MaxCrossings)
}

func (o *offsetter) unite(pieces []boolean.Polygon) ([]boolean.Polygon, error) {
	const leaf, branches = 16, 4
	if len(pieces) > leaf {
		var parts []boolean.Polygon
		for chunk := range slices.Chunk(pieces, max(leaf, len(pieces)/branches+1)) {
			part, err := o.unite(chunk)
			if err != nil {
				return nil, err
			}
			parts = append(parts, part...)
		}
		pieces = parts
	}
	return o.combine(pieces, nil, boolean.Union, boolean.MaxCrossings)
}

// pieces returns the rectangles and joins of the band, all the same way round.
func (o *offsetter) pieces(rings [][]corner) []boolean.Polygon {
	var pieces []boolean.Polygon
	for _, ring := range rings {
		for i, c := range ring {
			if o.opens(c) {
				pieces = append(pieces, o.appendJoin(boolean.Polygon{c.at}, c))
			} else if sector, ok := o.innerSector(c); ok {
				pieces = append(pieces, sector)
			}
			pieces = append(pieces, o.rectangle(c, ring[(i+1)%len(ring)]))
		}
	}
	return pieces
}

// innerSector returns what the normal sweeps at a corner that does not open.
// Other pieces cover it anyway, but without it the rectangles of a concave arc
// fan out into spikes, which no union of neighbours removes. It is left out if
// it could show beyond a bevel.
func (o *offsetter) innerSector(c corner) (boolean.Polygon, bool) {
	if o.style.Join == stroke.BevelJoin && !o.smooth[c.at] || c.join != stroke.RoundJoin && math.Abs(c.turn) > math.Pi/4 {
		return nil, false
	}
	if c.join == stroke.MiterJoin {
		c.join = stroke.BevelJoin
	}
	sector := o.appendJoin(boolean.Polygon{c.at}, c)
	slices.Reverse(sector)
	return sector, true
}

// rectangle returns the piece for an edge. Its near side has a skirt that
// overlaps the shape and the neighbouring pieces, or else the rounding in one
// union could open a crack in the next.
func (o *offsetter) rectangle(from, to corner) boolean.Polygon {
	skirt := min(o.tolerance*tangentShare, math.Abs(o.distance)) / 2
	along, back := from.out.Mul(skirt), from.out.Mul(-skirt/math.Abs(o.distance))
	return boolean.Polygon{
		o.beside(from.at.Sub(along), back), o.beside(from.at, from.out),
		o.beside(to.at, from.out), o.beside(to.at.Add(along), back),
	}
}
