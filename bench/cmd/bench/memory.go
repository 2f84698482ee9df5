package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/color"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/casteljau/casteljau/bench/internal/generate"
	"github.com/casteljau/casteljau/bench/internal/scenefile"
	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/scene"
)

func allocs(s *session) error {
	threads := s.count("threads", 1, "the `number` of threads that draw")
	files, err := s.parseScenes(func(dir string) error { return errors.Join(generate.Shapes(dir), generate.Paints(dir)) })
	if err != nil {
		return err
	}
	t := table{{"scene", "allocations", "bytes"}}
	for _, file := range files {
		_, frame, err := prepare(file, *threads)
		if err != nil {
			return err
		}
		const frames = 10
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for range frames {
			if err := frame(); err != nil {
				return err
			}
		}
		runtime.ReadMemStats(&after)
		t.add(sceneName(file), fixed(float64(after.Mallocs-before.Mallocs)/frames, 1), fixed(float64(after.TotalAlloc-before.TotalAlloc)/frames, 0))
	}
	fmt.Fprint(s.out, "Allocated by each frame after the first:\n\n")
	t.print(s.out)
	return nil
}

// memory takes one scene, since a process has only one peak.
func memory(s *session) error {
	width := s.count("width", 30_000, "the picture's width in `pixels`")
	threads := s.count("threads", runtime.GOMAXPROCS(0), "the `number` of threads")
	output := s.flags.String("o", "", "keep the picture in this `file`")
	files, err := s.parseScenes(generate.Shapes)
	if err != nil {
		return err
	}
	file, err := scenefile.Read(files[0])
	if err != nil {
		return err
	}
	name, start := cmp.Or(*output, filepath.Join(s.scratch, "huge.png")), time.Now()
	if _, err := export.Save(context.Background(), name, file.Scene(), export.Options{Format: export.PNG,
		DPI: scene.Inch * float64(*width) / float64(file.Width), Background: color.White, Threads: *threads}); err != nil {
		return err
	}
	elapsed := time.Since(start)
	info, statErr := os.Stat(name)
	_, peak, err := resourcesUsed()
	if err := errors.Join(statErr, err); err != nil {
		return err
	}
	table{
		{"scene", "width", "threads", "seconds", "file MB", "peak resident MB"},
		{sceneName(files[0]), fmt.Sprint(*width), fmt.Sprint(*threads), fixed(elapsed.Seconds(), 1), fixed(float64(info.Size())/1e6, 1), fixed(peak/1e6, 0)},
	}.print(s.out)
	return nil
}
