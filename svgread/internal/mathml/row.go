package mathml

import (
	"slices"
	"strings"
)

// The delimiters that can grow. A bar opens or closes by its place.
const (
	openers    = "([{⟨〈⌊⌈⟦⟮"
	closers    = ")]}⟩〉⌋⌉⟧⟯"
	bars       = "|‖∣∥"
	delimiters = openers + closers + bars + "/↑↓↕⇑⇓⇕"
)

// delimiter returns what follows \left or \right for a character, or for none.
func delimiter(text string) string {
	if !isOneOf(delimiters+"<>", text) {
		return "."
	}
	return strings.NewReplacer("{", `\{`, "}", `\}`, "〈", "⟨", "〉", "⟩").Replace(text)
}

// grown returns LaTeX between delimiters as high as it is. The two empty atoms give the
// whole the spacing of ordinary delimiters.
func grown(left, inside, right string) string {
	return `\mathopen{}\mathclose{\left` + delimiter(left) + inside + `\right` + delimiter(right) + `}`
}

// stretchy returns the character of a delimiter that grows with its row, or "".
func (p *part) stretchy() string {
	text := operator(p.Node)
	asked := p.Attr("stretchy") == "true" || p.Attr("fence") == "true"
	if p.Attr("stretchy") == "false" || p.Attr("minsize") != "" || !isOneOf(openers+closers+"|‖", text) && (!asked || !isOneOf(delimiters, text)) {
		return ""
	}
	return text
}

// A group is the parts of a row since a delimiter that is still open.
type group struct {
	opener string
	latex  []string
	tall   bool
}

// row returns parts one after another. MathML has delimiters stand on their own, so it pairs them.
func row(parts []part) string {
	groups := []group{{}}
	closeGroup := func(closer string) {
		g := groups[len(groups)-1]
		latex := escaped(g.opener, true) + strings.Join(g.latex, "") + escaped(closer, true)
		if g.tall {
			latex = grown(g.opener, strings.Join(g.latex, ""), closer)
		}
		if groups = groups[:len(groups)-1]; len(groups) == 0 { // nothing opened it
			groups = []group{{}}
		}
		outer := &groups[len(groups)-1]
		outer.latex, outer.tall = append(outer.latex, latex), outer.tall || g.tall
	}
	anyTall, last := slices.ContainsFunc(parts, func(p part) bool { return p.tall }), map[string]int{}
	for i := range parts {
		last[parts[i].stretchy()] = i
	}
	const mostOpen = 50
	for i, p := range parts {
		if isApplied(parts, i) {
			p.latex = `\mathop{` + p.latex + `}\nolimits `
		}
		g := &groups[len(groups)-1]
		switch mark := p.stretchy(); {
		case mark == "" || !anyTall || len(groups) > mostOpen:
			g.latex, g.tall = append(g.latex, p.latex), g.tall || p.tall
		case strings.Contains(closers, mark) && i > 0, mark == g.opener && !strings.Contains(openers, mark), i == len(parts)-1:
			closeGroup(mark)
		case strings.Contains(openers, mark), last[mark] > i, i == 0:
			groups = append(groups, group{opener: mark})
		case g.opener == "": // as in the bar of a value at a point
			closeGroup(mark)
		default:
			g.latex, g.tall = append(g.latex, `\middle`+delimiter(mark)), true
		}
	}
	for len(groups) > 1 {
		closeGroup("")
	}
	return strings.Join(groups[0].latex, "")
}

// isApplied reports whether the i-th part is the name of a function, by the invisible operator after it.
func isApplied(parts []part, i int) bool {
	const functionApplication = "\u2061"
	return i+1 < len(parts) && operator(parts[i+1].Node) == functionApplication && isToken(parts[i].Node) && isName(characters(parts[i].Node))
}

// fenced translates mfenced, which MathML Core has dropped and office programs still write.
func fenced(e element, parts []part) string {
	attribute := func(name, usual string) string {
		if v, ok := e.Lookup(name); ok {
			return strings.Join(strings.Fields(v), "")
		}
		return usual
	}
	var inside strings.Builder
	separators := []rune(attribute("separators", ","))
	for i, p := range parts {
		if i > 0 && len(separators) > 0 {
			inside.WriteString(escaped(string(separators[min(i, len(separators))-1]), true))
		}
		inside.WriteString(p.latex)
	}
	return "{" + grown(attribute("open", "("), inside.String(), attribute("close", ")")) + "}"
}
