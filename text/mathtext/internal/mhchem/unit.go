package mhchem

import (
	"strings"

	"github.com/casteljau/casteljau/text/mathtext/internal/scan"
)

var (
	value = newPattern(`[-+]?\d*[.,]?\d+(?:\(\d+\)| ?(?:\+-|±|\\pm) ?\d*[.,]?\d+)?(?:[eE][-+]?\d+)?`, `$|[^^\d]`)
	power = newPattern(`\^?-?\d+`, "")
	times = newPattern(` *[*.·] *`, "")
	slash = newPattern(` */ *`, "")
)

// Quantity translates \pu, as in \pu{1.2e3 kJ mol-1}, which the manual of mhchem for MathJax describes.
func Quantity(source string) (string, error) {
	t := translator{rest: strings.TrimLeft(source, " ")}
	if number := t.take(value); number != "" {
		t.write(`\num[` + numberOptions(number) + "]{" + number + "}")
		t.rest = strings.TrimLeft(t.rest, " ")
		if t.rest != "" && t.rest != "°" {
			t.write(`\,`)
		}
	}
	above, below, isFraction := scan.Cut(t.rest, "//")
	if isFraction {
		t.write(`\frac`)
		t.unit(above)
		t.unit(below)
	} else {
		t.unit(above)
	}
	return `\mathrm{` + t.out.String() + "}", t.err
}

// numberOptions makes siunitx set a number in the form that it was typed in.
func numberOptions(number string) string {
	options := "retain-explicit-plus"
	if strings.Contains(number, "e") {
		options += `,exponent-product=\cdot`
	}
	if strings.Contains(number, ",") {
		options += ",output-decimal-marker={,}"
	}
	if !strings.Contains(number, "(") {
		options += ",uncertainty-mode=separate"
	}
	return options
}

func (t *translator) unit(source string) {
	t.rest = strings.Trim(source, " ")
	t.add(operator, "{")
	for t.rest != "" && t.err == nil {
		switch token := scan.Token(t.rest); {
		case t.find(power) != "" && (t.last == element || token == "^"):
			t.add(script, "^{"+strings.TrimPrefix(t.take(power), "^")+"}")
		case t.find(decimal) != "":
			t.add(coefficient, t.take(decimal))
		case t.take(times) != "":
			t.add(operator, `\mkern1mu{⋅}\mkern1mu`)
		case t.take(slash) != "":
			t.add(operator, "/")
		case t.accept(" "):
			t.add(operator, `\,`)
		case t.accept("$"):
			t.add(element, t.math())
		case token == "{":
			t.add(element, "{"+t.argument()+"}")
		case t.find(digits) != "":
			t.add(coefficient, t.take(digits))
		case token == "^" || token == "_" || token == "(":
			t.accept(token)
			t.add(operator, token)
		default:
			t.accept(token)
			t.add(element, token+" ")
			if scan.IsControlWord(token) {
				t.accept(" ")
			}
		}
	}
	t.write("}")
}
