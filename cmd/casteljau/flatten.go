package main

import (
	"bufio"
	"fmt"
	"math"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/path"
)

const flattenHelp = `Usage: casteljau flatten [--tolerance T] < PATHS

Reads SVG path data from standard input, one path a line, and writes each as one
line of absolute M, L and Z commands that stays within the tolerance of it.

Example:
  echo 'M0 0 C0 20 80 20 40 0' | casteljau flatten --tolerance 0.5
`

func runFlatten(args []string, std streams) error {
	flags := newFlags("flatten", flattenHelp, std)
	tolerance := flags.Float64("tolerance", 0.1, "the greatest distance between a curve and its lines")
	files, err := parseFlags(flags, args)
	if err != nil {
		return err
	}
	if len(files) > 0 {
		return usageErrorf("flatten reads standard input, and takes no argument such as %q", files[0])
	}
	if !(*tolerance > 0) {
		return usageErrorf("--tolerance is %g, and must be positive", *tolerance)
	}
	return convertLines(std, func(line string) (*path.Path, error) {
		p, err := path.Parse(line)
		if err != nil {
			return nil, err
		}
		return flatten.Path(p, *tolerance)
	})
}

// convertLines writes a line of path data for each line of standard input.
func convertLines(std streams, convert func(line string) (*path.Path, error)) error {
	lines := bufio.NewScanner(std.in)
	lines.Buffer(nil, math.MaxInt)
	for number := 1; lines.Scan(); number++ {
		p, err := convert(lines.Text())
		if err == nil {
			_, err = fmt.Fprintln(std.out, p)
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	return lines.Err()
}
