package main

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/internal/atomicfile"
	"github.com/casteljau/casteljau/internal/review/imagediff"
)

const diffHelp = `Usage: casteljau diff [flags] WANT.png GOT.png
       casteljau diff [flags] WANT/ GOT/

Compares the pixels of two PNG files, or of all PNG files in two folders and below,
and says how they differ. Colour type, bit depth and compression do not matter.

Exits with 0 if they match, 1 if they differ, and 2 on an error.
`

// The exit statuses of commands that look for something, as diff and grep have them.
const (
	statusFound   = 1
	statusTrouble = 2
)

// withErrorStatus keeps an error from looking like a finding.
func withErrorStatus(err error) error {
	if err == nil || errors.As(err, new(exitError)) {
		return err
	}
	return exitError{statusTrouble, err}
}

// A differ compares files, and remembers whether any differed.
type differ struct {
	opts      imagediff.Options
	std       streams
	findings  io.Writer
	different bool
}

func runDiff(args []string, std streams) error {
	d := differ{std: std, findings: std.out}
	flags := newFlags("diff", diffHelp, std)
	var output string
	outputFlag(flags, &output, "write a picture of the difference to this `file`, or - for standard output; for folders, those that differ into this folder")
	flags.IntVar(&d.opts.Tolerance, "tolerance", 0, "let each channel be off by this many `levels` of 255")
	flags.Float64Var(&d.opts.Perceptual, "perceptual", 0, "forgive anti-aliasing, and changes below this `threshold` from 0 to 1; try 0.05")
	flags.Func("ignore", "leave out the region `X0,Y0,X1,Y1`; may repeat", d.ignore)
	flags.IntVar(&d.opts.MaxPixels, "max-pixels", 0, "let this `number` of pixels differ")
	names, err := parseFlags(flags, args)
	if err != nil {
		return err
	}
	if len(names) != 2 {
		return usageErrorf("diff needs two files or two folders, not %d", len(names))
	}
	if err = d.opts.Check(); err == nil {
		err = d.compare(names[0], names[1], output)
	}
	if err == nil && d.different {
		return exitError{status: statusFound}
	}
	return withErrorStatus(err)
}

func (d *differ) ignore(region string) error {
	var corners []int
	for field := range strings.SplitSeq(region, ",") {
		n, err := strconv.Atoi(strings.TrimSpace(field))
		if err != nil {
			return fmt.Errorf("%q is not a whole number", field)
		}
		corners = append(corners, n)
	}
	if len(corners) != 4 {
		return errors.New("a region has four numbers: left, top, right and bottom")
	}
	d.opts.Ignore = append(d.opts.Ignore, image.Rectangle{Min: image.Pt(corners[0], corners[1]), Max: image.Pt(corners[2], corners[3])})
	return nil
}

func (d *differ) compare(want, got, output string) error {
	wantInfo, wantErr := os.Stat(want)
	gotInfo, gotErr := os.Stat(got)
	if err := cmp.Or(wantErr, gotErr); err != nil {
		return err
	}
	if info, err := os.Stat(output); err == nil && (os.SameFile(info, wantInfo) || os.SameFile(info, gotInfo)) {
		return fmt.Errorf("the output %s would overwrite what is compared", output)
	}
	switch {
	case wantInfo.IsDir() != gotInfo.IsDir():
		return fmt.Errorf("of %s and %s, one is a folder and the other is not", want, got)
	case wantInfo.IsDir() && output == "-":
		return errors.New("the pictures for two folders cannot go to standard output")
	case wantInfo.IsDir():
		return d.folders(want, got, output)
	case output == "-":
		d.findings = d.std.err
	}
	return d.files(want, got, output, false)
}

// files compares two files, and draws the difference unless output is empty. One
// of many pairs gets a picture only if it differs, and a folder for that too.
func (d *differ) files(wantName, gotName, output string, oneOfMany bool) error {
	want, wantErr := readPNG(wantName)
	got, gotErr := readPNG(gotName)
	if err := cmp.Or(wantErr, gotErr); err != nil {
		return err
	}
	mismatch, err := imagediff.Compare(got, want, d.opts)
	if mismatch != nil {
		d.report(gotName, mismatch.String())
	}
	if err != nil || output == "" {
		return err
	}
	if oneOfMany && mismatch == nil {
		return removeOldPicture(output)
	}
	picture, err := imagediff.Mark(got, want, d.opts)
	if err == nil && oneOfMany {
		err = os.MkdirAll(filepath.Dir(output), 0o777)
	}
	if err != nil {
		return err
	}
	file, err := imagediff.Encode(picture)
	if err != nil {
		return err
	}
	if output == "-" {
		_, err = d.std.out.Write(file)
		return err
	}
	return atomicfile.WriteBytes(output, file)
}

// removeOldPicture removes what an earlier run drew for a pair that now has no picture.
// A file of that name which is not such a picture is someone else's, and stays.
func removeOldPicture(name string) error {
	if m, err := readPNG(name); err == nil && imagediff.IsMarked(m) {
		return os.Remove(name)
	}
	return nil
}

func (d *differ) report(name, finding string) {
	d.different = true
	fmt.Fprintf(d.findings, "%s: %s\n", name, finding)
}

// folders compares all that it can, and then returns what went wrong.
func (d *differ) folders(want, got, output string) error {
	wantNames, wantErr := findPNGs(want)
	gotNames, gotErr := findPNGs(got)
	if err := cmp.Or(wantErr, gotErr); err != nil {
		return err
	}
	names := slices.Compact(slices.Sorted(slices.Values(slices.Concat(wantNames, gotNames))))
	if len(names) == 0 {
		return fmt.Errorf("neither %s nor %s holds a PNG file", want, got)
	}
	var failures error
	for _, name := range names {
		picture := ""
		if output != "" {
			picture = filepath.Join(output, name)
		}
		var err error
		if _, ok := slices.BinarySearch(gotNames, name); !ok {
			d.report(filepath.Join(want, name), "missing from "+got)
			err = removeOldPicture(picture)
		} else if _, ok := slices.BinarySearch(wantNames, name); !ok {
			d.report(filepath.Join(got, name), "missing from "+want)
			err = removeOldPicture(picture)
		} else {
			err = d.files(filepath.Join(want, name), filepath.Join(got, name), picture, true)
		}
		failures = errors.Join(failures, err)
	}
	return failures
}

// findPNGs returns the PNG files at or below dir, relative to it and sorted.
func findPNGs(dir string) ([]string, error) {
	names, err := appendPNGs(nil, os.DirFS(dir), ".", nil)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	slices.Sort(names)
	return names, nil
}

// appendPNGs follows symbolic links, but not one back to a folder above.
func appendPNGs(names []string, root fs.FS, name string, above []fs.FileInfo) ([]string, error) {
	info, err := fs.Stat(root, name)
	if isFolder := err == nil && info.IsDir(); !isFolder && above != nil {
		if strings.EqualFold(filepath.Ext(name), ".png") {
			names = append(names, name)
		}
		return names, nil
	}
	if err != nil || slices.ContainsFunc(above, func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
		return names, err
	}
	entries, err := fs.ReadDir(root, name)
	for i := 0; i < len(entries) && err == nil; i++ {
		names, err = appendPNGs(names, root, path.Join(name, entries[i].Name()), append(above, info))
	}
	return names, err
}

func readPNG(name string) (image.Image, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	m, err := imagediff.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return m, nil
}
