package collection

import (
	"slices"
	"strings"
)

// twins holds groups of families whose letters have the same widths, so that text
// that was set in one keeps its length in another. The best known comes first.
var twins = [][]string{
	arial, times, courier,
	{"arial narrow", "helvetica narrow", "liberation sans narrow", "nimbus sans narrow", "tex gyre heros cn"},
	{"calibri", "carlito"},
	{"cambria", "caladea"},
	{"georgia", "gelasio"},
	{"segoe ui", "selawik"},
	{"comic sans ms", "comic relief"},
	{"symbol", "standard symbols ps", "standard symbols l"},
	{"zapf dingbats", "itc zapf dingbats", "d050000l", "dingbats"},
	{"palatino", "palatino linotype", "book antiqua", "p052", "urw palladio l", "tex gyre pagella"},
	{"bookman", "itc bookman", "bookman old style", "urw bookman", "tex gyre bonum"},
	{"new century schoolbook", "new century schlbk", "century schoolbook", "c059", "tex gyre schola"},
	{"avant garde", "itc avant garde gothic", "century gothic", "urw gothic", "tex gyre adventor"},
	{"zapf chancery", "itc zapf chancery", "z003", "tex gyre chorus"},
}

var (
	arial   = []string{"arial", "helvetica", "liberation sans", "arimo", "nimbus sans", "nimbus sans l", "tex gyre heros"}
	times   = []string{"times new roman", "times", "liberation serif", "tinos", "nimbus roman", "nimbus roman no9 l", "tex gyre termes", "times-roman"}
	courier = []string{"courier new", "courier", "liberation mono", "cousine", "nimbus mono ps", "nimbus mono l", "tex gyre cursor"}
)

// specialFamilies holds what browsers take for some generic families, before those
// fall back on serif or sans-serif.
var specialFamilies = map[string][]string{
	"cursive": {"comic sans ms", "comic relief"}, "fantasy": {"impact"}, "system-ui": {"segoe ui", "noto sans"},
}

// genericOf returns the generic family of CSS that a name stands for, or "".
func genericOf(name string) string {
	switch name {
	case "serif", "ui-serif", "cursive", "fantasy":
		return "serif"
	case "sans-serif", "sans", "system-ui", "ui-sans-serif":
		return "sans-serif"
	case "monospace", "mono", "ui-monospace":
		return "monospace"
	}
	return ""
}

// substitutes returns the families to try for a name: those that browsers take
// for a generic one, or else the name and its twins. A generic family also has a
// built-in one to fall back on.
func substitutes(name string) (families []string, builtIn string) {
	switch own := specialFamilies[name]; genericOf(name) {
	case "serif":
		return slices.Concat(own, times, []string{"dejavu serif", "noto serif"}), defaultFamily
	case "sans-serif":
		return slices.Concat(own, arial, []string{"dejavu sans", "noto sans"}), defaultFamily
	case "monospace":
		return []string{"dejavu sans mono", "noto sans mono", "menlo", "consolas", "liberation mono", "courier new"}, "go mono"
	}
	for _, group := range twins {
		if slices.Contains(group, name) {
			return append([]string{name}, group...), ""
		}
	}
	return []string{name}, ""
}

// familyOfFace reads a name such as "Helvetica-Bold" or "TimesNewRomanPS-ItalicMT".
// It returns the family, if that is one of the twins, and a style with what the
// name adds to it.
func familyOfFace(name string, style Style) (string, Style) {
	name = squash(name)
	cut := func(suffix string) (found bool) {
		name, found = strings.CutSuffix(name, suffix)
		return found
	}
	const mostSuffixes = 4 // as in PS-BoldItalicMT
	for range mostSuffixes + 1 {
		for _, group := range twins {
			if i := slices.IndexFunc(group, func(family string) bool { return squash(family) == name }); i >= 0 {
				return group[i], style
			}
		}
		switch {
		case cut("italic"), cut("oblique"):
			style.Italic = true
		case cut("bold"), cut("demi"):
			style.Weight = max(style.Weight, 700)
		case !slices.ContainsFunc([]string{"mt", "ps", "regular", "roman", "book", "medium"}, cut):
			return "", style
		}
	}
	return "", style
}
