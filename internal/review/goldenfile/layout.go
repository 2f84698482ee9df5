// Package goldenfile keeps golden files, and the results of comparing with them,
// on disk. The layout is described in docs/golden-tests.md, and is shared by the
// tests that write it and the command that reads it.
//
// A golden is named by its path below the folder of goldens, with forward slashes.
package goldenfile

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/atomicfile"
)

// The environment variables.
const (
	// UpdateVariable, when true, makes a test rewrite a golden instead of failing.
	UpdateVariable = "GOLDEN_UPDATE"
	// RecordVariable names a file to which a test adds a line with the name of each golden
	// that it uses, for "casteljau golden orphans". Such a run leaves the results of the one before alone.
	RecordVariable = "GOLDEN_RECORD"
)

// A Package is the folder of a Go package.
type Package string

// Golden returns the file of a golden, or their folder if name is empty.
func (p Package) Golden(name string) string {
	return filepath.Join(string(p), "testdata", "golden", filepath.FromSlash(name))
}

// results returns a file among the results, or their folder if name is empty.
func (p Package) results(name string) string {
	return filepath.Join(string(p), "testdata", "golden-results", filepath.FromSlash(name))
}

// Goldens returns the names of the goldens on disk, in order.
func (p Package) Goldens() ([]string, error) {
	return list(p.Golden(""), ".png", ".svg", ".ps", ".eps")
}

// list returns the files below dir that have one of the extensions and are not hidden.
func list(dir string, extensions ...string) ([]string, error) {
	var names []string
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		if slices.Contains(extensions, path.Ext(name)) {
			names = append(names, name)
		}
		return nil
	})
	if errors.Is(err, fs.ErrNotExist) {
		return names, nil
	}
	return names, err
}

func trimExtension(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// write replaces a file atomically, and makes its folder if need be.
func write(file string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
		return err
	}
	return atomicfile.WriteBytes(file, data)
}
