package goldenfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Find returns the packages at or below root that have goldens or results. Like
// the go command, it passes over testdata, vendor and folders that begin with a
// dot or an underscore. It passes over node_modules too.
func Find(root string) ([]Package, error) {
	if info, err := os.Stat(root); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder", root)
	}
	var found []Package
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if base := entry.Name(); name != "." &&
			(base == "testdata" || base == "vendor" || base == "node_modules" || strings.IndexAny(base, "._") == 0) {
			return fs.SkipDir
		}
		if p := Package(filepath.Join(root, name)); exists(p.Golden("")) || exists(p.results("")) {
			found = append(found, p)
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", root, err)
	}
	return found, nil
}

func exists(file string) bool {
	_, err := os.Stat(file)
	return err == nil
}

// Title returns the name of the test, with the label if there is one.
func (r Result) Title() string {
	if r.Label == "" {
		return r.Test
	}
	return r.Test + "@" + r.Label
}

// Matches reports whether a user who types name means r. That may be its title,
// its test or a parent of that, one of its files or a folder above them.
func (r Result) Matches(name string) bool {
	test := strings.ReplaceAll(name, " ", "_") // as package testing does
	if name == r.Title() || name == r.Name || strings.HasPrefix(r.Test+"/", test+"/") {
		return true
	}
	return name != "" && (within(r.Golden(), name) || within(r.Actual(), name))
}

// within reports whether file is place, or is inside it.
func within(file, place string) bool {
	file, err1 := filepath.Abs(file)
	place, err2 := filepath.Abs(place)
	rest, err3 := filepath.Rel(place, file)
	return err1 == nil && err2 == nil && err3 == nil && filepath.IsLocal(rest)
}
