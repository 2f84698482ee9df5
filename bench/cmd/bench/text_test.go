package main

import (
	"os/exec"
	"strconv"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

func needFreeType(t *testing.T) {
	t.Helper()
	testtool.Need(t, "cc", "pkg-config")
	if exec.Command("pkg-config", "--exists", "freetype2").Run() != nil {
		testtool.NeedFile(t, "/usr/include/freetype2/ft2build.h")
	}
}

func TestHintingIsAsSharpAsFreeTypesLightMode(t *testing.T) {
	t.Parallel()
	needFreeType(t)
	for _, row := range rows(t, "hinting") {
		ours, _ := strconv.ParseFloat(row[2], 64)
		if theirs, _ := strconv.ParseFloat(row[3], 64); !(ours >= theirs && theirs > 0.5) {
			t.Errorf("at %s pixels the sharpness is %s, and FreeType's %s", row[0], row[2], row[3])
		}
	}
}

func TestTextIsTimedBesideItsPeers(t *testing.T) {
	needFreeType(t)
	if got := rows(t, "text", "-rounds", "1", "-pages", "1"); len(got) != 7 {
		t.Errorf("got the rows %q", got)
	}
}
