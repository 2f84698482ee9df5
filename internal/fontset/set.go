// Package fontset finds fonts by family and style, and falls back from one to
// another for each cluster of text.
package fontset

import (
	"errors"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/casteljau/casteljau/internal/font"
)

// A Config says where fonts come from, in order of preference.
type Config struct {
	Fonts   []*font.Font
	FS      []fs.FS
	Paths   []string // of files and folders
	System  bool
	Aliases map[string]string
}

// A Set is an index of fonts, ending with the built-in ones. It reads nothing
// until it is used, and is safe for concurrent use. A nil or zero Set has only
// the built-in fonts.
type Set struct {
	aliases map[string]string
	given   func() ([]*entry, error)
	index   func() *index
}

type index struct {
	entries []*entry
	byName  map[string][]*entry
}

// An entry is one face, described but not yet parsed.
type entry struct {
	font.Description
	tier       tier
	characters func() font.Characters
	load       func() (*font.Font, error)
}

// A tier is a kind of source. Fallback exhausts one before it tries the next.
type tier uint8

const (
	givenTier tier = iota
	systemTier
	builtinTier
)

// New returns a set of fonts.
func New(c Config) *Set {
	s := &Set{aliases: map[string]string{}}
	for _, name := range slices.Sorted(maps.Keys(c.Aliases)) {
		s.aliases[key(name)] = c.Aliases[name]
	}
	c.Fonts, c.FS, c.Paths = slices.Clone(c.Fonts), slices.Clone(c.FS), slices.Clone(c.Paths)
	s.given = sync.OnceValues(c.scan)
	s.index = sync.OnceValue(func() *index {
		given, _ := s.given() // Err reports this
		var system []*entry
		if c.System {
			system = scanSystem()
		}
		return newIndex(slices.Concat(given, system, builtin().entries))
	})
	return s
}

func (c Config) scan() ([]*entry, error) {
	var entries []*entry
	var errs []error
	for _, f := range c.Fonts {
		if f == nil {
			errs = append(errs, errors.New("a font is nil or was not loaded"))
			continue
		}
		entries = append(entries, &entry{f.Description(), givenTier, f.Characters, func() (*font.Font, error) { return f, nil }})
	}
	for _, fsys := range c.FS {
		if fsys == nil {
			errs = append(errs, errors.New("a file system is nil"))
			continue
		}
		found, err := folder{fsys: fsys}.scan(".", true)
		entries, errs = append(entries, found...), append(errs, err)
	}
	for _, name := range c.Paths {
		found, err := scanPath(name, givenTier)
		entries, errs = append(entries, found...), append(errs, err)
	}
	return entries, errors.Join(errs...)
}

func newIndex(entries []*entry) *index {
	x := &index{entries, map[string][]*entry{}}
	for _, e := range entries {
		for _, name := range e.Names {
			if k := key(name); !slices.Contains(x.byName[k], e) {
				x.byName[k] = append(x.byName[k], e)
			}
		}
	}
	return x
}

// key makes names that differ in case or outer space equal.
func key(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

func (s *Set) all() *index {
	if s == nil || s.index == nil {
		return builtin()
	}
	return s.index()
}

// Err reports the files and folders of the Config that cannot be read.
func (s *Set) Err() error {
	if s == nil || s.given == nil {
		return nil
	}
	_, err := s.given()
	return err
}

// Families returns the names of the families, sorted.
func (s *Set) Families() []string {
	var names []string
	for _, e := range s.all().entries {
		if e.Family != "" {
			names = append(names, e.Family)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// family returns the faces of a family, or of what stands in for it.
func (s *Set) family(name string) []*entry {
	name = key(name)
	var names []string
	if s != nil && s.aliases[name] != "" {
		names = append(names, key(s.aliases[name]))
	}
	for _, n := range slices.Concat(names, []string{name}) {
		for _, candidate := range append([]string{n}, substitutes(n)...) {
			if entries := s.all().byName[candidate]; entries != nil {
				return entries
			}
		}
	}
	return nil
}

// substitutes returns the families that serve for a generic one, or that have
// the same widths as a well-known one.
func substitutes(name string) []string {
	switch name {
	case "serif", "ui-serif":
		return []string{"dejavu serif", "noto serif", "times new roman", "times", "liberation serif", "go"}
	case "sans-serif", "sans", "system-ui", "ui-sans-serif", "cursive", "fantasy":
		return []string{"dejavu sans", "noto sans", "helvetica", "arial", "liberation sans", "go"}
	case "monospace", "mono", "ui-monospace":
		return []string{"dejavu sans mono", "noto sans mono", "menlo", "consolas", "liberation mono", "courier new", "go mono"}
	case "arial", "helvetica":
		return []string{"arial", "helvetica", "liberation sans", "arimo", "nimbus sans"}
	case "times", "times new roman", "times-roman":
		return []string{"times new roman", "times", "liberation serif", "tinos", "nimbus roman"}
	case "courier", "courier new":
		return []string{"courier new", "courier", "liberation mono", "cousine", "nimbus mono ps"}
	}
	return nil
}
