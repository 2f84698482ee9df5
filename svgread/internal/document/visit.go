package document

import (
	"strings"

	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// Reading an element once is paid for by the bytes of the input. This file counts the
// work of reading it again, as references make one do.

// StartPass makes every element unread.
func (set *Set) StartPass() { set.pass++ }

// Unread reports whether n is yet to be visited in this pass.
func (set *Set) Unread(n *dom.Node) bool { return n.Pass != set.pass }

// RevisitSteps is what an element costs each time after the first, besides the
// bytes of its attributes.
const RevisitSteps = 200

// Visit counts the work of reading n, and reports whether reading may go on.
func (set *Set) Visit(n *dom.Node) bool {
	if n.Pass != set.pass {
		n.Pass = set.pass
		return set.Budget.Spend(budget.Steps, 0)
	}
	set.SpendOnAttributes(n)
	return set.Budget.Spend(budget.Steps, int64(RevisitSteps+len(n.Text)))
}

// SpendOnAttributes counts the work of parsing the attributes of n again.
func (set *Set) SpendOnAttributes(n *dom.Node) {
	set.Budget.Spend(budget.Steps, int64(AttributeSize(n)))
}

// AttributeSize returns the bytes that each visit of n may parse.
func AttributeSize(n *dom.Node) (size int) {
	for _, e := range n.Attrs {
		if (n.Name != "image" || !strings.HasSuffix(e.Name, "href")) && (n.Name != "img" || e.Name != "src") { // which is decoded once
			size += len(e.Name) + len(e.Value)
		}
	}
	return size
}
