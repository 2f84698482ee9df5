package svg

import (
	"bytes"
	"math"
	"slices"

	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/grow"
	"github.com/casteljau/casteljau/path"
)

// data appends the d attribute of p.
func (m *markup) data(p *path.Path, decimals int) *markup {
	w := pathWriter{out: *m.open("d"), decimals: decimals, scale: math.Pow10(decimals)}
	points := p.Points()
	for _, verb := range p.Verbs() {
		n := [...]int{path.Move: 1, path.Line: 1, path.Quad: 2, path.Cubic: 3, path.Close: 0}[verb]
		w.segment(verb, points[:n])
		points = points[n:]
	}
	return m.end(w.out)
}

// A pathWriter writes relative path data. It takes differences of rounded
// coordinates, so errors do not add up.
type pathWriter struct {
	out       []byte
	decimals  int
	scale     float64
	at, start [2]int64
	run       int  // segments since the last absolute one
	command   byte // that bare numbers would repeat
	point     bool // the last number has a decimal point
}

// maxRun limits a run of relative segments, which readers add up in single precision.
const maxRun = 64

func (w *pathWriter) segment(verb path.Verb, points []path.Point) {
	w.out = grow.Room(w.out, syntax.SegmentBytes)
	if verb == path.Close {
		w.out, w.command, w.at = append(w.out, 'z'), 'z', w.start
		return
	}
	command, origin := "mlqc"[verb], w.at
	if w.run++; verb == path.Move || w.run == maxRun {
		command, origin, w.run = "MLQC"[verb], [2]int64{}, 0
	}
	numbers := make([]int64, 0, 6)
	for _, p := range points {
		w.at = [2]int64{w.round(p.X), w.round(p.Y)}
		numbers = append(numbers, w.at[0]-origin[0], w.at[1]-origin[1])
	}
	switch {
	case command == 'M':
		w.start, w.command = w.at, 0
	case command == 'l' && numbers[1] == 0:
		command, numbers = 'h', numbers[:1]
	case command == 'l' && numbers[0] == 0:
		command, numbers = 'v', numbers[1:]
	}
	fresh := command != w.command
	if fresh {
		w.out, w.command = append(w.out, command), command
	}
	for i, n := range numbers {
		w.number(n, fresh && i == 0)
	}
}

func (w *pathWriter) round(v float64) int64 {
	return int64(fp.Clamp(math.Round(v*w.scale), -1<<61, 1<<61))
}

// number appends a number, after a space only if it would run into the last.
func (w *pathWriter) number(units int64, first bool) {
	start := len(w.out)
	w.out = syntax.AppendUnits(w.out, units, w.decimals)
	if lead := w.out[start]; !first && lead != '-' && (lead != '.' || !w.point) {
		w.out = slices.Insert(w.out, start, ' ')
	}
	w.point = bytes.IndexByte(w.out[start:], '.') >= 0
}
