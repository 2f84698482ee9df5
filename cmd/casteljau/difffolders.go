package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/export"
)

// folders compares all that it can, and then returns what went wrong.
func (d *differ) folders(ctx context.Context, want, got, output string) error {
	wantNames, wantErr := findPictures(want)
	gotNames, gotErr := findPictures(got)
	if err := cmp.Or(wantErr, gotErr); err != nil {
		return err
	}
	names := slices.Compact(slices.Sorted(slices.Values(slices.Concat(wantNames, gotNames))))
	if len(names) == 0 {
		return fmt.Errorf("neither %s nor %s holds a picture", want, got)
	}
	// Other files beside PNG files are most often their sources.
	if all := len(names); !d.allFormats && slices.ContainsFunc(names, isPNG) {
		names = slices.DeleteFunc(names, func(name string) bool { return !isPNG(name) })
		if len(names) < all && !d.reader.quiet {
			fmt.Fprintf(d.std.err, "casteljau: only the PNG files are compared; --all takes the other %d too\n", all-len(names))
		}
	}
	var failures error
	for _, name := range names {
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
		picture := ""
		if output != "" {
			picture = filepath.Join(output, name)
		}
		if output != "" && !isPNG(name) {
			picture += ".png"
		}
		var err error
		if _, ok := slices.BinarySearch(gotNames, name); !ok {
			d.report(filepath.Join(want, name), "missing from "+got)
			err = removeOldPicture(picture)
		} else if _, ok := slices.BinarySearch(wantNames, name); !ok {
			d.report(filepath.Join(got, name), "missing from "+want)
			err = removeOldPicture(picture)
		} else {
			err = d.files(ctx, filepath.Join(want, name), filepath.Join(got, name), picture, true)
		}
		failures = errors.Join(failures, err)
	}
	return failures
}

func isPNG(name string) bool { return strings.EqualFold(path.Ext(name), ".png") }

// findPictures returns the files at or below dir whose names give a format, relative to it and sorted.
func findPictures(dir string) ([]string, error) {
	names, err := appendPictures(nil, os.DirFS(dir), ".", nil)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	slices.Sort(names)
	return names, nil
}

// appendPictures follows symbolic links, but not one back to a folder above.
func appendPictures(names []string, root fs.FS, name string, above []fs.FileInfo) ([]string, error) {
	info, err := fs.Stat(root, name)
	if isFolder := err == nil && info.IsDir(); !isFolder && above != nil {
		if _, err := export.ParseFormat(path.Ext(name)); err == nil || strings.EqualFold(path.Ext(name), ".svgz") {
			names = append(names, name)
		}
		return names, nil
	}
	if err != nil || slices.ContainsFunc(above, func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
		return names, err
	}
	entries, err := fs.ReadDir(root, name)
	for i := 0; i < len(entries) && err == nil; i++ {
		names, err = appendPictures(names, root, path.Join(name, entries[i].Name()), append(above, info))
	}
	return names, err
}
