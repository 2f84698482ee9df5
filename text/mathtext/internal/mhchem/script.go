package mhchem

import (
	"strings"

	"github.com/casteljau/casteljau/text/mathtext/internal/scan"
)

// strut carries every script, so that all have one height and a charge stands after a subscript.
const strut = `{\vphantom{X}}`

var (
	// Without braces, a superscript runs to the end of its charge, and a subscript is one number or token.
	superscript = newPattern(`-?\d+\+|[a-z]?\++|[IVX]+|\.[-+]?|-\d+|[a-z]?-+|\d+`, "")
	subscript   = newPattern(`-?\d+`, "")
)

func (t *translator) addScript(mark, tex string) { t.add(script, strut+mark+"{"+tex+"}") }

// scripts reads ^ or _. Those of a nuclide come before their element, and are set flush right.
func (t *translator) scripts() {
	if t.last >= locant && t.find(massNumber) == "" {
		mark, base := t.rest[:1], t.last
		t.accept(mark)
		t.addScript(mark, t.script(mark))
		if base == locant { // as in η^2-C2H4
			t.last = locant
		}
		return
	}
	var above, below string
	if t.accept("_") {
		below = t.script("_")
	}
	if t.accept("^") {
		above = t.script("^")
	}
	if below == "" && t.accept("_") {
		below = t.script("_")
	}
	t.write(`\mkern1mu` + strut + `^{\hphantom{` + above + `}}_{\hphantom{` + below + `}}`)
	t.add(opening, `\mathllap{`+strut+"^{"+above+`}}\mathllap{`+strut+"_{"+below+`}}\mkern-1mu`)
}

// script reads and translates what follows the mark.
func (t *translator) script(mark string) string {
	if t.accept("$") {
		return t.math()
	}
	short := subscript
	if mark == "^" {
		short = superscript
	}
	source := t.take(short)
	if source == "" {
		source = t.argument()
	} else if mark == "^" && t.find(charge) != "" {
		source += t.take(charge)
	}
	inner := translator{rest: source}
	for inner.rest != "" && inner.err == nil {
		inner.scriptPart(mark)
	}
	t.fail(inner.err)
	return inner.out.String()
}

var decimal = newPattern(`\d+\.\d+`, "")

// scriptPart reads one part of a script, where a small letter that stands alone is a variable.
func (t *translator) scriptPart(mark string) {
	switch word := t.find(letters); {
	case t.accept("$"):
		t.write(t.math())
	case t.rest[0] == '{':
		t.write(`\text{` + t.argument() + "}")
	case t.find(aggregation) != "":
		t.write(t.take(aggregation))
	case t.find(decimal) != "":
		t.write(t.take(decimal))
	case len(word) == 1 && word >= "a":
		t.write(`\mathnormal ` + t.take(letters))
	case word != "":
		t.write(t.take(letters))
	case mark == "^" && t.accept("."):
		t.write("•")
	case t.accept(" "):
		t.write(`\,`)
	default:
		token := scan.Token(t.rest)
		t.accept(token)
		t.write(token + " ")
		for scan.IsControlWord(token) && strings.HasPrefix(t.rest, "{") && t.err == nil {
			t.write("{" + t.argument() + "}")
		}
		t.rest = strings.TrimLeft(t.rest, " ")
	}
}
