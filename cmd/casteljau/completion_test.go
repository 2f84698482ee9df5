package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

func completions() map[string]string {
	return map[string]string{
		"ren":                    "render",
		"help fl":                "flatten",
		"render a.svg --page":    "--page-width --page-height",
		"render -f p":            "png ps pdf",
		"render --antialias ":    "fast exact",
		"render -o ":             "",
		"golden a":               "accept",
		"golden report --outp":   "--output",
		"completion ":            "bash fish zsh",
		"__complete --":          "--help",
		"render --format = ep":   "eps",
		"render --rsvg":          "",
		"unknown-command --help": "--help",
	}
}

func TestCompletion(t *testing.T) {
	for line, want := range completions() {
		var out strings.Builder
		status := run(append([]string{completeCommand}, strings.Split(line, " ")...), streams{nil, &out, &out})
		if got := strings.Join(strings.Fields(out.String()), " "); status != 0 || got != want {
			t.Errorf("%q: status %d with %q, want %q", line, status, got, want)
		}
	}
}

// Each shell loads its script, and is asked what follows "casteljau render -f e". A
// stand-in for the command answers with the words that it was given.
func TestShellsPassTheirWordsOn(t *testing.T) {
	for shell, ask := range map[string]string{
		"bash": `COMP_WORDS=(casteljau render -f e) COMP_CWORD=3; _casteljau casteljau e -f; echo "${COMPREPLY[@]}"`,
		"zsh":  `compset() { false }; compadd() { print ${(P)2} }; words=(casteljau render -f e) CURRENT=4; _casteljau`,
		"fish": `complete -C 'casteljau render -f e'`,
	} {
		t.Run(shell, func(t *testing.T) {
			testtool.Need(t, shell)
			dir := t.TempDir()
			if err := os.WriteFile(filepath.Join(dir, "casteljau"), []byte("#!/bin/sh\necho \"e,$1,$2,$3,$4,$#\"\n"), 0o777); err != nil {
				t.Fatal(err)
			}
			var script strings.Builder
			if shell == "zsh" {
				script.WriteString("compdef() {}\n")
			}
			run([]string{"completion", shell}, streams{nil, &script, &script})
			cmd := exec.CommandContext(t.Context(), shell, "-c", script.String()+ask)
			cmd.Env = []string{"HOME=" + dir, "PATH=" + dir + string(os.PathListSeparator) + os.Getenv("PATH")}
			if got, err := cmd.Output(); err != nil || string(got) != "e,__complete,render,-f,e,4\n" {
				t.Errorf("got %q, %v", got, err)
			}
		})
	}
}
