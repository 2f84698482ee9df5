package font

import (
	"math"
	"slices"

	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/fp"
)

// coords holds a 2.14 number from -1 to 1 for each axis. It is nil at the
// default instance.
type coords []tables.Coord

const one2Dot14 = 1 << 14

func (f *face) normalize(settings []float64) coords {
	avar := f.tables["avar"]
	if avar.U16(6) != len(f.Axes) {
		avar = nil
	}
	maps := &sfnt.Cursor{Data: avar.From(8)}
	c := make(coords, len(settings))
	for i, a := range f.Axes {
		v := settings[i] - a.Default
		if v < 0 {
			v /= a.Default - a.Min
		} else if v > 0 {
			v /= a.Max - a.Default
		}
		c[i] = toCoord(remap(round(float64(v*one2Dot14)), maps.Next(4*maps.Word())))
	}
	if avar.U16(0) == 2 { // axes also move each other
		store := newStore(avar.Follow(maps.U32(4)), slices.Clone(c))
		for i := range c {
			c[i] = toCoord(float64(c[i]) + store.mapped(avar.Follow(maps.U32(0)), i))
		}
	}
	if !slices.ContainsFunc(c, func(v tables.Coord) bool { return v != 0 }) {
		return nil
	}
	return c
}

func toCoord(v float64) tables.Coord { return tables.Coord(round(fp.Clamp(v, -one2Dot14, one2Dot14))) }

// remap applies the piecewise linear map through pairs of 2.14 numbers.
func remap(v int, pairs sfnt.Data) float64 {
	for at := 0; at < len(pairs); at += 4 {
		from, to := pairs.I16(at), pairs.I16(at+2)
		if v > from && at+4 < len(pairs) {
			continue
		}
		if at == 0 || v >= from {
			return float64(v - from + to)
		}
		from0, to0 := pairs.I16(at-4), pairs.I16(at-2)
		return fp.Lerp(float64(to0), float64(to), float64(v-from0)/float64(from-from0))
	}
	return float64(v)
}

// influence returns how much a master applies along one axis: fully at peak,
// and less and less towards start and end.
func influence(v, start, peak, end int) float64 {
	switch {
	case peak == 0 || v == peak || start > peak || peak > end || start < 0 && end > 0:
		return 1
	case v <= start || v >= end:
		return 0
	case v < peak:
		return float64(v-start) / float64(peak-start)
	}
	return float64(end-v) / float64(end-peak)
}

// A store is an item variation store, evaluated at one instance. Without
// regions, as at the default instance, it varies nothing.
type store struct {
	data    sfnt.Data
	regions []float64 // the influence of each
}

func newStore(data sfnt.Data, c coords) store {
	list := data.Follow(data.U32(2))
	if c == nil || list.U16(0) != len(c) {
		return store{data: data}
	}
	s := store{data, make([]float64, list.Count(4, list.U16(2), 6*len(c)))}
	for i := range s.regions {
		s.regions[i] = 1
		for axis, v := range c {
			at := 4 + 6*(i*len(c)+axis)
			s.regions[i] *= influence(int(v), list.I16(at), list.I16(at+2), list.I16(at+4))
		}
	}
	return s
}

func (s store) subtable(outer int) sfnt.Data {
	if outer < 0 || outer >= s.data.U16(6) {
		return nil
	}
	return s.data.Follow(s.data.U32(8 + 4*outer))
}

// weights returns the influence of each region that a subtable uses.
func (s store) weights(outer int) []float64 {
	d := s.subtable(outer)
	weights := make([]float64, d.U16(4))
	for i := range weights {
		if region := d.U16(6 + 2*i); region < len(s.regions) {
			weights[i] = s.regions[region]
		}
	}
	return weights
}

func (s store) delta(outer, inner int) float64 {
	d := s.subtable(outer)
	wide, count, size := d.U16(2)&0x7fff, d.U16(4), 1+d.U16(2)>>15
	rowSize := (wide + count) * size
	if wide > count || inner >= d.Count(6+2*count, d.U16(0), rowSize) {
		return 0
	}
	sum, at := 0.0, 6+2*count+inner*rowSize
	for i := range count {
		n := size
		if i < wide {
			n *= 2
		}
		if region := d.U16(6 + 2*i); region < len(s.regions) {
			sum = fp.MulAdd(s.regions[region], float64(d.Int(at, n)), sum)
		}
		at += n
	}
	return sum
}

// mapped returns the delta of an item through a delta-set index map, if there is one.
func (s store) mapped(indexMap sfnt.Data, item int) float64 {
	if indexMap == nil {
		return s.delta(item>>16, item&math.MaxUint16)
	}
	count, at := indexMap.U16(2), 4
	if indexMap.U8(0) == 1 {
		count, at = indexMap.U32(2), 6
	}
	size, innerBits := indexMap.U8(1)>>4&3+1, indexMap.U8(1)&15+1
	count = indexMap.Count(at, count, size)
	if count == 0 {
		return 0
	}
	entry := indexMap.Uint(at+size*min(item, count-1), size)
	return s.delta(int(entry>>innerBits), int(entry&(1<<innerBits-1)))
}

// resolved returns a store whose one region always applies in full, and whose
// deltas are those of s in whole units. Evaluating it involves no rounding.
func (s store) resolved() tables.ItemVarStore {
	always := tables.VariationRegion{RegionAxes: make([]tables.RegionAxisCoordinates, maxAxes)}
	var out tables.ItemVarStore
	out.VariationRegionList.VariationRegions = []tables.VariationRegion{always}
	room := 1 << 20 // bounds the memory that a damaged store can take
	for outer := range s.data.Count(8, s.data.U16(6), 4) {
		deltas := make([]int16, min(s.subtable(outer).U16(0), room))
		rows := make([][]int16, len(deltas))
		for inner := range rows {
			deltas[inner], rows[inner] = int16(round(s.delta(outer, inner))), deltas[inner:inner+1]
		}
		room -= len(rows)
		out.ItemVariationDatas = append(out.ItemVariationDatas,
			tables.ItemVariationData{RegionIndexes: []uint16{0}, DeltaSets: rows})
	}
	return out
}
