package main

import (
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/review/imagediff"
)

func TestDiff(t *testing.T) {
	t.Chdir(t.TempDir())
	m := module{t}
	for name, level := range map[string]uint8{
		"a/same.png": 0, "b/same.png": 0, "a/sub/x.png": 0, "b/sub/x.png": 3, "a/gone.png": 0, "b/new.png": 0,
	} {
		picture := image.NewGray(image.Rect(0, 0, 4, 4))
		picture.SetGray(1, 2, color.Gray{Y: level})
		file, err := imagediff.Encode(picture)
		m.must(err)
		m.must(os.MkdirAll(filepath.Dir(name), 0o777))
		m.write(name, string(file))
	}
	m.must(os.Mkdir("empty", 0o777))
	m.write("cut.png", m.read("a/same.png")[:50])
	m.write("lfs.png", "version https://git-lfs.github.com/spec/v1\n")
	for link, target := range map[string]string{"la/sub": "../a/sub", "lb/sub": "../b/sub", "lb/loop": "."} {
		m.must(os.MkdirAll(filepath.Dir(link), 0o777))
		if err := os.Symlink(target, link); err != nil {
			t.Skipf("no symbolic links: %v", err)
		}
	}
	const pair = "a/sub/x.png b/sub/x.png "
	for _, c := range []struct {
		args   string
		status int
		says   string
	}{
		{"a/same.png b/same.png", 0, ""},
		{pair + "-o d.png", 1, "1 of 16 pixels (6.25%) differs by up to 3 levels"},
		{pair + "--tolerance 3", 0, ""},
		{pair + "--max-pixels 1", 0, ""},
		{pair + "--perceptual 0.05", 0, ""},
		{pair + "--ignore 1,2,2,3 --ignore 0,0,1,1", 0, ""},
		{"a a", 0, ""},
		{"a b -o out", 1, "a/gone.png: missing from b\nb/new.png: missing from a\nb/sub/x.png: 1 of 16"},
		{"d.png out/sub/x.png", 0, ""},
		{"a/same.png b/same.png -o d.png", 0, ""},
		{"d.png out/sub/x.png", 1, "1 of 16"}, // the old picture is gone
		{"d.png out/same.png", 2, "out/same.png"},
		{"a b -o out --tolerance 3", 1, "missing"},
		{"d.png out/sub/x.png", 2, "out/sub/x.png"}, // the pair matched this time
		{"a a -o b", 0, ""},
		{"a/same.png b/same.png", 0, ""}, // which was no picture of a difference, and is still there
		{pair + "--ignore 1,2,3", 2, "four numbers"},
		{pair + "--tolerance 300", 2, "between 0 and 255"},
		{pair + "-o a/sub/x.png", 2, "would overwrite"},
		{pair + "-o nowhere/d.png", 2, "nowhere/d.png"},
		{pair + "-o -", 1, "\x89PNG"},
		{pair + "-o d.png -o e.png", 2, "only one output"},
		{"a b -o -", 2, "standard output"},
		{"la lb", 1, "lb/sub/x.png: 1 of 16"},
		{"a/same.png", 2, "two files"},
		{"a/same.png absent.png", 2, "absent.png"},
		{"a/same.png cut.png", 2, "cut.png: not a readable PNG"},
		{"a/same.png lfs.png", 2, "git lfs pull"},
		{"a/same.png b", 2, "one is a folder"},
		{"empty empty", 2, "neither"},
	} {
		var said strings.Builder
		if status := run(strings.Fields("diff "+c.args), streams{out: &said, err: &said}); status != c.status {
			t.Errorf("diff %s: exit %d, want %d\n%s", c.args, status, c.status, &said)
		}
		m.wantIn(said.String(), c.says)
	}
}
