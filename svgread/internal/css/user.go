package css

import (
	"strings"

	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// AddUser adds the reader's own style sheet, and must come before any [Sheet.Add].
// Its rules rank as those of the first layer do: below the document's, unless
// they are important.
func (s *Sheet) AddUser(text string, host Host) {
	if s.budget.Afford(budget.ParsedNodes, int64(strings.Count(text, "{"))*testNodes) {
		s.addRules(StripComments(text), scope{host, s.layerNamed(""), selectorParser{budget: s.budget}})
	}
}
