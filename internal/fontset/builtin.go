package fontset

import (
	"sync"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gobolditalic"
	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/gofont/gomonobolditalic"
	"golang.org/x/image/font/gofont/gomonoitalic"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/casteljau/casteljau/internal/font"
)

const defaultFamily = "go"

// builtin indexes the Go fonts. They are described here so that a program
// touches only the pages of those that it uses.
var builtin = sync.OnceValue(func() *index {
	var entries []*entry
	for i, data := range [][]byte{
		goregular.TTF, goitalic.TTF, gobold.TTF, gobolditalic.TTF,
		gomono.TTF, gomonoitalic.TTF, gomonobold.TTF, gomonobolditalic.TTF,
	} {
		family := [...]string{"Go", "Go Mono"}[i/4]
		load := sync.OnceValues(func() (*font.Font, error) { return font.ParseFirst(data) })
		characters := func() (c font.Characters) {
			if f, err := load(); err == nil {
				c = f.Characters()
			}
			return c
		}
		d := font.Description{Family: family, Names: []string{family}, Weight: [...]float64{400, 700}[i/2%2], Width: 100, Italic: i%2 == 1}
		entries = append(entries, &entry{d, builtinTier, characters, load})
	}
	return newIndex(entries)
})
