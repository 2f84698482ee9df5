package style

import (
	"maps"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// variables holds the custom properties that one element declares.
type variables struct {
	outer  *variables
	values map[string]string
}

// undefined stands in for a variable without a value. No property accepts it.
const undefined = "\x00"

// maxVariableDepth ends variables that refer to each other.
const maxVariableDepth = 32

func (c *Cascade) declareVariables(outer *variables) *variables {
	var values map[string]string
	for _, important := range [...]bool{false, true} {
		for _, d := range c.declared {
			if d.Important == important && strings.HasPrefix(d.Name, "--") {
				if values == nil {
					values = map[string]string{}
				}
				values[d.Name] = d.Value
			}
		}
	}
	maps.DeleteFunc(values, func(_, v string) bool { return slices.Contains([]string{"inherit", "unset", "revert"}, v) })
	if len(values) == 0 {
		return outer
	}
	return &variables{outer, values}
}

// substitute replaces each var() in s.
func (c *Cascade) substitute(s string, scope *variables, depth int) string {
	var b strings.Builder
	for c.budget.Spend(budget.Steps, 8) && depth < maxVariableDepth {
		before, call, found := strings.Cut(s, "var(")
		if b.WriteString(before); !found {
			return b.String()
		}
		var arguments string
		arguments, s, _ = svgvalue.Cut(call, ")")
		name, fallback, hasFallback := svgvalue.Cut(arguments, ",")
		v := c.variable(name, scope, depth+1)
		if v == undefined && hasFallback {
			v = c.substitute(fallback, scope, depth+1)
		}
		if v == undefined || !c.budget.Spend(budget.Steps, int64(len(v)+len(arguments))) {
			break
		}
		b.WriteString(v + " ")
	}
	return undefined
}

// variable returns a value as it is on the element that declares it.
func (c *Cascade) variable(name string, scope *variables, depth int) string {
	for ; scope != nil && c.budget.Spend(budget.Steps, 2); scope = scope.outer {
		if v, ok := scope.values[name]; ok {
			if v == "initial" {
				break
			}
			return strings.TrimSpace(c.substitute(v, scope, depth))
		}
	}
	return undefined
}
