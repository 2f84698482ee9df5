package ps

import "github.com/casteljau/casteljau/internal/fp"

// Costs are counted in repaints of a simple region. They stand for the size of
// the file and for the time that it takes to draw. docs/postscript.md states them.
const (
	pointsPerRepaint = 256
	pixelsPerRepaint = 4096
	copyFactor       = 16 // an image with alpha is stored anew for each backdrop
	outlineFactor    = 8  // a clip to a stroke has many more edges than its path
	shadingCost      = 4

	// By area, a mark may spend about as many bytes as its bitmap would take.
	areaPerRepaint = 4
	leastAllowance = 64
	mostAllowance  = 1 << 14

	pageRepaints    = 100_000
	repaintsPerMark = 8
	// Plans that are given up cost no space, but they do cost time.
	attemptFactor = 8

	// A small placed list is always split into parts, larger ones up to a total.
	smallList = 16
	pageParts = 1 << 19
)

// A budget keeps the work on a page, and its size, linear in its marks.
type budget struct {
	repaints int   // left for plans that are kept
	attempts int   // left for all plans, kept or given up
	parts    int64 // operations of large placed lists that may yet become marks
}

func newBudget() budget { return budget{pageRepaints, attemptFactor * pageRepaints, pageParts} }

// A policy is a way to share a budget among marks.
type policy bool

const (
	// greedy lets a mark have all that is left.
	greedy policy = true
	// byArea goes by a mark's size, and gives less as the budget runs low, so that
	// a scatter of small marks leaves something for a large one.
	byArea policy = false
)

// allowance returns what the next mark may spend. Each mark tops the budget up a
// little, so a simple plan is affordable however late it comes.
func (b *budget) allowance(m *mark, policy policy) int {
	b.repaints = min(b.repaints+repaintsPerMark, pageRepaints)
	b.attempts = min(b.attempts+attemptFactor*repaintsPerMark, attemptFactor*pageRepaints)
	left := min(b.repaints, b.attempts/attemptFactor)
	if policy == greedy {
		return max(left, repaintsPerMark)
	}
	own := fp.Clamp(area(m.box)/areaPerRepaint, leastAllowance, mostAllowance)
	return max(fp.Int(own*min(2*float64(left)/pageRepaints, 1)), repaintsPerMark)
}

func (b *budget) spend(cost int, kept bool) {
	if b.attempts -= cost; kept {
		b.repaints -= cost
	}
}

// allowsParts reports whether a placed list of so many operations may be split.
func (b *budget) allowsParts(count int64) bool {
	if count > max(b.parts, smallList) {
		return false
	}
	if count > smallList {
		b.parts -= count
	}
	return true
}
