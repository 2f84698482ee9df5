// Casteljau converts SVG files to PNG, WebP, TIFF, JPEG, PDF, EPS, PostScript and SVG, sets
// formulas, flattens and combines outlines, packs glyph atlases, compares images and reviews golden tests.
// Run "casteljau --help" for its commands.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"github.com/spf13/pflag"
)

// A command is one row of the table of subcommands.
type command struct {
	name, summary string
	run           func(args []string, std streams) error
}

func commands() []command {
	return []command{
		{"render", "convert SVG files to PNG, WebP, TIFF, JPEG, PDF, EPS, PostScript or SVG", runRender},
		{"math", "set a LaTeX formula, in any of those formats", runMath},
		{"flatten", "turn the curves of SVG path data into lines", runFlatten},
		{"outline", "combine, offset and stroke SVG path data, keeping its curves", runOutline},
		{"query", "print where the elements of an SVG file lie", runQuery},
		{"atlas", "pack a font's glyphs as distance fields or masks, for games and maps", runAtlas},
		{"diff", "compare two files by their pictures, or two folders of them", runDiff},
		{"golden", "review and accept the results of golden tests", runGolden},
		{"completion", "print a script that completes commands in bash, zsh or fish", runCompletion},
		{"version", "print the version", runVersion},
	}
}

// streams are the standard files, which tests replace.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

func main() {
	respectContainer()
	paceCollector()
	os.Exit(run(os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr}))
}

// run carries out a command line and returns the exit status.
func run(args []string, std streams) int {
	err := dispatch(args, std)
	if err == nil || errors.Is(err, pflag.ErrHelp) {
		return 0
	}
	exit := exitError{statusFailure, err}
	errors.As(err, &exit)
	if exit.err != nil {
		fmt.Fprintf(std.err, "casteljau: %v\n", err)
	}
	return exit.status
}

func dispatch(args []string, std streams) error {
	if len(args) == 0 {
		printOverview(std.err)
		return exitError{status: statusUsage}
	}
	name, args := args[0], args[1:]
	switch name {
	case "help", "--help", "-h":
		if len(args) == 0 {
			printOverview(std.out)
			return nil
		}
		name, args = args[0], []string{"--help"}
	case completeCommand:
		return runComplete(args, std)
	case "--version":
		name = "version"
	}
	table := commands()
	i := slices.IndexFunc(table, func(c command) bool { return c.name == name })
	if i < 0 {
		return usageErrorf("unknown command %q; \"casteljau --help\" lists the commands", name)
	}
	return table[i].run(args, std)
}

func printOverview(w io.Writer) {
	fmt.Fprint(w, "Usage: casteljau COMMAND [flags] [files]\n\nCommands:\n")
	for _, c := range commands() {
		fmt.Fprintf(w, "  %-11s %s\n", c.name, c.summary)
	}
	fmt.Fprint(w, `
Examples:
  casteljau render plot.svg -o plot.eps
  casteljau render icons/*.svg -o build/ --width 64

"casteljau COMMAND --help" describes one command.
`)
}

func runVersion(args []string, std streams) error {
	if _, err := parseFlags(newFlags("version", "Usage: casteljau version\n", std), args); err != nil {
		return err
	}
	version := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	_, err := fmt.Fprintln(std.out, "casteljau", version)
	return err
}
