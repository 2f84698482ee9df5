package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// A module is a user's module in the current folder, with testdata/scratch as its
// package chart.
type module struct{ *testing.T }

const scratchTest = "chart/chart_test.go"

func newModule(t *testing.T) module {
	testtool.Need(t, "go")
	m, dir := module{t}, t.TempDir()
	library, err := filepath.Abs("../..")
	m.must(err)
	m.must(os.CopyFS(filepath.Join(dir, "chart"), os.DirFS("testdata/scratch")))
	t.Chdir(dir)
	for _, name := range []string{"GOLDEN_UPDATE", "GOLDEN_RECORD", "GOFLAGS"} {
		t.Setenv(name, "")
	}
	t.Setenv("GOWORK", "off")
	const name = "github.com/casteljau/casteljau"
	m.write("go.mod", fmt.Sprintf("module scratch\ngo 1.26.0\nrequire %s v0.0.0\nreplace %[1]s => %q\n", name, library))
	return m
}

func (m module) must(err error) {
	m.Helper()
	if err != nil {
		m.Fatal(err)
	}
}

func (m module) write(name, contents string) { m.must(os.WriteFile(name, []byte(contents), 0o666)) }

func (m module) read(name string) string {
	m.Helper()
	data, err := os.ReadFile(name)
	m.must(err)
	return string(data)
}

func (m module) edit(old, replacement string) {
	m.Helper()
	m.wantIn(m.read(scratchTest), old)
	m.write(scratchTest, strings.Replace(m.read(scratchTest), old, replacement, 1))
}

func (m module) wantIn(text string, wants ...string) {
	m.Helper()
	for _, want := range wants {
		if !strings.Contains(strings.ReplaceAll(text, `\`, "/"), want) {
			m.Fatalf("want %q in:\n%s", want, text)
		}
	}
}

// goTest runs go test, and returns what it prints.
func (m module) goTest(pass bool, args ...string) string {
	m.Helper()
	out, err := exec.Command("go", append([]string{"test", "-vet=off", "./..."}, args...)...).CombinedOutput()
	if (err == nil) != pass {
		m.Fatalf("go test %s: %v\n%s", args, err, out)
	}
	return string(out)
}

func (m module) update(args ...string) {
	m.Helper()
	m.Setenv("GOLDEN_UPDATE", "1")
	m.goTest(true, args...)
	m.Setenv("GOLDEN_UPDATE", "")
}

// golden runs casteljau golden, checks its status and the goldens that it lists,
// and returns its notes.
func (m module) golden(status int, listed string, args ...string) string {
	m.Helper()
	var out, notes strings.Builder
	got := run(append([]string{"golden"}, args...), streams{out: &out, err: &notes})
	names := strings.Fields(strings.ReplaceAll(filepath.ToSlash(out.String()), "chart/testdata/golden/", ""))
	if got != status || strings.Join(names, " ") != listed {
		m.Fatalf("golden %s: exit %d and %q, want %d and %q\n%s", args, got, names, status, listed, &notes)
	}
	return notes.String()
}

// age makes every file old enough for Go's test cache to trust.
func (m module) age() {
	m.must(filepath.WalkDir(".", func(name string, _ os.DirEntry, _ error) error {
		return os.Chtimes(name, time.Time{}, time.Unix(1e9, 0))
	}))
}

func TestGoldenCycle(t *testing.T) {
	m := newModule(t)
	m.wantIn(m.goTest(false), "chart_test.go:22: testdata/golden/TestChart.png: the golden does not exist", "GOLDEN_UPDATE=1")
	m.update()
	m.goTest(true, "-count=2")

	m.edit("shade = 100", "shade = 101")
	m.wantIn(m.goTest(false), "1 of 200 pixels (0.5%) differs by up to 1 level of 255, within (5,6)-(6,7)",
		"golden-results/TestChart.actual.png", "golden-results/TestChart.diff.png")
	m.wantIn(m.read("chart/testdata/golden-results/.gitignore"), "*")
	m.wantIn(m.golden(0, "", "report"), "3 to review")
	m.wantIn(m.read("golden-report.html"), "TestKinds/&lt;b&gt;x&lt;/b&gt;", "data:image/png;base64,")

	m.wantIn(m.golden(1, "", "accept", "TestChart", "TestKind"), `"TestKind" is not among`)
	m.golden(0, "TestKinds/%3Cb%3Ex%3C/b%3E.png TestKinds/bar_chart.png", "accept", "--dry-run", "TestKinds")
	m.golden(0, "TestKinds/bar_chart.png", "accept", "TestKinds/bar chart")
	m.golden(0, "TestChart.png", "accept", "chart/testdata/golden/TestChart.png")
	m.golden(0, "", "orphans") // which must leave the last result alone
	m.golden(0, "TestKinds/%3Cb%3Ex%3C/b%3E.png", "accept")
	m.wantIn(m.golden(0, "", "accept"), "nothing to accept")
	m.goTest(true)

	m.edit("TestChart", "TestPlot")
	m.edit("bar chart", "pie chart")
	m.update()
	m.golden(1, "TestChart.png TestChart@empty.png TestKinds/bar_chart.png", "orphans", "./...")
	m.golden(0, "TestChart.png TestChart@empty.png TestKinds/bar_chart.png", "orphans", "--remove")
	m.golden(0, "", "orphans", "--remove")
}

func TestUndoneChangeCannotBeAccepted(t *testing.T) {
	m := newModule(t)
	m.update()
	m.age()
	m.goTest(true)
	m.wantIn(m.goTest(true), "(cached)")
	m.edit("shade = 100", "shade = 101")
	m.goTest(false)
	m.edit("shade = 101", "shade = 100")
	m.age()
	m.goTest(true)
	m.golden(0, "", "accept")
}

func TestOrphansNeedProof(t *testing.T) {
	m := newModule(t)
	m.write("chart/tagged_test.go", "//go:build extra\npackage chart\nimport \"testing\"\nfunc TestTagged(t *testing.T) { TestSlow(t) }")
	m.update("-tags=extra")
	m.write("chart/testdata/golden/stray.png", "")
	m.write("chart/testdata/input.png", "")
	m.must(os.MkdirAll("other/testdata/golden", 0o777))
	m.write("other/testdata/golden/own.png", "")
	m.write("other/other_test.go", "package other\nimport \"testing\"\nfunc TestOwn(*testing.T) {}")
	m.wantIn(m.golden(0, "", "orphans", "other"), "own.png: the tests do not use package golden")
	m.must(os.RemoveAll("other"))

	m.Setenv("GOFLAGS", "-run=TestKinds/bar -skip=TestChart -short")
	m.goTest(true)
	if notes := m.golden(1, "stray.png", "orphans", "--tags", "extra"); notes != "" {
		t.Errorf("a filter in GOFLAGS had an effect:\n%s", notes)
	}
	m.Setenv("GOFLAGS", "")

	m.edit(`t.Chdir("..")`, "t.Skip()")
	m.edit("import (", `import ("os"`)
	m.edit("t.Parallel()", `if kind == "bar chart" { t.Fatal() }`)
	m.edit("if !testing.Short() {", "if os.Exit(1); true {")
	m.wantIn(m.golden(1, "stray.png", "orphans"), "TestChart@empty.png: TestChart was skipped", "TestTagged did not run",
		"bar_chart.png: TestKinds/bar_chart failed", "TestSlow.png: TestSlow did not finish")

	m.edit("shade = 100", "shade = nonsense")
	m.wantIn(m.golden(2, "", "orphans"), "undefined: nonsense")
}
