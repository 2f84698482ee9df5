package peer

import (
	_ "embed"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed cairo/runner.c
var cairoSource string

// BuildCairo compiles the runner for the system's cairo into dir, and returns
// the program's name. It needs cc and pkg-config.
func BuildCairo(dir string) (string, error) {
	flags, err := exec.Command("pkg-config", "--cflags", "--libs", "cairo").Output()
	if err != nil {
		return "", fmt.Errorf("finding cairo with pkg-config: %w", err)
	}
	program := filepath.Join(dir, "cairo-runner")
	cc := exec.Command("cc", append([]string{"-O2", "-o", program, "-x", "c", "-", "-lm"}, strings.Fields(string(flags))...)...)
	cc.Stdin = strings.NewReader(cairoSource)
	if out, err := cc.CombinedOutput(); err != nil {
		return "", fmt.Errorf("compiling the cairo runner: %w\n%s", err, out)
	}
	return program, nil
}
