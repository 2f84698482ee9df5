package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

// standardStream is the file name for standard input and output.
const standardStream = "-"

func runRender(args []string, std streams) error {
	settings, inputs, err := parseRenderFlags(args, std)
	if err != nil {
		return err
	}
	jobs, err := settings.plan(inputs)
	if err != nil {
		return err
	}
	// An interrupt cancels the work, so that no temporary file is left behind. That
	// cannot end a wait for input, hence the timer.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(2*time.Second, func() { os.Exit(statusFailure) }) })()
	return settings.convertAll(ctx, jobs, std)
}

// A job is one file to convert.
type job struct{ input, output string }

func (j job) name() string {
	if j.input == standardStream {
		return "standard input"
	}
	return j.input
}

// convert carries out a job. Its warnings and its error name the input.
func (r *renderSettings) convert(ctx context.Context, j job, opts export.Options, std streams) ([]scene.Warning, error) {
	s, warnings, err := r.readScene(ctx, j, std.in)
	if limit, ok := errors.AsType[*svgread.LimitError](err); ok {
		return warnings, fmt.Errorf("%w; --limit %s=N raises it", err, limitFlagName(limit.Limit))
	}
	if err != nil {
		return warnings, err
	}
	var more []scene.Warning
	if j.output != standardStream {
		more, err = export.Save(ctx, j.output, s, opts)
	} else {
		// Buffered, so that a failure leaves no half of a file in a pipe.
		var buffer bytes.Buffer
		if more, err = export.Encode(ctx, &buffer, s, opts); err == nil {
			_, err = buffer.WriteTo(std.out)
		}
	}
	for _, w := range more {
		warnings = append(warnings, scene.Warning{Kind: w.Kind, Message: j.name() + ": " + w.Message})
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", j.name(), err)
	}
	return warnings, err
}

func (r *renderSettings) readScene(ctx context.Context, j job, in io.Reader) (*scene.Scene, []scene.Warning, error) {
	opts := r.read
	opts.Name = j.name()
	root, folder := r.resourceRoot, r.resourceRoot
	if j.input != standardStream {
		f, err := os.Open(j.input)
		if err != nil {
			return nil, nil, err
		}
		defer closeInput(f)
		if in, folder = f, filepath.Dir(j.input); root == "" {
			root = folder
		}
	}
	if root != "" {
		// A root that cannot be opened matters only to a file that refers to others.
		if resources, err := os.OpenRoot(root); err != nil {
			opts.Resources = unreadable{err}
		} else {
			defer closeInput(resources)
			opts.Resources, opts.Dir = resources.FS(), folderWithin(root, folder)
		}
	}
	return svgread.Read(ctx, in, opts)
}

// closeInput closes what was only read, where a failure loses nothing.
func closeInput(c io.Closer) { _ = c.Close() }

// unreadable is a file system that fails.
type unreadable struct{ err error }

func (u unreadable) Open(string) (fs.File, error) { return nil, u.err }

// folderWithin returns the path from root to folder. A file outside the root
// refers to others as if it stood at the top.
func folderWithin(root, folder string) string {
	rel, err := filepath.Rel(realPath(root), realPath(folder))
	if err != nil || !filepath.IsLocal(rel) {
		return "."
	}
	return filepath.ToSlash(rel)
}

func realPath(name string) string {
	if absolute, err := filepath.Abs(name); err == nil {
		name = absolute
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	return name
}

// plan pairs each input with its output, and makes the output folder.
func (r *renderSettings) plan(inputs []string) ([]job, error) {
	var jobs []job
	sources := map[string]string{} // by output
	for _, input := range inputs {
		j := job{input, r.output}
		if r.intoFolder {
			if input == standardStream {
				return nil, usageErrorf("standard input has no name to give a file in the folder %s", r.output)
			}
			base := filepath.Base(input)
			if strings.EqualFold(filepath.Ext(base), ".gz") {
				base = strings.TrimSuffix(base, filepath.Ext(base))
			}
			j.output = filepath.Join(r.output, strings.TrimSuffix(base, filepath.Ext(base))+"."+r.export.Format.String())
		}
		if other, taken := sources[j.output]; taken {
			return nil, usageErrorf("%s and %s would both be written to %s", other, input, j.output)
		}
		if input != standardStream && sameFile(input, j.output) {
			return nil, usageErrorf("%s would be overwritten by its own conversion", input)
		}
		sources[j.output], jobs = input, append(jobs, j)
	}
	if r.intoFolder {
		return jobs, os.MkdirAll(r.output, 0o777)
	}
	return jobs, nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}

func isFolder(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir()
}
