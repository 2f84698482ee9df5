package style

import (
	"cmp"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
)

// noTransform is a list that overrides the attribute and does nothing.
const noTransform = "scale(1)"

func transformProperty() *property {
	p := field(func(s *Style) *string { return &s.Transform.List }, transformList)
	p.copy = func(to, from *Style) { to.Transform.List = cmp.Or(from.Transform.List, noTransform) }
	return p
}

func transformList(t *target, v string) (string, bool) {
	if strings.EqualFold(v, "none") {
		return noTransform, true
	}
	_, ok := t.units.Transform(v, path.Point{})
	return v, ok
}

// transformFunction parses the property that stands for one function.
func transformFunction(name string) parser[string] {
	return or("none", func(t *target, v string) (string, bool) {
		arguments := svgvalue.Fields(v)
		return transformList(t, name+"("+strings.Join(arguments[:min(2, len(arguments))], ",")+")")
	})
}

// rotation parses an angle, with or without an axis before it.
func rotation(t *target, v string) (string, bool) {
	name, arguments := "rotate", svgvalue.Fields(v)
	switch len(arguments) {
	case 2:
		name, arguments = name+arguments[0], arguments[1:]
	case 4:
		name += "3d"
	}
	return transformList(t, name+"("+strings.Join(arguments, ",")+")")
}

func origin(t *target, v string) (*[2]svgvalue.Length, bool) {
	words := svgvalue.Fields(v)
	x, y, ok := t.units.Position(words[:min(2, len(words))])
	return &[2]svgvalue.Length{x, y}, ok && len(words) <= 3
}
