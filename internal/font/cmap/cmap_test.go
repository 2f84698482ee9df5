package cmap

import (
	"os"
	"path/filepath"
	"testing"

	gotext "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

func TestMacintoshEncodingsFollowScriptAndLanguage(t *testing.T) {
	for _, c := range []struct {
		script, language int
		r                rune
		code             uint32
	}{
		{0, 0, 'Ç', 0x82}, {0, 0, 'ğ', 0}, {0, 18, 'ğ', 0xdb}, {0, 18, '“', 0xd2}, {0, 16, 'þ', 0xdf}, {0, 19, 'đ', 0xf0},
		{0, 38, 'ă', 0xbe}, {6, 0, 'Ω', 0xbf}, {7, 0, 'Б', 0x81}, {29, 0, 'ł', 0xb8}, {1, 0, 'A', 0x41}, {1, 0, 'Ç', 0},
	} {
		header := sfnt.Data{}.Append16(0, 1, macintosh, c.script).Append32(12)
		bytes, words := sfnt.Data{}.Append16(0, 262, c.language), sfnt.Data{}.Append16(6, 522, c.language, 0, 256)
		for code := range 256 {
			bytes, words = append(bytes, byte(code)), words.Append16(code)
		}
		for _, subtable := range []sfnt.Data{bytes, words} {
			if m, err := Read(append(header[:12:12], subtable...), nil); err != nil || m(c.r) != c.code {
				t.Errorf("in format %d, script %d and language %d, %q is not %#x: %v", subtable.U16(0), c.script, c.language, c.r, c.code, err)
			}
		}
	}
}

func TestUnicodeMapsEqualTheLibrarys(t *testing.T) {
	files, _ := filepath.Glob("../../../text/testdata/fonts/*tf")
	if len(files) == 0 {
		t.Fatal("there are no fonts")
	}
	for _, file := range files {
		data, _ := os.ReadFile(file)
		faces, err := sfnt.Parse(data)
		if err != nil {
			t.Fatal(err)
		}
		ours, err := Read(faces[0]["cmap"], nil)
		records, _, _ := tables.ParseCmap(faces[0]["cmap"])
		theirs, _, theirErr := gotext.ProcessCmap(records, 0)
		if err != nil || theirErr != nil {
			t.Fatal(err, theirErr)
		}
		for r := range rune(0x20000) {
			if want, _ := theirs.Lookup(r); ours(r) != uint32(want) {
				t.Fatalf("%s maps %U to %d, want %d", file, r, ours(r), want)
			}
		}
	}
}
