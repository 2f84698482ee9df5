package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/casteljau/casteljau/cmd/casteljau/internal/orphan"
	"github.com/casteljau/casteljau/internal/review/goldenfile"
)

const orphansHelp = `Usage: casteljau golden orphans [flags] [FOLDER...]

Runs all tests of the packages that have goldens, afresh and unfiltered, and lists
the goldens that none used. A golden whose test failed, was skipped or is not built
here is not listed, but noted on standard error.

Exits with 0 if it lists none, 1 if it lists any, and 2 on an error. With --remove
it exits with 0 either way.
`

func runOrphans(args []string, std streams) error { return withErrorStatus(listOrphans(args, std)) }

func listOrphans(args []string, std streams) error {
	flags := newFlags("golden orphans", orphansHelp, std)
	tags := flags.String("tags", "", "build `tags` for go test, separated by commas")
	remove := flags.Bool("remove", false, "delete the files that are listed")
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
			if *remove {
				failure = errors.Join(failure, os.Remove(u.File))
			} else {
				verdict = exitError{status: statusFound}
			}
		}
	}
	return cmp.Or(failure, verdict)
}
