package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/casteljau/casteljau/internal/review/goldenfile"
)

// A listed is a result as JSON has it. docs/golden-tests.md describes the fields.
type listed struct {
	Status  string `json:"status"`
	Package string `json:"package"`
	Test    string `json:"test"`
	Name    string `json:"name,omitempty"`
	Golden  string `json:"golden"`
	Actual  string `json:"actual"`
	Diff    string `json:"diff,omitempty"`
	Message string `json:"message"`
}

func status(r goldenfile.Result) string {
	switch {
	case r.IsNew():
		return "new"
	case r.Obsolete:
		return "obsolete"
	case r.SamePicture:
		return "same-picture"
	}
	return "changed"
}

// WriteJSON writes an array with an object for each result.
func WriteJSON(w io.Writer, results []goldenfile.Result) error {
	all := make([]listed, len(results))
	for i, r := range results {
		all[i] = listed{Status: status(r), Package: filepath.ToSlash(string(r.Package)), Test: r.Test, Name: r.Label,
			Golden: filepath.ToSlash(r.Golden()), Actual: filepath.ToSlash(r.Actual()), Message: r.Message}
		if _, err := os.Stat(r.Diff()); err == nil {
			all[i].Diff = filepath.ToSlash(r.Diff())
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "\t")
	return encoder.Encode(all)
}

// These keep a summary far below the megabyte that GitHub shows of one.
const mostRows, mostExcerpts, longestCell = 200, 20, 400

// WriteMarkdown writes a summary for the page of a CI job or for a comment.
func WriteMarkdown(w io.Writer, results []goldenfile.Result) error {
	if len(results) == 0 {
		_, err := io.WriteString(w, "### Golden tests: nothing to review\n")
		return err
	}
	var b bytes.Buffer
	fmt.Fprintf(&b, "### Golden tests: %d to review\n\n| Test | Golden | Status | Difference |\n|---|---|---|---|\n", len(results))
	for _, r := range results[:min(len(results), mostRows)] {
		fmt.Fprintf(&b, "| %s | %s | %s | %s |\n", cell(r.Title()), cell(filepath.ToSlash(r.Golden())), status(r), cell(r.Headline()))
	}
	if len(results) > mostRows {
		fmt.Fprintf(&b, "\n%d more are left out here.\n", len(results)-mostRows)
	}
	shown := 0
	for _, r := range results {
		if _, excerpt, found := strings.Cut(r.Message, "\n"); found && !r.SamePicture && shown < mostExcerpts {
			shown++
			fence := "```"
			for strings.Contains(excerpt, fence) {
				fence += "`"
			}
			fmt.Fprintf(&b, "\n<details><summary>%s</summary>\n\n%sdiff\n%s\n%[2]s\n\n</details>\n",
				html.EscapeString(filepath.ToSlash(r.Golden())), fence, excerpt)
		}
	}
	b.WriteString("\nTo accept a change, unpack the job's `golden-results` over your checkout and run `casteljau golden review`," +
		" or run the tests with `" + goldenfile.UpdateVariable + "=1`.\n")
	_, err := b.WriteTo(w)
	return err
}

// cell returns text as a table shows it: as it is, whatever markup it resembles.
func cell(text string) string {
	var b strings.Builder
	for i, r := range text {
		switch {
		case i >= longestCell:
			return b.String() + "…"
		case r < ' ':
			b.WriteByte(' ')
		case strings.ContainsRune("\\`*[]<>|&~$", r), r == '_' && !insideWord(text, i):
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// insideWord reports whether there is a letter or digit on both sides of a byte. An
// underscore there is not emphasis.
func insideWord(text string, i int) bool {
	alphanumeric := func(c byte) bool { return c|0x20-'a' < 26 || c-'0' <= 9 }
	return 0 < i && i+1 < len(text) && alphanumeric(text[i-1]) && alphanumeric(text[i+1])
}
