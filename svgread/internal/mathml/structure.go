package mathml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/casteljau/casteljau/svgread/internal/budget"
)

func fraction(e element, parts []part) string {
	command := `\frac`
	if thickness, ok := e.ems(e.Attr("linethickness")); ok && (thickness == 0 || strings.Trim(e.Attr("linethickness"), "0123456789.") != "") {
		command = fmt.Sprintf(`\genfrac{}{}{%.3fem}{}`, thickness)
	}
	if e.Attr("bevelled") == "true" {
		command = `\nicefrac`
	}
	return command + "{" + parts[0].latex + "}{" + parts[1].latex + "}"
}

// base returns a part as one atom that has no scripts yet.
func (p *part) base() string {
	if p.isFunction() || isToken(p.Node) && p.latex != "" && utf8.RuneCountInString(characters(p.Node)) == 1 {
		return p.latex
	}
	return "{" + p.latex + "}"
}

// operator returns a part as an atom that can take limits.
func (p *part) operator() string {
	if isLargeOperator(p.Node) || p.isFunction() {
		return p.latex
	}
	return `\mathop{` + p.latex + `}`
}

// isFunction reports whether a part is a name such as sin, as an operator without scripts.
func (p *part) isFunction() bool {
	return isName(operator(p.Node)) || p.Name == "mrow" && strings.HasSuffix(p.latex, `\nolimits `)
}

// argumentsOfScripts returns the base of an element, and the lower and the upper script, which may be nil.
func (t *translator) argumentsOfScripts(e element, parts []part) (base, lower, upper *part) {
	switch e.Name {
	case "msub", "munder":
		parts = t.arguments(e, parts, 2)
		return &parts[0], &parts[1], nil
	case "msup", "mover":
		parts = t.arguments(e, parts, 2)
		return &parts[0], nil, &parts[1]
	}
	parts = t.arguments(e, parts, 3)
	return &parts[0], &parts[1], &parts[2]
}

// attached returns the scripts that are there.
func attached(lower, upper *part) (latex string) {
	if lower != nil && lower.Name != "none" {
		latex = "_{" + lower.latex + "}"
	}
	if upper != nil && upper.Name != "none" {
		latex += "^{" + upper.latex + "}"
	}
	return latex
}

func (t *translator) scripts(e element, parts []part) string {
	if e.Name != "mmultiscripts" || len(parts) == 0 {
		base, lower, upper := t.argumentsOfScripts(e, parts)
		if isLargeOperator(base.Node) || base.isFunction() {
			return base.base() + `\nolimits` + attached(lower, upper)
		}
		return base.base() + attached(lower, upper)
	}
	after, before := parts[1:], []part(nil)
	if i := slices.IndexFunc(after, func(p part) bool { return p.Name == "mprescripts" }); i >= 0 {
		after, before = after[:i], after[i+1:]
	}
	pairs := func(scripts []part) (latex []string) {
		for pair := range slices.Chunk(scripts, 2) {
			pair = t.arguments(e, pair, 2)
			latex = append(latex, attached(&pair[0], &pair[1]))
		}
		return latex
	}
	return "{{}" + strings.Join(pairs(before), "{}") + parts[0].base() + strings.Join(pairs(after), "{}") + "}"
}

// An accent has the commands for some characters over a letter, over more, and under anything.
type accent struct{ characters, narrow, wide, under string }

// accents never changes.
var accents = []accent{
	{"^ˆ\u0302", "hat", "widehat", ""}, {"~˜∼\u0303", "tilde", "widetilde", "utilde"}, {"ˇ\u030c", "check", "widecheck", ""},
	{"¯ˉ\u0304", "bar", "overline", "underline"}, {"‾_―\u0305\u0332", "overline", "overline", "underline"},
	{"˙.\u0307", "dot", "dot", ""}, {"¨\u0308", "ddot", "ddot", ""}, {"\u20db", "dddot", "dddot", ""}, {"˘\u0306", "breve", "widebreve", ""},
	{"´ˊ\u0301", "acute", "acute", ""}, {"`ˋ\u0300", "grave", "grave", ""}, {"˚\u030a", "mathring", "mathring", ""},
	{"→\u20d7", "vec", "overrightarrow", "underrightarrow"}, {"←\u20d6", "overleftarrow", "overleftarrow", "underleftarrow"},
	{"↔\u20e1", "overleftrightarrow", "overleftrightarrow", "underleftrightarrow"}, {"⏞︷", "overbrace", "overbrace", ""},
	{"⏟︸", "", "", "underbrace"}, {"⎴", "overbracket", "overbracket", ""}, {"⎵", "", "", "underbracket"},
	{"⏜", "overparen", "overparen", ""}, {"⏝", "", "", "underparen"},
}

// accentOf returns the accent that a script is, or one without commands.
func accentOf(script *part) accent {
	for _, a := range accents {
		if isOneOf(a.characters, operator(script.Node)) {
			return a
		}
	}
	return accent{}
}

// stack translates an element whose scripts are over and under its base.
func (t *translator) stack(e element, parts []part) string {
	base, lower, upper := t.argumentsOfScripts(e, parts)
	text := operator(base.Node)
	arrow := map[string]string{"→": "xrightarrow", "←": "xleftarrow", "↔": "xleftrightarrow", "⇒": "xRightarrow", "⇐": "xLeftarrow",
		"⇔": "xLeftrightarrow", "↦": "xmapsto", "⇌": "xrightleftharpoons"}[text]
	switch movable := base.Attr("movablelimits"); {
	case arrow != "" && base.Attr("stretchy") != "false":
		return `\` + arrow + "[{" + cmp.Or(lower, new(part)).latex + "}]{" + cmp.Or(upper, new(part)).latex + "}"
	case movable == "true", movable == "" && (isOneOf(sums, text) || isName(text)):
		return base.operator() + `\displaylimits` + attached(lower, upper)
	case isLargeOperator(base.Node), base.isFunction():
		return base.operator() + `\limits` + attached(lower, upper)
	}
	latex := base.latex
	if lower != nil {
		latex = `\` + cmp.Or(accentOf(lower).under, "underset{"+lower.latex+"}") + "{" + latex + "}"
	}
	if upper != nil {
		command, stretchy := accentOf(upper).narrow, upper.Attr("stretchy")
		if stretchy == "true" || stretchy == "" && e.Attr("accent") == "" && (!isToken(base.Node) || isName(characters(base.Node))) {
			command = accentOf(upper).wide
		}
		latex = `\` + cmp.Or(command, "overset{"+upper.latex+"}") + "{" + latex + "}"
	}
	return latex
}

func (t *translator) enclosed(e element, latex string) string {
	for notation := range strings.FieldsSeq(cmp.Or(e.Attr("notation"), "longdiv")) {
		command := map[string]string{"box": "boxed", "roundedbox": "boxed", "top": "overline", "bottom": "underline", "radical": "sqrt",
			"updiagonalstrike": "cancel", "downdiagonalstrike": "bcancel"}[notation]
		if command == "" {
			t.passOver("notation " + notation)
		} else if t.budget.Spend(budget.Steps, int64(len(latex))) {
			latex = `\` + command + "{" + latex + "}"
		}
	}
	return "{" + latex + "}"
}

// padded moves its content, or takes its size away. Room that is added to it is left to TeX.
func (t *translator) padded(e element, latex string) string {
	isZero := func(name string) bool {
		length, ok := e.ems(e.Attr(name))
		if v := e.Attr(name); v != "" && v[0] != '+' && (!ok || length != 0) {
			t.passOver("attribute " + name)
		}
		return ok && length == 0
	}
	if by, ok := e.ems(e.Attr("voffset")); ok && by != 0 {
		latex = fmt.Sprintf(`\raise%.3fem{%s}`, by, latex)
	}
	if isZero("height") {
		latex = `\smash[t]{` + latex + `}`
	}
	if isZero("depth") {
		latex = `\smash[b]{` + latex + `}`
	}
	if isZero("width") {
		latex = cmp.Or(map[string]string{"-1width": `\mathllap`, "-0.5width": `\mathclap`}[e.Attr("lspace")], `\mathrlap`) + "{" + latex + "}"
	}
	return "{" + latex + "}"
}
