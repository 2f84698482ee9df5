package scenetest

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"regexp"
)

// The ids of an SVG file mean nothing, and older releases derive them from the whole drawing.
// So a golden is given the ids of the new file before the two are compared.

var (
	definition = regexp.MustCompile(`(?m)^<\w+ id="([\w-]+)"|^</defs>`)
	idOrUse    = regexp.MustCompile(`( id="|href="#|="url\(#)([\w-]+)`)
)

// withIDsOf returns an SVG file in which each definition that model has too has the id
// that it has there. Any other text is returned as it is.
func withIDsOf(model, file string) string {
	wanted := map[string]string{}
	for id, content := range contents(model) {
		wanted[content] = id
	}
	names := map[string]string{}
	for id, content := range contents(file) {
		if name, found := wanted[content]; found {
			names[id] = name
		}
	}
	return renamed(file, names)
}

// contents returns a hash of what each id stands for. A definition starts a line, runs up to
// the next, and refers only to those before it.
func contents(file string) map[string]string {
	hashes := map[string]string{}
	starts := definition.FindAllStringSubmatchIndex(file, -1)
	for i := 0; i+1 < len(starts) && starts[i][2] >= 0; i++ {
		at := starts[i]
		element := file[at[0]:at[2]] + renamed(file[at[3]:starts[i+1][0]], hashes)
		hashes[file[at[2]:at[3]]] = fmt.Sprintf("%x", sha256.Sum256([]byte(element)))
	}
	return hashes
}

func renamed(markup string, names map[string]string) string {
	return idOrUse.ReplaceAllStringFunc(markup, func(match string) string {
		parts := idOrUse.FindStringSubmatch(match)
		return parts[1] + cmp.Or(names[parts[2]], parts[2])
	})
}
