package shade

import (
	"image/color"
	"math"
	"sort"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
)

const (
	minEntries = 256
	maxEntries = 2048
	// steep marks an entry across which the colour changes by more than a level,
	// as at a hard stop. Its pixels are computed from the stops. No premultiplied
	// pixel has this value.
	steep = 1
)

// A Table holds a gradient's colours at equal steps, between the two colours that
// pad it.
type Table struct {
	size   int
	colors []uint32 // nil if the table is deferred
	patchy bool     // some entries are steep
}

// DeferredTable returns a table that takes no memory: a Gradient makes it in its
// Scratch, and again whenever another has taken its place there.
func DeferredTable(size int) Table { return Table{size: size} }

// TableSize returns how many colours a table for the stops holds.
func TableSize(stops []display.Stop) int {
	n := minEntries
	for i := 1; i < len(stops); i++ {
		width := stops[i].Offset - stops[i-1].Offset
		for width > 0 && n < maxEntries && change(stops[i-1].Color, stops[i].Color) > width*float64(n) {
			n *= 2
		}
	}
	return n + 2
}

func change(a, b color.NRGBA) float64 { return float64(display.Contrast(a, b)) }

// NewTable fills colors, which has the length TableSize(stops).
func NewTable(stops []display.Stop, colors []uint32) Table {
	table := Table{size: len(colors), colors: colors}
	n := float64(len(colors) - 2)
	for i := range colors {
		colors[i] = colorAt(stops, (float64(i)-0.5)/n)
	}
	for i := 1; i < len(stops); i++ {
		from, to := stops[i-1], stops[i]
		if change(from.Color, to.Color) > (to.Offset-from.Offset)*n && to.Offset > 0 && from.Offset < 1 {
			table.patchy = true
			for entry := int(from.Offset * n); entry <= int(to.Offset*n); entry++ {
				colors[entry+1] = steep
			}
		}
	}
	return table
}

// colorAt returns the premultiplied colour at an offset. It cannot use display.Mix, which
// rounds to 8 bits: premultiplying that would round twice.
func colorAt(stops []display.Stop, offset float64) uint32 {
	i := sort.Search(len(stops), func(i int) bool { return stops[i].Offset > offset })
	from, to, t := stops[max(i-1, 0)], stops[min(i, len(stops)-1)], 0.0
	if to.Offset > from.Offset {
		t = (offset - from.Offset) / (to.Offset - from.Offset)
	}
	mix := func(a, b uint8) float64 { return fp.MulAdd(float64(b)-float64(a), t, float64(a)) }
	alpha := mix(from.Color.A, to.Color.A)
	level := func(v float64) uint32 { return uint32(int32(fp.MulAdd(v/255, alpha, 0.5))) }
	return level(mix(from.Color.R, to.Color.R)) | level(mix(from.Color.G, to.Color.G))<<8 |
		level(mix(from.Color.B, to.Color.B))<<16 | level(255)<<24
}

// A fold applies a spread without a branch: it takes whole periods from the
// parameter and, through mask, the sign. Assembly reads the fields by their offsets.
type fold struct {
	perPeriod, bias, period float64
	mask                    uint64
	entries, last           float64
}

func newFold(spread display.Spread, entries int) fold {
	f := fold{mask: math.MaxInt64, entries: float64(entries), last: float64(entries + 1)}
	switch spread {
	case display.Pad:
		f.mask = math.MaxUint64
	case display.Repeat:
		f.perPeriod, f.period = 1, 1
	case display.Reflect:
		f.perPeriod, f.bias, f.period = 0.5, 0.5, 2
	}
	return f
}

func (f *fold) apply(t float64) float64 {
	t -= float64(math.Floor(fp.MulAdd(t, f.perPeriod, f.bias)) * f.period)
	return math.Float64frombits(math.Float64bits(t) & f.mask)
}

func lookUpGo(dst []uint32, t []float64, colors []uint32, f *fold) {
	dst = dst[:len(t)]
	for i, v := range t {
		dst[i] = colors[int(fp.Clamp(fp.MulAdd(f.apply(v), f.entries, 1), 0, f.last))]
	}
}
