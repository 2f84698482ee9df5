package casteljau_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

const module = "github.com/casteljau/casteljau"

func goList(t *testing.T, arguments ...string) string {
	t.Helper()
	testtool.Need(t, "go")
	out, err := exec.Command("go", append([]string{"list"}, arguments...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

func TestImportsFollowTheFlow(t *testing.T) {
	flow := []string{"path", "path/bezier", "flatten", "outline", "scene", "raster", "text",
		"export/png", "export/svg", "export/ps", "export/pdf", "export", "svgread", "golden", "golden/scenetest"}
	listing := goList(t, "-f", `{{if ne .Name "main"}}{{.ImportPath}} {{join .Deps " "}}{{end}}`, "./...")
	for line := range strings.Lines(strings.ReplaceAll(listing, module+"/", "")) {
		names := strings.Fields(line)
		if len(names) == 0 || names[0] == module || strings.Contains(names[0], "internal/") {
			continue
		}
		rank := slices.Index(flow, names[0])
		if rank < 0 {
			t.Errorf("the public package %s has no place in the flow", names[0])
			continue
		}
		for _, dependency := range names[1:] {
			if slices.Index(flow, dependency) > rank {
				t.Errorf("%s depends on %s, which comes after it", names[0], dependency)
			}
		}
	}
}

func TestTheCoreLinksOneOtherModule(t *testing.T) {
	listing := goList(t, "-deps", "-f", "{{with .Module}}{{.Path}}{{end}}", "./path/...", "./flatten", "./outline", "./scene", "./raster")
	modules := slices.Compact(slices.Sorted(strings.FieldsSeq(listing)))
	if want := []string{module, "golang.org/x/sys"}; !slices.Equal(modules, want) {
		t.Errorf("the modules are %q, want %q", modules, want)
	}
}

func readText(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestTheReadmeShowsTheFirstExample(t *testing.T) {
	_, program, found := strings.Cut(readText(t, "examples/first/main.go"), "package main\n")
	if !found || !strings.Contains(readText(t, "README.md"), program) {
		t.Error("README.md does not hold the program in examples/first")
	}
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob("*/*.md")
	link := regexp.MustCompile(`\]\(([\w./@-]+)(?:#[\w-]*)?\)`)
	for _, page := range append(pages, "README.md") {
		for _, m := range link.FindAllStringSubmatch(readText(t, page), -1) {
			target := filepath.Join(filepath.Dir(page), m[1])
			// A downloaded module leaves out the modules inside it.
			if _, err := os.Stat(target); err != nil && !strings.HasPrefix(target, "bench") && !strings.HasPrefix(target, "interop") {
				t.Errorf("%s links to %s: %v", page, m[1], err)
			}
		}
	}
}
