package text

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/casteljau/casteljau/internal/font/collection"
)

// CollectionOptions say where a [Collection] finds fonts. Between equally good
// faces, the earlier source wins. The Go fonts come last in every collection.
type CollectionOptions struct {
	// Fonts are fonts that are already loaded.
	Fonts []*Font
	// FS holds file systems, such as an embed.FS, to search for font files.
	FS []fs.FS
	// Paths names font files, and folders to search for them.
	Paths []string
	// System adds the fonts that are installed. Output then depends on the machine.
	System bool
	// Aliases maps the name of a family, such as "serif", to the family to use for it.
	Aliases map[string]string
}

// A Collection finds fonts by family and style, and supplies the characters that
// a style's own fonts lack. It is safe to share between goroutines. A nil
// *Collection holds the built-in families "Go" and "Go Mono".
type Collection struct{ fonts *collection.Set }

// NewCollection returns a collection. It reads no file until a font is looked
// up, then only names and styles, and parses a font when text first needs it.
func NewCollection(opts CollectionOptions) *Collection {
	return &Collection{collection.New(collection.Config{Fonts: unwrap(opts.Fonts), FS: opts.FS, Paths: opts.Paths,
		System: opts.System, Aliases: opts.Aliases})}
}

func (c *Collection) set() *collection.Set {
	if c == nil {
		return nil
	}
	return c.fonts
}

// Err returns an error if a file or folder that the options name cannot be read.
// Files inside a folder that are not fonts are passed over.
func (c *Collection) Err() error {
	if err := c.set().Err(); err != nil {
		return fmt.Errorf("fonts: %w", err)
	}
	return nil
}

// Families returns the names of the collection's families, sorted.
func (c *Collection) Families() []string { return c.set().Families() }

// ErrNoFont is the error, for [errors.Is], when a collection lacks a family.
var ErrNoFont = errors.New("no such font family")

// Match returns the font that text in a style starts from: by the rules of CSS,
// the face of style.Family that is nearest to its Stretch, Italic and Weight.
// It ignores style.Collection.
func (c *Collection) Match(style Style) (*Font, error) {
	style.Collection = c
	if err := errors.Join(style.check(), c.Err()); err != nil {
		return nil, fmt.Errorf("text.Collection.Match: %w", err)
	}
	chain := style.fonts()
	if chain.Unmatched {
		return nil, fmt.Errorf("text.Collection.Match: %q: %w", style.Family, errors.Join(append(chain.Damaged, ErrNoFont)...))
	}
	return wrap(chain.Primary()), nil
}

// families splits a list of names at its commas, and drops their quotes.
func families(list string) []string {
	var names []string
	for name := range strings.SplitSeq(list, ",") {
		name = strings.Trim(name, " \t\"'")
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}
