package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/golden"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/raster"
)

func TestFigures(t *testing.T) {
	for _, f := range figures() {
		t.Run(f.name, func(t *testing.T) {
			s, err := f.draw()
			if err != nil {
				t.Fatal(err)
			}
			img, err := raster.Render(t.Context(), s, raster.Options{})
			if err != nil {
				t.Fatal(err)
			}
			golden.Assert(t, img)
		})
	}
}

func TestThePlotWithUnitsHasOneFont(t *testing.T) {
	testtool.Need(t, "pdffonts")
	folder := t.TempDir()
	if err := writeGallery(folder, []string{"units"}); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), "pdffonts", filepath.Join(folder, "units.pdf")).Output()
	if lines := strings.Split(strings.TrimSpace(string(out)), "\n"); err != nil || len(lines) != 3 || !strings.Contains(lines[2], "+GoRegular ") {
		t.Errorf("pdffonts says %s%v", out, err)
	}
}

func TestTheReadmeShowsEveryFigure(t *testing.T) {
	readme, err := os.ReadFile("../README.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range figures() {
		if !strings.Contains(string(readme), "TestFigures/"+f.name+".png") {
			t.Errorf("%s is missing", f.name)
		}
	}
}

func TestWriteGallery(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new")
	if err := writeGallery(folder, []string{"nothing"}); err == nil {
		t.Error("an unknown figure was accepted")
	}
	if err := writeGallery(folder, nil); err != nil {
		t.Fatal(err)
	}
	if files, err := os.ReadDir(folder); err != nil || len(files) != 4*len(figures()) {
		t.Errorf("wrote %v, %v; want every figure in four formats", files, err)
	}
}
