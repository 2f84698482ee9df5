package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/casteljau/casteljau/cmd/casteljau/internal/report"
	"github.com/casteljau/casteljau/internal/atomicfile"
)

const listHelp = `Usage: casteljau golden list [flags] [NAME...]

Lists the goldens that failed in the last run of each package, one a line.
` + namesHelp

const reportHelp = `Usage: casteljau golden report [flags] [NAME...]

Writes what failed in the last run of each package as one self-contained page.
Git is told to ignore the default file, in this checkout alone.
` + namesHelp

func runList(args []string, std streams) error {
	flags := newFlags("golden list", listHelp, std)
	format := flags.String("format", "text", "text, json, or markdown for the page of a CI job")
	offerValues(flags, "format", "text", "json", "markdown")
	results, err := chosenResults(flags, args)
	if err != nil {
		return err
	}
	switch *format {
	case "json":
		return report.WriteJSON(std.out, results)
	case "markdown":
		return report.WriteMarkdown(std.out, results)
	case "text":
		for _, r := range results {
			fmt.Fprintln(std.out, r.Golden())
		}
		return nil
	}
	return usageErrorf("unknown format %q; the formats are text, json and markdown", *format)
}

const defaultReport = "golden-report.html"

func runReport(args []string, std streams) error {
	flags := newFlags("golden report", reportHelp, std)
	output := new(defaultReport)
	outputFlag(flags, output, "the `file` to write, or - for standard output")
	results, err := chosenResults(flags, args)
	if err != nil {
		return err
	}
	if *output == standardStream {
		return report.Write(std.out, results)
	}
	if err := atomicfile.Write(*output, func(w io.Writer) error { return report.Write(w, results) }); err != nil {
		return err
	}
	fmt.Fprintf(std.err, "%s: %d to review\n", *output, len(results))
	if !flags.Changed("output") {
		hideReport(std)
	}
	return nil
}

// hideReport keeps the default report, if there is one, out of Git's untracked files.
func hideReport(std streams) {
	if err := hideFromGit(defaultReport); err != nil {
		fmt.Fprintf(std.err, "casteljau: Git could not be told to ignore %s: %v\n", defaultReport, err)
	}
}

// hideFromGit adds a file of the current folder to the checkout's own list of what to
// ignore, which is never committed. It does nothing unless Git calls the file untracked.
func hideFromGit(name string) error {
	git := func(args ...string) string {
		out, _ := exec.Command("git", args...).Output() // without Git or a checkout, there is nothing to do
		return strings.TrimSpace(string(out))
	}
	if git("ls-files", "--others", "--exclude-standard", "--", name) == "" {
		return nil
	}
	list := git("rev-parse", "--git-path", "info/exclude")
	if err := os.MkdirAll(filepath.Dir(list), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(list, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(f, "\n# written by casteljau golden report\n%s\n", name)
	return cmp.Or(err, f.Close())
}
