package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/casteljau/casteljau/bench/internal/generate"
	"github.com/casteljau/casteljau/bench/internal/peer"
	"github.com/casteljau/casteljau/internal/testing/readback"
)

// A contender is a program that follows the runner protocol.
type contender struct {
	name    string
	command []string
}

// A result is how one contender did on one scene.
type result struct {
	milliseconds float64 // of the best frame; NaN if it failed
	differs      bool    // its picture is not the baseline's
}

// A race times contenders on scenes. The first is casteljau, and the second is
// the baseline.
type race struct {
	contenders      []contender
	scenes          []string
	threads, rounds int
	timeout         time.Duration
	// mostWrong is the share of pixels in which two correct pictures may differ.
	mostWrong float64
	results   [][]result // by scene, then contender
}

func compare(s *session) error {
	// Correct renderers disagree where dense strokes overlap within a pixel.
	return s.race(race{mostWrong: 0.015}, generate.Shapes, "gg", "canvas", "vector")
}

func paints(s *session) error { return s.race(race{mostWrong: 0.001}, generate.Paints) }

func (s *session) race(r race, generateDefault func(string) error, goPeers ...string) (err error) {
	var external []contender
	s.flags.Func("peer", "another runner, as `NAME=COMMAND`; may repeat", func(value string) error {
		name, command, _ := strings.Cut(value, "=")
		if name == "" || strings.TrimSpace(command) == "" {
			return errors.New("want NAME=COMMAND")
		}
		external = append(external, contender{name, strings.Fields(command)})
		return nil
	})
	threads := s.count("threads", 1, "the `number` of threads that each runner may use")
	rounds := s.count("rounds", 3, "the `number` of times that each runner is started on each scene")
	chart := s.flags.String("chart", "", "draw the table as a chart in this `file` (.svg, .png, .pdf or .eps)")
	s.flags.DurationVar(&r.timeout, "timeout", time.Minute, "give up on a runner after this long")
	if r.scenes, err = s.parseScenes(generateDefault); err != nil {
		return err
	}
	r.threads, r.rounds = *threads, *rounds
	if r.contenders, err = lineUp(s.scratch, goPeers, external); err != nil {
		return err
	}
	for _, file := range r.scenes {
		results, err := r.runScene(file, filepath.Join(s.scratch, "frame.png"))
		if err != nil {
			return err
		}
		r.results = append(r.results, results)
	}
	r.print(s.out)
	if *chart != "" {
		return r.saveChart(*chart)
	}
	return nil
}

// lineUp returns casteljau, cairo if it is installed, and the other peers.
func lineUp(scratch string, goPeers []string, external []contender) ([]contender, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	all := []contender{{"casteljau", []string{self, "run", "casteljau"}}}
	if cairo, err := peer.BuildCairo(scratch); err == nil {
		all = append(all, contender{"cairo", []string{cairo}})
	} else {
		fmt.Fprintln(os.Stderr, "bench: leaving cairo out:", err)
	}
	for _, name := range goPeers {
		all = append(all, contender{name, []string{self, "run", name}})
	}
	if all = append(all, external...); len(all) < 2 {
		return nil, errors.New("there is nothing to compare with")
	}
	return all, nil
}

// runScene takes the contenders in turn, so that a slow spell of the machine
// does not fall on one alone. A peer that fails is reported and not tried again.
func (r *race) runScene(file, output string) ([]result, error) {
	results := slices.Repeat([]result{{milliseconds: math.Inf(1)}}, len(r.contenders))
	pictures := make([]image.Image, len(r.contenders))
	for range r.rounds {
		for i, c := range r.contenders {
			if math.IsNaN(results[i].milliseconds) {
				continue
			}
			milliseconds, picture, err := r.runOnce(c, file, output)
			if err != nil {
				if err = fmt.Errorf("%s failed on %s: %w", c.name, sceneName(file), err); i <= baseline {
					return nil, err
				}
				fmt.Fprintln(os.Stderr, "bench:", err)
				milliseconds = math.NaN()
			}
			results[i].milliseconds, pictures[i] = min(results[i].milliseconds, milliseconds), picture
		}
	}
	for i, picture := range pictures {
		tolerance := readback.Tolerance{Levels: 16, Share: r.mostWrong}
		results[i].differs = picture != nil && i != baseline && readback.Compare(picture, pictures[baseline], tolerance) != nil
	}
	return results, nil
}

func (r *race) runOnce(c contender, file, output string) (milliseconds float64, _ image.Image, err error) {
	if err := os.RemoveAll(output); err != nil {
		return 0, nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), r.timeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, c.command[0], slices.Concat(c.command[1:], []string{file, output, strconv.Itoa(r.threads)})...)
	cmd.Stderr, cmd.WaitDelay = os.Stderr, time.Second
	printed, err := cmd.Output()
	if err != nil {
		return 0, nil, cmp.Or(ctx.Err(), err)
	}
	if milliseconds, err = strconv.ParseFloat(string(bytes.TrimSpace(printed)), 64); err != nil || !(milliseconds > 0) {
		return 0, nil, fmt.Errorf("it printed %q, not a time", printed)
	}
	data, err := os.ReadFile(output)
	if err != nil {
		return 0, nil, err
	}
	picture, err := png.Decode(bytes.NewReader(data))
	return milliseconds, picture, err
}
