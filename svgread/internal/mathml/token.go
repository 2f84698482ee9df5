package mathml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// isToken reports whether n holds characters. KaTeX also puts whole formulas in such elements.
func isToken(n *dom.Node) bool {
	for child := range n.Elements() {
		if strings.HasPrefix(child.Name, "m") {
			return false
		}
	}
	return slices.Contains([]string{"mi", "mn", "mo", "ms", "mtext"}, n.Name)
}

// characters returns the text of a token, without the space around it.
func characters(n *dom.Node) string {
	return strings.Join(strings.FieldsFunc(n.Content(), func(r rune) bool { return r <= ' ' }), " ")
}

// operator returns the text of an mo element, or "" for any other.
func operator(n *dom.Node) string {
	if n.Name != "mo" || !isToken(n) {
		return ""
	}
	return characters(n)
}

const (
	sums      = "∑∏∐⋀⋁⋂⋃⨀⨁⨂⨄⨆"
	integrals = "∫∬∭⨌∮∯∰"
)

func isOneOf(characters, text string) bool {
	return utf8.RuneCountInString(text) == 1 && strings.Contains(characters, text)
}

func isLargeOperator(n *dom.Node) bool { return isOneOf(sums+integrals, operator(n)) }

// isName reports whether text is a word, such as sin or lim.
func isName(text string) bool {
	return utf8.RuneCountInString(text) > 1 && strings.ContainsFunc(text, unicode.IsLetter)
}

func token(e element) string {
	text := characters(e.Node)
	switch e.Name {
	case "ms":
		return words(`"` + text + `"`)
	case "mtext":
		return inFace(e.variant, words(text))
	case "mo":
		return operatorToken(e, text)
	}
	variant := e.variant
	switch first, _ := utf8.DecodeRuneInString(text); {
	case variant != "":
	case e.Name == "mi" && !isName(text) && unicode.Is(unicode.Greek, first) && unicode.IsUpper(first): // which TeX sets upright
		variant = "italic"
	case isName(text) || e.Name == "mn" && strings.ContainsFunc(text, unicode.IsLetter):
		variant = "normal"
	}
	return inAlphabet(variant, escaped(strings.ReplaceAll(text, "-", "−"), false))
}

func operatorToken(e element, text string) string {
	latex := escaped(text, true)
	switch {
	case isName(text):
		latex = `\mathop{` + inAlphabet(cmp.Or(e.variant, "normal"), escaped(text, false)) + `}`
	case strings.HasPrefix(e.variant, "bold"):
		latex = `\boldsymbol{` + latex + `}`
	case strings.ContainsFunc(text, unicode.IsLetter):
		latex = `\mathrm{` + latex + `}`
	}
	if size, ok := e.ems(e.Attr("minsize")); ok && size > 1 && isOneOf(delimiters, text) {
		const step = 0.6 // from \big, which is 1.2 em, to each of the next
		latex = []string{`\big`, `\Big`, `\bigg`, `\Bigg`}[int(min(size/step-1.5, 3))] + delimiter(text)
	}
	return latex
}

// withSpaces gives an operator the spaces that it states, in place of those of its class.
func withSpaces(e element, latex string) string {
	left, hasLeft := e.ems(e.Attr("lspace"))
	right, hasRight := e.ems(e.Attr("rspace"))
	if hasLeft && hasRight {
		return "{" + kern(left) + "{" + latex + "}" + kern(right) + "}"
	}
	return latex
}

// escaped returns characters in a form that has no other meaning to LaTeX. Unless they are
// an operator, they have no space around them either.
func escaped(text string, isOperator bool) string {
	const invisibleOperators, special = "\u2061\u2062\u2063\u2064", `\#$%&_^~'’′√`
	var b strings.Builder
	for _, r := range text {
		switch {
		case strings.ContainsRune(invisibleOperators, r), unicode.IsControl(r):
		case r == ' ' || r == '\u00a0':
			b.WriteString(`\ `)
		case r == '{' || r == '}':
			b.WriteString(`\` + string(r))
		case r == '\'' && isOperator:
			b.WriteString(`\prime `)
		case unicode.In(r, unicode.No, unicode.Lm): // which typed as themselves may be scripts
			fmt.Fprintf(&b, `\char%d `, r)
		case unicode.IsLetter(r), unicode.IsDigit(r), unicode.IsSpace(r), unicode.IsMark(r) && b.Len() > 0,
			(isOperator || r == '.') && !strings.ContainsRune(special, r) && !unicode.IsMark(r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\char%d `, r)
		}
	}
	return b.String()
}

// words returns text that is set as such.
func words(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r == '\u00a0' || r <= ' ' {
			b.WriteString(`\ `)
		} else if strings.ContainsRune("\\{}#$%&_^~`'-", r) {
			fmt.Fprintf(&b, `\char%d `, r)
		} else {
			b.WriteRune(r)
		}
	}
	return `\text{` + b.String() + `}`
}

func inAlphabet(variant, latex string) string {
	command := map[string]string{
		"normal": "mathrm", "italic": "symit", "bold": "mathbf", "bold-italic": "mathbfit", "double-struck": "mathbb",
		"script": "mathcal", "fraktur": "mathfrak", "sans-serif": "mathsf", "sans-serif-italic": "mathsfit", "monospace": "mathtt",
	}
	light := strings.Replace(variant, "bold-", "", 1)
	switch {
	case command[variant] != "":
		return `\` + command[variant] + "{" + latex + "}"
	case command[light] != "":
		return `\boldsymbol{\` + command[light] + "{" + latex + "}}"
	}
	return latex
}

func inFace(variant, latex string) string {
	for _, face := range [][2]string{{"bold", "textbf"}, {"italic", "textit"}, {"sans-serif", "textsf"}, {"monospace", "texttt"}} {
		if strings.Contains(variant, face[0]) {
			latex = `\` + face[1] + "{" + latex + "}"
		}
	}
	return latex
}
