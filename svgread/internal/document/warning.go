package document

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// Warnings returns what has been skipped so far.
func (set *Set) Warnings() []scene.Warning { return set.warnings }

// maxWarnings keeps a file from flooding its reader. Finding a line number takes
// time too.
const maxWarnings = 50

// Warn reports something about n, unless the same has been said of another node.
func (set *Set) Warn(n *dom.Node, kind scene.WarningKind, format string, args ...any) {
	if len(set.warnings) > maxWarnings || set.Budget.Err() != nil {
		return
	}
	message := fmt.Sprintf(format, args...)
	if set.warned[message] {
		return
	}
	set.warned[message] = true
	if len(set.warnings) == maxWarnings {
		message = "further warnings are left out"
	}
	line, column := n.Position()
	if name := set.Of(n).Name; name != "" {
		message = fmt.Sprintf("%s:%d:%d: %s", name, line, column, message)
	} else {
		message = fmt.Sprintf("%d:%d: %s", line, column, message)
	}
	set.warnings = append(set.warnings, scene.Warning{Kind: kind, Message: message})
}

// Invalid reports a value that is ignored.
func (set *Set) Invalid(n *dom.Node, name, value string) {
	// Labels are full of leftovers that browsers ignore too. What a browser might
	// know and the reader does not is a function.
	switch {
	case !n.HTML && strings.Contains(value, "("):
		set.Warn(n, scene.Invalid, "the value %.60q of %s is invalid or not supported, and is ignored", value, name)
	case !n.HTML:
		set.Warn(n, scene.Invalid, "the value %.60q of %s is invalid and is ignored", value, name)
	case strings.Count(value, "(") > strings.Count(value, "var("):
		set.Warn(n, scene.Unsupported, "the value %.60q of %s is not supported in HTML and is ignored", value, name)
	}
}

// Unsupported reports something that a browser would draw.
func (set *Set) Unsupported(n *dom.Node, what string) {
	set.Warn(n, scene.Unsupported, "%s is not supported and is ignored", what)
}

// CannotUse reports what an address leads to as missing.
func (set *Set) CannotUse(n *dom.Node, address string, err error) {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	set.Warn(n, scene.MissingResource, "cannot use %.60q: %v", address, err)
}
