package layout

import (
	"github.com/casteljau/casteljau/text/mathtext/internal/mathfont"
	"github.com/casteljau/casteljau/text/mathtext/internal/tex"
)

// An entry is an atom on its way into a line.
type entry struct {
	*tex.Atom
	class tex.Class
	style style
	box   *box
}

// list sets atoms side by side.
func (s *setter) list(list tex.List, st style) *box { return s.listAround(list, st, s.space(0)) }

// listAround is list with a box whose height and depth the delimiters and rules must cover too.
func (s *setter) listAround(list tex.List, st style, around *box) *box {
	if s.boxes += len(list); s.boxes > maxBoxes {
		return s.space(0)
	}
	var buffer [8]entry
	entries, _ := s.appendEntries(buffer[:0], list, st)
	binToOrd(entries)
	height, depth := around.height, around.depth
	for i := range entries {
		if e := &entries[i]; !isVariable(e.Body) {
			e.box = s.atom(e.Atom, e.style)
			height, depth = max(height, e.box.height), max(depth, e.box.depth)
		}
	}
	if len(entries) == 1 && entries[0].box != nil {
		return entries[0].box
	}
	line, previous := s.space(0), tex.None
	line.parts = make([]part, 0, len(entries))
	for i, e := range entries {
		switch body := e.Body.(type) {
		case tex.Delimiter:
			if e.box == nil {
				e.box = s.variableDelimiter(body.Rune, height, depth, st)
				e.box.color, e.style = e.Color, st
			}
		case *tex.Rule:
			if e.box == nil {
				e.box = s.dashed(s.rule(s.length(body.Width, e.style), height, depth), body.Dashed, mathfont.Vertical)
				e.box.color = e.Color
			}
		}
		if e.class != tex.None {
			line.width += s.length(tex.Length{Mu: spacing(previous, e.class, e.style)}, e.style)
			previous = e.class
		}
		line.append(e.box, 0)
		if e.class == tex.Ord && i+1 < len(entries) && hasItalicCorrection(e.Body, entries[i+1].Body) {
			line.width += e.box.italic()
		}
	}
	return line
}

// hasItalicCorrection reports whether a slanted letter is followed by its correction:
// if it has an accent, or stands before another character.
func hasItalicCorrection(n, next tex.Node) bool {
	switch next.(type) {
	case tex.Char, tex.Words:
		return true
	}
	_, accented := n.(*tex.Accent)
	return accented
}

func isVariable(n tex.Node) bool {
	switch n := n.(type) {
	case tex.Delimiter:
		return n.Size == 0
	case *tex.Rule:
		return n.Running
	}
	return false
}

// appendEntries gives each atom its style, and returns the style after the last.
func (s *setter) appendEntries(entries []entry, list tex.List, st style) ([]entry, style) {
	for i := range list {
		a := &list[i]
		if choice, ok := a.Body.(*tex.Choice); ok {
			s.boxes += len(choice[st.Style])
			entries, st = s.appendEntries(entries, choice[st.Style], st)
			continue
		}
		if to, ok := a.Body.(tex.Style); ok {
			st = st.changed(to)
		}
		entries = append(entries, entry{Atom: a, class: a.Class, style: st})
	}
	return entries, st
}

// binToOrd makes a binary operation ordinary where it lacks an operand, as in -x.
func binToOrd(entries []entry) {
	previous := &entry{class: tex.Open}
	for i := range entries {
		e := &entries[i]
		switch e.class {
		case tex.None:
			continue
		case tex.Bin:
			if c := previous.class; c != tex.Ord && c != tex.Close && c != tex.Inner {
				e.class = tex.Ord
			}
		case tex.Rel, tex.Close, tex.Punct:
			if previous.class == tex.Bin {
				previous.class = tex.Ord
			}
		}
		previous = e
	}
	if previous.class == tex.Bin {
		previous.class = tex.Ord
	}
}

// spacing returns the space between two atoms, in mu.
func spacing(left, right tex.Class, st style) float64 {
	// A row is for the left class and a column for the right, in the order of the classes.
	// Digits are spaces that scripts go without, and t is a thin space that they keep.
	table := [...]string{
		tex.Ord:   "0t450003",
		tex.Op:    "tt050003",
		tex.Bin:   "44004004",
		tex.Rel:   "55005005",
		tex.Open:  "00000000",
		tex.Close: "0t450003",
		tex.Punct: "33033333",
		tex.Inner: "3t453033",
		tex.None:  "00000000",
	}
	switch space := table[left][right]; {
	case space == 't':
		return 3
	case st.level() > 0:
		return 0
	default:
		return float64(space - '0')
	}
}
