package html

import (
	"cmp"
	"slices"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// flex is the content of a flex container.
type flex struct{ budget *budget.Budget }

// An item is a child of a flex container, with its sizes along the main axis.
type item struct {
	*box
	base, floor, length float64
	excess              float64 // what its limits have added to its share
}

// A flexing is a flex container that is being laid out.
type flexing struct {
	*box
	budget      *budget.Budget
	main, cross int
	room        [2]float64 // of which the height may be indefinite
	gap         [2]float64
	definite    bool // the height was known from the start
}

func mainAxis(b *box) int {
	if b.FlexDirection == "column" || b.FlexDirection == "column-reverse" {
		return down
	}
	return across
}

func (flex) widths(b *box) (least, most float64) {
	if mainAxis(b) == down {
		return blocks{}.widths(b)
	}
	gap := 0.0
	for _, child := range b.children {
		if child.outOfFlow() {
			continue
		}
		low, high := child.demand()
		if most += gap + high; b.FlexWrap == "" {
			least += gap + low
		} else {
			least = max(least, low)
		}
		gap = lengthOf(b.Gap[across], 0)
	}
	return least, most
}

func (c flex) arrange(b *box, width, height float64) float64 {
	f := flexing{box: b, budget: c.budget, main: mainAxis(b), cross: 1 - mainAxis(b), room: [2]float64{width, height}, definite: height != indefinite,
		gap: [2]float64{lengthOf(b.Gap[across], width), lengthOf(b.Gap[down], max(height, 0))}}
	rows := f.rows()
	depths, total := make([]float64, len(rows)), -f.gap[f.cross]
	for i, row := range rows {
		depths[i] = f.layOutRow(row)
		total += depths[i] + f.gap[f.cross]
	}
	if f.room[f.cross] == indefinite {
		f.room[f.cross] = f.innerHeight(max(total, 0))
	}
	at := 0.0
	for i, row := range rows {
		// A single row has the container's depth. Several share what is spare.
		if spare := f.room[f.cross] - total; spare > 0 || b.FlexWrap == "" {
			depths[i] += spare / float64(len(rows))
		}
		f.place(row, at, depths[i])
		at += depths[i] + f.gap[f.cross]
	}
	return max(f.room[down], 0)
}

// innerHeight applies the container's limits to the height of its content.
func (f *flexing) innerHeight(height float64) float64 {
	frame := f.frame().along(down)
	return f.limit(height+frame, down, indefinite) - frame
}

// rows measures the items, and splits them where they wrap.
func (f *flexing) rows() (rows [][]item) {
	used := 0.0
	for _, child := range f.children {
		if child.outOfFlow() {
			child.at = path.Pt(f.frame()[left], f.frame()[top])
			continue
		}
		it := f.itemOf(child)
		need := it.length + child.margin.along(f.main)
		if used += f.gap[f.main] + need; rows == nil || f.FlexWrap != "" && f.room[f.main] != indefinite && used > f.room[f.main] {
			rows, used = append(rows, nil), need
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], it)
	}
	if f.room[f.main] == indefinite {
		f.room[f.main] = f.innerHeight(used)
	}
	if f.FlexWrap == "wrap-reverse" {
		slices.Reverse(rows)
	}
	return rows
}

func (f *flexing) itemOf(b *box) item {
	whole := f.room[f.main]
	var least, most float64
	if f.main == across {
		b.resolveEdges(whole)
		least, most = b.contentWidths()
	} else {
		least = b.naturalHeight(b.widthIn(f.room[across], f.alignment(b) == "stretch"))
		most = least
	}
	if size := b.stated(b.Size[f.main], f.main, whole); size != indefinite {
		least, most = min(least, size), size
	}
	it := item{box: b, base: b.stated(b.Basis, f.main, whole)}
	if it.base == indefinite {
		it.base = most
	}
	if b.MinSize[f.main].Keyword == style.Auto && !b.Clips {
		it.floor = least
	}
	it.length = f.clamp(&it, it.base)
	return it
}

// naturalHeight gives an item a width, and returns the height that its content takes there.
// It remembers that, or else each level of nested items would double the work.
func (b *box) naturalHeight(width float64) float64 {
	if b.natural == nil || b.natural[across] != width {
		b.natural = &[2]float64{width, b.arrangeIn(width, indefinite)}
	}
	b.size = *b.natural
	return b.size[down]
}

// resize gives an item that has been measured its height. Percentages inside it refer to
// that if it is definite.
func (f *flexing) resize(b *box, height float64, definite bool) {
	const stepsPerNode = 20
	_, isFlex := b.content.(flex)
	_, isTable := b.content.(*table)
	spreads := (isFlex || isTable) && (height != b.natural[down] || b.resized)
	if (spreads || definite && b.holdsPercentages()) && f.budget.Spend(budget.Steps, stepsPerNode*b.nodes) {
		b.arrangeIn(b.size[across], height)
		b.resized = true
	}
	b.size[down] = height
}

// holdsPercentages reports whether the height of a child is a share of the box's own.
func (b *box) holdsPercentages() bool {
	return slices.ContainsFunc(b.children, func(c *box) bool {
		if _, isLines := c.content.(*lines); isLines {
			return c.holdsPercentages()
		}
		return c.Size[down].Percent != 0 || c.MinSize[down].Percent != 0 || c.MaxSize[down].Percent != 0 || c.Basis.Percent != 0
	})
}

func (f *flexing) clamp(it *item, length float64) float64 {
	return it.limit(max(length, it.floor), f.main, f.room[f.main])
}

// alignment returns the place of an item across its row.
func (f *flexing) alignment(b *box) style.Keyword {
	start, end := sidesOf(f.cross)
	switch autoStart, autoEnd := b.Margin[start].Keyword == style.Auto, b.Margin[end].Keyword == style.Auto; {
	case autoStart && autoEnd:
		return "center"
	case autoStart:
		return "end"
	case autoEnd:
		return "start"
	}
	return cmp.Or(b.AlignSelf, f.AlignItems, "stretch")
}

func sidesOf(axis int) (start, end int) {
	if axis == across {
		return left, right
	}
	return top, bottom
}

// spare returns the room that the items of a row leave.
func (f *flexing) spare(row []item) float64 {
	spare := f.room[f.main] + f.gap[f.main]
	for _, it := range row {
		spare -= it.length + it.margin.along(f.main) + f.gap[f.main]
	}
	return spare
}

// share grows or shrinks the items to fill their row, by section 9.7 of CSS Flexible Box
// Layout. One that meets a limit stays there, and the others share again.
func (f *flexing) share(row []item) {
	grows := f.spare(row) > 0
	factors := func(it *item) (factor, weight float64) {
		if grows {
			return it.Grow, it.Grow
		}
		return it.Shrink, float64(it.Shrink * (it.base - it.frame().along(f.main)))
	}
	var flexible []*item
	for i := range row {
		it := &row[i]
		if _, weight := factors(it); weight > 0 && (it.length == it.base || it.length > it.base == grows) {
			flexible = append(flexible, it)
		}
	}
	for len(flexible) > 0 && f.budget.Spend(budget.Steps, 8*int64(len(row))) {
		var allFactors, allWeights, excess float64
		for _, it := range flexible {
			factor, weight := factors(it)
			it.length, allFactors, allWeights = it.base, allFactors+factor, allWeights+weight
		}
		spare := float64(f.spare(row) * min(allFactors, 1))
		for _, it := range flexible {
			_, weight := factors(it)
			wanted := snap(it.base + float64(spare*(weight/allWeights)))
			it.length = f.clamp(it, wanted)
			it.excess = it.length - wanted
			excess += it.excess
		}
		// Those stay whose limits pull the way that all of them do together.
		flexible = slices.DeleteFunc(flexible, func(it *item) bool { return excess == 0 || it.excess*excess > 0 })
	}
}

// layOutRow sizes the items of a row, and returns the row's size across the main axis.
func (f *flexing) layOutRow(row []item) (depth float64) {
	f.share(row)
	for _, it := range row {
		switch height := f.room[down]; {
		case f.main == down:
			f.resize(it.box, it.length, f.definite || it.stated(it.Size[down], down, indefinite) != indefinite)
		case !f.stretches(it.box):
			it.layOut(it.length, indefinite, height)
		case f.hasKnownDepth():
			it.layOut(it.length, max(height-it.margin.along(down), 0), height)
		default:
			natural := it.naturalHeight(it.length)
			it.size[down] = it.limit(natural, down, height)
		}
		depth = max(depth, it.outer(f.cross))
	}
	return depth
}

// hasKnownDepth reports whether a row across is as high as a container of known height.
func (f *flexing) hasKnownDepth() bool { return f.definite && f.FlexWrap == "" }

func (f *flexing) stretches(b *box) bool {
	return f.alignment(b) == "stretch" && b.Size[f.cross].Keyword == style.Auto
}

// shareBefore returns how much of the spare room an alignment puts before a box.
func shareBefore(alignment style.Keyword) float64 {
	switch alignment {
	case "center":
		return 0.5
	case "end", "flex-end", "self-end", "right":
		return 1
	}
	return 0
}

// spread returns the room before the first item, between items, and in each auto margin.
func (f *flexing) spread(row []item) (before, between, auto float64) {
	start, end := sidesOf(f.main)
	spare, count, autos := f.spare(row), float64(len(row)), 0.0
	for _, it := range row {
		for _, side := range [...]int{start, end} {
			if it.Margin[side].Keyword == style.Auto {
				autos++
			}
		}
	}
	switch justify := f.JustifyContent; {
	case spare > 0 && autos > 0:
		return 0, 0, spare / autos
	case spare > 0 && justify == "space-between":
		return 0, spare / max(count-1, 1), 0
	case spare > 0 && justify == "space-around":
		return spare / count / 2, spare / count, 0
	case spare > 0 && justify == "space-evenly":
		return spare / (count + 1), spare / (count + 1), 0
	}
	return snap(spare * shareBefore(f.JustifyContent)), 0, 0
}

// place positions the items of a row that starts at from on the cross axis.
func (f *flexing) place(row []item, from, depth float64) {
	start, end := sidesOf(f.main)
	reversed := f.FlexDirection == "row-reverse" || f.FlexDirection == "column-reverse"
	if reversed = reversed != (f.main == across && f.style.Text.RightToLeft); reversed {
		start, end = end, start
	}
	crossStart, _ := sidesOf(f.cross)
	next, between, auto := f.spread(row)
	margin := func(it item, side int) float64 {
		if it.Margin[side].Keyword == style.Auto {
			return auto
		}
		return it.margin[side]
	}
	baseline := 0.0
	for _, it := range row {
		if f.alignment(it.box) == "baseline" {
			baseline = max(baseline, it.margin[top]+it.first)
		}
	}
	for _, it := range row {
		if f.main == across && f.stretches(it.box) && !f.hasKnownDepth() {
			f.resize(it.box, it.limit(depth-it.margin.along(down), down, f.room[down]), true)
		}
		var at [2]float64
		if at[f.main] = next + margin(it, start); reversed {
			at[f.main] = f.room[f.main] - at[f.main] - it.length
		}
		at[f.cross] = from + it.margin[crossStart] + snap((depth-it.outer(f.cross))*shareBefore(f.alignment(it.box)))
		if f.main == across && f.alignment(it.box) == "baseline" {
			at[down] = from + baseline - it.first
		}
		it.at = path.Pt(f.frame()[left]+at[across], f.frame()[top]+at[down])
		f.include(it.baselines, it.at.Y)
		next += margin(it, start) + it.length + margin(it, end) + f.gap[f.main] + between
	}
}
