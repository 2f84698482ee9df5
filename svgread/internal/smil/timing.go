package smil

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// never is the time of what waits for an event, and the length of what is indefinite.
var never = math.Inf(1)

// An interval is a stretch of seconds in which an animation is active.
type interval struct {
	begin, end float64
	endless    bool // it repeats, or is begun again, for ever
}

// A timeline finds the last interval of each animation, or else the first.
type timeline struct {
	first  bool
	known  map[*dom.Node]interval
	report style.Reporter
	budget *budget.Budget
}

func (t *timeline) intervalOf(n *dom.Node) interval {
	if known, ok := t.known[n]; ok {
		return known
	}
	t.known[n] = interval{never, never, true} // as is found by one that waits on itself
	if !t.budget.Enter() {
		return t.known[n]
	}
	defer t.budget.Leave()
	own := interval{begin: never}
	begins, endless := t.times(n, "begin", "0")
	if len(begins) > 0 {
		own.begin = slices.Max(begins)
		if t.first || n.Attr("restart") == "never" {
			own.begin = slices.Min(begins)
		}
	}
	own.end = own.begin + t.activeDuration(n)
	ends, _ := t.times(n, "end", "indefinite")
	for _, end := range ends {
		if end > own.begin || end == own.begin && len(begins) == 1 {
			own.end = min(own.end, end)
		}
	}
	if len(ends) > 0 && slices.Max(ends) < own.begin { // too late to begin
		own.begin = never
	}
	repeats := own.begin != never && own.end == never && t.duration(n, "dur") != never && n.Name != "set"
	own.endless = repeats || endless && n.Attr("restart") != "never"
	t.known[n] = own
	return own
}

// times returns those of a list that come without an event, and whether it names an
// animation that is begun again for ever.
func (t *timeline) times(n *dom.Node, attribute, absent string) (times []float64, endless bool) {
	for item := range strings.SplitSeq(cmp.Or(n.Attr(attribute), absent), ";") {
		item = strings.Join(strings.Fields(item), "")
		at, ok := clockValue(item)
		if !ok {
			var loops bool
			at, loops = t.syncbase(n.Doc, item)
			endless = endless || loops
		}
		if at != never && t.budget.Spend(budget.Steps, 1) {
			times = append(times, at)
		}
	}
	return times, endless
}

// syncbase returns a time such as "other.end+1s", and whether that comes again for ever.
func (t *timeline) syncbase(doc *dom.Document, item string) (at float64, loops bool) {
	for _, edge := range []string{".begin", ".end"} {
		id, rest, found := strings.Cut(item, edge)
		other := doc.ByID(strings.ReplaceAll(id, `\`, ""))
		offset, valid := clockValue(cmp.Or(strings.TrimPrefix(rest, "Event"), "0"))
		if !found || other == nil || !valid {
			continue
		}
		base := t.intervalOf(other)
		at = base.end
		if edge == ".begin" {
			at = base.begin
		}
		// One that only repeats begins once, and never ends.
		return at + offset, base.endless && (base.begin == never || base.end != never)
	}
	return never, false
}

func (t *timeline) activeDuration(n *dom.Node) float64 {
	active := t.duration(n, "dur")
	count, counted := svgvalue.Number(n.Attr("repeatCount"))
	switch {
	case counted && count > 0:
		active = float64(active * count)
	case n.Attr("repeatCount") == "indefinite" || n.Attr("repeatDur") != "":
		active = never
	}
	return min(active, t.duration(n, "repeatDur"), t.duration(n, "max"))
}

func (t *timeline) duration(n *dom.Node, attribute string) float64 {
	seconds, ok := clockValue(n.Attr(attribute))
	if !ok || seconds <= 0 {
		return never
	}
	return seconds
}

// clockValue parses a time such as "2.5", "100ms", "1min" or "01:30".
func clockValue(s string) (seconds float64, ok bool) {
	for part := range strings.SplitSeq(s, ":") {
		v, unit, isNumber := svgvalue.CutNumber(part)
		scale := map[string]float64{"": 1, "s": 1, "ms": 0.001, "min": 60, "h": 3600}[unit]
		if !isNumber || scale == 0 || seconds > svgvalue.Max {
			return 0, false
		}
		seconds = fp.Dot(seconds, 60, v, scale)
	}
	return seconds, true
}

// A moment says where an animation stands.
type moment struct {
	progress float64 // from 0 to 1
	repeats  float64 // that lie behind it
}

// momentOf returns where n stands, and whether it has any effect there.
func (t *timeline) momentOf(n *dom.Node) (moment, bool) {
	active := t.intervalOf(n)
	if active.endless {
		t.report.Unsupported(n, "an endless animation")
		return moment{}, false
	}
	length := t.duration(n, "dur")
	switch {
	case active.begin == never, t.first && active.begin > 0:
		return moment{}, false
	case t.first && active.end > 0:
		repeats, progress := math.Modf(-active.begin / length)
		return moment{progress, repeats}, true
	case active.end == never:
		return moment{}, true
	}
	// Sums of decimal times are not exact, and a whole number of repeats must stay one.
	const grain = 1e6
	done := math.Round((active.end-active.begin)/length*grain) / grain
	repeats := max(math.Ceil(done)-1, 0)
	return moment{done - repeats, repeats}, n.Attr("fill") == "freeze"
}
