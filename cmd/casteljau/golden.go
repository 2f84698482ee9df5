package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/atomicfile"
	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/internal/review/orphan"
	"github.com/casteljau/casteljau/internal/review/report"
)

const goldenHelp = `Usage: casteljau golden report|accept|orphans [flags] [names]

Looks after the goldens of tests that use package golden, in all packages at or
below the current folder.

  report    write what failed in the last run as one HTML page
  accept    make what the last run produced the goldens
  orphans   list goldens that no test uses

"casteljau golden report --help" and so on describe each.
`

const namesHelp = `
A NAME is a test, which includes its subtests, or a golden's file, or a folder
above such files. Without names, all results are meant.
`

const reportHelp = `Usage: casteljau golden report [flags] [NAME...]

Writes what failed in the last run of each package as one self-contained page.
` + namesHelp

const acceptHelp = `Usage: casteljau golden accept [flags] [NAME...]

Makes what failed in the last run of each package the goldens, without running
anything, and lists the files.
` + namesHelp

const orphansHelp = `Usage: casteljau golden orphans [flags] [FOLDER...]

Runs all tests of the packages that have goldens, afresh and unfiltered, and lists
the goldens that none used. It changes no file. A golden whose test failed, was
skipped or is not built here is not listed, but noted on standard error.

Exits with 0 if it lists none, 1 if it lists any, and 2 on an error.
`

func runGolden(args []string, std streams) error {
	flags := newFlags("golden", goldenHelp, std)
	flags.SetInterspersed(false)
	args, err := parseFlags(flags, args)
	if err != nil {
		return err
	}
	if len(args) == 0 {
		return usageErrorf("golden needs one of report, accept and orphans")
	}
	switch args[0] {
	case "report":
		return runReport(args[1:], std)
	case "accept":
		return runAccept(args[1:], std)
	case "orphans":
		return withErrorStatus(runOrphans(args[1:], std))
	}
	return usageErrorf("unknown command %q; golden has report, accept and orphans", args[0])
}

func runReport(args []string, std streams) error {
	flags := newFlags("golden report", reportHelp, std)
	output := new("golden-report.html")
	outputFlag(flags, output, "the `file` to write, or - for standard output")
	dir := flags.String("dir", ".", "the `folder` to look in")
	names, err := parseFlags(flags, args)
	if err != nil {
		return err
	}
	results, err := findResults(*dir, names)
	if err != nil {
		return err
	}
	if *output == "-" {
		return report.Write(std.out, results)
	}
	if err := atomicfile.Write(*output, func(w io.Writer) error { return report.Write(w, results) }); err != nil {
		return err
	}
	fmt.Fprintf(std.err, "%s: %d to review\n", *output, len(results))
	return nil
}

func runAccept(args []string, std streams) error {
	flags := newFlags("golden accept", acceptHelp, std)
	dryRun := flags.BoolP("dry-run", "n", false, "only list the files")
	dir := flags.String("dir", ".", "the `folder` to look in")
	names, err := parseFlags(flags, args)
	if err != nil {
		return err
	}
	results, err := findResults(*dir, names)
	if err == nil && len(results) == 0 {
		fmt.Fprintln(std.err, "nothing to accept: no golden test failed in the last run")
	}
	for _, r := range results {
		if !*dryRun {
			if refusal := r.Accept(); refusal != nil {
				err = errors.Join(err, refusal)
				continue
			}
		}
		fmt.Fprintln(std.out, r.Golden())
	}
	return err
}

// findResults returns the results below dir that the names mean.
func findResults(dir string, names []string) ([]goldenfile.Result, error) {
	packages, err := goldenfile.Find(folderOf(dir))
	if err != nil {
		return nil, err
	}
	var results []goldenfile.Result
	for _, pkg := range packages {
		more, err := pkg.Results()
		if err != nil {
			return nil, err
		}
		results = append(results, more...)
	}
	for i, name := range names {
		names[i] = folderOf(name)
		if !slices.ContainsFunc(results, func(r goldenfile.Result) bool { return r.Matches(names[i]) }) {
			return nil, fmt.Errorf("%q is not among the failures of the last run; \"casteljau golden accept --dry-run\" lists them", name)
		}
	}
	return slices.DeleteFunc(results, func(r goldenfile.Result) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, r.Matches)
	}), nil
}

// folderOf lets a folder be written as the go command's pattern for all below it.
func folderOf(pattern string) string { return strings.TrimSuffix(pattern, "/...") }

func runOrphans(args []string, std streams) error {
	flags := newFlags("golden orphans", orphansHelp, std)
	tags := flags.String("tags", "", "build `tags` for go test, separated by commas")
	roots, err := parseFlags(flags, args)
	if err != nil {
		return err
	}
	if len(roots) == 0 {
		roots = []string{"."}
	}
	var packages []goldenfile.Package
	for _, root := range roots {
		more, err := goldenfile.Find(folderOf(root))
		if err != nil {
			return err
		}
		packages = append(packages, more...)
	}
	slices.Sort(packages)
	var failure, verdict error
	for _, pkg := range slices.Compact(packages) {
		unused, err := orphan.Find(pkg, *tags)
		failure = errors.Join(failure, err)
		for _, u := range unused {
			if u.Doubt != "" {
				fmt.Fprintf(std.err, "cannot tell about %s: %s\n", u.File, u.Doubt)
				continue
			}
			fmt.Fprintln(std.out, u.File)
			verdict = exitError{status: statusFound}
		}
	}
	return cmp.Or(failure, verdict)
}
