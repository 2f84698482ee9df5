package peer

import (
	_ "embed"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

var (
	//go:embed cairo/runner.c
	cairoSource string
	//go:embed freetype/glyphs.c
	freeTypeSource string
)

// BuildCairo compiles the runner for the system's cairo into dir, and returns
// the program's name. It needs cc and pkg-config.
func BuildCairo(dir string) (string, error) { return compile(dir, "cairo", cairoSource) }

// BuildFreeType is [BuildCairo] for the program that draws glyphs with FreeType.
func BuildFreeType(dir string) (string, error) { return compile(dir, "freetype2", freeTypeSource) }

func compile(dir, library, source string) (string, error) {
	flags, err := exec.Command("pkg-config", "--cflags", "--libs", library).Output()
	if err != nil {
		return "", fmt.Errorf("finding %s with pkg-config: %w", library, err)
	}
	program := filepath.Join(dir, library+"-runner")
	cc := exec.Command("cc", append([]string{"-O2", "-o", program, "-x", "c", "-", "-lm"}, strings.Fields(string(flags))...)...)
	cc.Stdin = strings.NewReader(source)
	if out, err := cc.CombinedOutput(); err != nil {
		return "", fmt.Errorf("compiling the %s runner: %w\n%s", library, err, out)
	}
	return program, nil
}
