package style

import (
	"hash/maphash"
	"strings"

	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/css"
)

// inlineStyles remembers the declarations of recent style attributes. Plotting programs
// and editors repeat a few of them on every mark.
type inlineStyles struct {
	seed   maphash.Seed
	recent [32]struct {
		text         string
		declarations []css.Declaration
	}
}

// parse returns the declarations of an attribute, which last until the next call.
func (s *inlineStyles) parse(text string, b *budget.Budget) []css.Declaration {
	if s.seed == (maphash.Seed{}) {
		s.seed = maphash.MakeSeed()
	}
	slot := &s.recent[maphash.String(s.seed, text)%uint64(len(s.recent))]
	if slot.text != text {
		if !b.Afford(budget.Attributes, int64(strings.Count(text, ":"))) {
			return nil
		}
		const long = 1024 // declarations, whose memory is not worth holding on to
		declarations := css.AppendDeclarations(slot.declarations[:0], text)
		if len(declarations) > long {
			slot.text, slot.declarations = "", nil
			return declarations
		}
		slot.text, slot.declarations = text, declarations
	}
	return slot.declarations
}
