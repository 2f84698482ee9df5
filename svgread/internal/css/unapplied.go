package css

import (
	"slices"

	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// A sheet's generated content is never applied. That is a loss only where an element
// would have had it, which this file finds out.

// noteGenerated keeps the selector of a rule that gives ::before or ::after something to show.
func (s *Sheet) noteGenerated(sel selector, declarations []Declaration) {
	shows := func(d Declaration) bool {
		return d.Name == "content" && !slices.Contains([]string{`""`, "''", `" "`, "' '", "none", "normal"}, d.Value)
	}
	tests := sel[len(sel)-1].tests
	if tests[len(tests)-1].simple == (simple{never, generatedContent}) &&
		s.budget.Spend(budget.Steps, int64(len(declarations))) && slices.ContainsFunc(declarations, shows) {
		owner := slices.Clone(sel)
		owner[len(sel)-1].tests = append(slices.Clone(tests[:len(tests)-1]), test{})
		s.generating = append(s.generating, owner)
	}
}

// Generates reports whether a rule puts content before or after n.
func (s *Sheet) Generates(n *dom.Node) bool {
	return slices.ContainsFunc(s.generating, func(sel selector) bool { return s.budget.Err() == nil && s.match(sel, n) == matched })
}
