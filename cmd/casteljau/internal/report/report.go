// Package report presents failed golden tests: as one self-contained HTML page, as Markdown
// for the page of a CI job, as JSON for other programs, and as pictures in a terminal.
package report

import (
	_ "embed"
	"encoding/base64"
	"errors"
	"html/template"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/casteljau/casteljau/internal/review/goldenfile"
)

var (
	//go:embed report.html
	page string
	//go:embed report.css
	style string
	//go:embed report.js
	script string
)

// An entry is a result as the page shows it. It has either images or lines.
type entry struct {
	Title, File, Message string
	Warning              string
	Golden, Actual, Diff template.URL
	Lines                []line
}

type line struct{ Class, Text string }

// Write writes the page.
func Write(w io.Writer, results []goldenfile.Result) error {
	entries := make([]entry, len(results))
	for i, r := range results {
		var err error
		if entries[i], err = load(r); err != nil {
			return err
		}
	}
	return template.Must(template.New("report").Parse(page)).Execute(w, struct {
		Entries []entry
		Style   template.CSS
		Script  template.JS
	}{entries, template.CSS(style), template.JS(script)})
}

func load(r goldenfile.Result) (entry, error) {
	e := entry{Title: r.Title(), File: filepath.ToSlash(r.Golden()), Message: r.Headline()}
	golden, err := r.ReadGolden()
	if errors.Is(err, goldenfile.ErrStale) {
		e.Warning = err.Error()
	} else if err != nil {
		return e, err
	}
	actual, err := os.ReadFile(r.Actual())
	if err != nil {
		return e, err
	}
	diff, err := os.ReadFile(r.Diff())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return e, err
	}
	switch {
	case r.IsImage() && diff != nil && golden != nil:
		e.Golden, e.Actual, e.Diff = dataURL(golden), dataURL(actual), dataURL(diff)
	case r.IsImage():
		e.Actual = dataURL(actual)
	case diff != nil:
		e.Lines = diffLines(string(diff))
	default:
		e.Lines = []line{{"added", string(actual)}}
	}
	return e, nil
}

func dataURL(png []byte) template.URL {
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(png))
}

func diffLines(diff string) []line {
	classes := map[byte]string{'+': "added", '-': "removed", '@': "hunk"}
	var lines []line
	for text := range strings.Lines(diff) {
		lines = append(lines, line{classes[text[0]], text})
	}
	return lines
}
