package svgread_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/casteljau/casteljau/svgread"
)

func TestAbsolutePathsInsideTheRoot(t *testing.T) {
	outer := t.TempDir()
	picture := &fstest.MapFile{Data: []byte(page(square))}
	if err := os.CopyFS(outer, fstest.MapFS{"art/my a.svg": picture, "art2/a.svg": picture}); err != nil {
		t.Fatal(err)
	}
	root := filepath.Join(outer, "art")
	image := func(prefix, name string) string {
		return `<image href="` + prefix + filepath.ToSlash(root) + name + `"/>`
	}
	slash := "" // before a drive
	if !strings.HasPrefix(root, "/") {
		slash = "/"
	}
	checkEquivalent(t, svgread.Options{Resources: os.DirFS(root), ResourcePath: root}, []equivalence{
		{"path", image("", "/my a.svg"), square},
		{"URL", image("file://"+slash, "/my%20a.svg"), square},
		{"localhost", image("file://localhost"+slash, "/my%20a.svg"), square},
		{"a folder with a longer name!", image("", "2/a.svg"), ""},
		{"up and out!", image("file://"+slash, "/../art2/a.svg"), ""},
	})
	checkEquivalent(t, svgread.Options{Resources: os.DirFS(root)}, []equivalence{{"without a place!", image("", "/my a.svg"), ""}})
}
