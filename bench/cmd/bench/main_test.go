package main

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/bench/internal/scenefile"
	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// TestMain lets the test program stand in for the command, which starts itself
// as each runner. A "blank" runner draws another scene than it is given.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "blank" {
		os.Args = append([]string{os.Args[0], "run", "casteljau", "testdata/blank.scene"}, os.Args[3:]...)
	}
	if len(os.Args) > 1 && os.Args[1] == "run" {
		main()
		return
	}
	os.Exit(m.Run())
}

// rows runs a command and returns the cells of its table, without the heading.
func rows(t *testing.T, args ...string) (cells [][]string) {
	t.Helper()
	var out bytes.Buffer
	if err := run(args, &out); err != nil {
		t.Fatal(err)
	}
	t.Log(&out)
	for line := range strings.Lines(out.String()) {
		if strings.HasPrefix(line, "| ") {
			row := strings.Split(strings.Trim(line, "|\n"), "|")
			for i := range row {
				row[i] = strings.TrimSpace(row[i])
			}
			cells = append(cells, row)
		}
	}
	return cells[1:]
}

func TestPeersDrawTheSamePicture(t *testing.T) {
	t.Parallel()
	chart := filepath.Join(t.TempDir(), "chart.svg")
	row := rows(t, "compare", "-rounds", "1", "-scenes", "testdata/plain.scene", "-chart", chart,
		"-peer", "blank="+os.Args[0]+" blank", "-peer", "missing="+filepath.Join(t.TempDir(), "none"))[0]
	sound, blank, missing := row[1:len(row)-2], row[len(row)-2], row[len(row)-1]
	if all := strings.Join(sound, " "); len(sound) < 4 || strings.Contains(all, "†") || strings.Contains(all, "failed") {
		t.Errorf("the sound runners gave %q", sound)
	}
	if !strings.Contains(blank, "†") || missing != "failed" {
		t.Errorf("the faulty runners gave %q and %q", blank, missing)
	}
	if svg, err := os.ReadFile(chart); err != nil || !bytes.Contains(svg, []byte("Speed in multiples of")) {
		t.Errorf("the chart has no title, or cannot be read: %v", err)
	}
}

func TestCairoDrawsTheSamePaints(t *testing.T) {
	t.Parallel()
	testtool.Need(t, "cc")
	testtool.Need(t, "pkg-config")
	folder, _ := exec.Command("pkg-config", "--variable=includedir", "cairo").Output()
	testtool.NeedFile(t, filepath.Join(strings.TrimSpace(string(folder)), "cairo", "cairo.h"))
	for _, row := range rows(t, "paints", "-rounds", "1") {
		if strings.Contains(row[1], "†") {
			t.Errorf("%s differs from cairo's", row[0])
		}
	}
}

func TestGeneratedScenesCanBeRead(t *testing.T) {
	dir := t.TempDir()
	if err := run([]string{"scenes", dir}, nil); err != nil {
		t.Fatal(err)
	}
	for name, shapes := range map[string]int{"artwork": 320, "blobs": 200, "curves": 3000, "glyphs": 4000,
		"map": 480, "scatter": 20_000, "series": 8, "paints/layers": 120, "paints/images-shrunk": 200} {
		f, err := scenefile.Read(filepath.Join(dir, name+".scene"))
		if err != nil {
			t.Fatal(err)
		}
		if err := f.Scene().Err(); err != nil || len(f.Shapes) < shapes {
			t.Errorf("%s has %d shapes, want at least %d; error %v", name, len(f.Shapes), shapes, err)
		}
	}
}

func TestMeasurementsFillTheirTables(t *testing.T) {
	if _, _, err := resourcesUsed(); err != nil {
		t.Skip(runtime.GOOS, err)
	}
	const plain = "-scenes=testdata/plain.scene"
	for command, want := range map[string]int{
		"png -rounds 1 " + plain:      2,
		"allocs " + plain:             1,
		"memory -width 500 " + plain:  1,
		"scaling -rounds 1 -count 20": 15,
	} {
		if got := rows(t, strings.Fields(command)...); len(got) != want {
			t.Errorf("%s: %d rows, want %d", command, len(got), want)
		}
	}
}

func TestSpeedsAreRatiosToTheBaseline(t *testing.T) {
	r := race{results: [][]result{{{milliseconds: 1}, {milliseconds: 2}}, {{milliseconds: 5}, {milliseconds: 40}}}}
	if got := r.speeds(0); got[0] != 2 || got[1] != 8 || math.Abs(got[2]-4) > 1e-12 {
		t.Errorf("got %v, want 2, 8 and their geometric mean 4", got)
	}
}

func TestBadArguments(t *testing.T) {
	for command, want := range map[string]string{
		"":                     "usage",
		"run skia":             "usage",
		"png extra":            "unexpected",
		"png -scenes .":        "no .scene file",
		"compare -rounds 0":    "positive",
		"compare -peer skia":   "NAME=COMMAND",
		"scaling -formats gif": "gif",
	} {
		if err := run(strings.Fields(command), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", command, err, want)
		}
	}
}
