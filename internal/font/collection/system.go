package collection

import (
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"unicode"
)

// A systemFile is an installed font file. Opening the hundreds that a system has
// takes longer than drawing a figure, so those with likely names are tried first.
type systemFile struct {
	name  string // squashed, without its folder
	stem  string // the part of it before any style, as in "NotoSans-Bold.ttf"
	faces func() []*entry
}

// A filter picks the system files to open.
type filter func(*systemFile) bool

func everyFile(*systemFile) bool { return true }

// filtersFor returns ever wider guesses at which files hold a family.
func filtersFor(family string) []filter {
	family = squash(family)
	return []filter{
		func(f *systemFile) bool { return f.stem == family },
		func(f *systemFile) bool { return strings.HasPrefix(f.name, family) },
		everyFile,
	}
}

// squash leaves the letters and digits of a name, in lower case.
func squash(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// scriptWord returns a word that is likely in the name of a font made for r.
func scriptWord(r rune) string {
	const cjkStart, cjkEnd, fullwidthStart, fullwidthEnd = 0x2e80, 0x9fff, 0xff00, 0xffef
	switch {
	case r >= cjkStart && r <= cjkEnd, r >= fullwidthStart && r <= fullwidthEnd, unicode.In(r, unicode.Han, unicode.Hangul):
		return "cjk"
	case unicode.In(r, unicode.Common, unicode.Inherited, unicode.Latin, unicode.Greek, unicode.Cyrillic):
		return ""
	}
	for name, script := range unicode.Scripts { // at most one has r
		if unicode.Is(script, r) {
			return squash(name)
		}
	}
	return ""
}

func listSystem() []*systemFile {
	var files []*systemFile
	for _, root := range systemFolders() {
		f := folder{systemFolder(root), root, systemTier}
		names, _ := f.list(".", true) // most systems have only some of the folders
		for _, name := range names {
			base := path.Base(name)
			files = append(files, &systemFile{squash(base), squash(base[:strings.IndexAny(base, "-_[.")]), sync.OnceValue(func() []*entry {
				faces, _ := f.scanFile(name) // nobody asked for this file, so its damage is no error
				return faces
			})})
		}
	}
	return files
}

func systemFolders() []string {
	under := func(variable string, names ...string) []string {
		var paths []string
		for _, root := range filepath.SplitList(os.Getenv(variable)) {
			for _, name := range names {
				paths = append(paths, filepath.Join(root, name))
			}
		}
		return paths
	}
	switch runtime.GOOS {
	case "windows":
		return append(under("LOCALAPPDATA", "Microsoft/Windows/Fonts"), under("WINDIR", "Fonts")...)
	case "darwin", "ios":
		return append(under("HOME", "Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts")
	case "android":
		return []string{"/system/fonts"}
	}
	own, shared := under("XDG_DATA_HOME", "fonts"), under("XDG_DATA_DIRS", "fonts")
	if own == nil {
		own = under("HOME", ".local/share/fonts")
	}
	if shared == nil {
		shared = []string{"/usr/local/share/fonts", "/usr/share/fonts"}
	}
	return append(append(own, under("HOME", ".fonts")...), shared...)
}
