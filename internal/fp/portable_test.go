package fp_test

import (
	"bytes"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// assembly compiles packages for arm64, where Go fuses wherever it may, and
// returns the listing.
func assembly(t *testing.T, patterns ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the go command is not installed")
	}
	cmd := exec.Command("go", append([]string{"build", "-gcflags=-S"}, patterns...)...)
	cmd.Dir = "../.."
	cmd.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out[max(0, len(out)-2000):])
	}
	return out
}

// unportable matches a fused multiply-add, or a call of a function whose last
// bits depend on the processor.
var unportable = regexp.MustCompile(`\((\S+:\d+)\)\s+(FN?M(?:ADD|SUB)[DS]|` +
	`CALL\s+math\.(?i:arch)?(?i:a?(?:sin|cos|tan)h?|sincos|atan2|hypot|exp|exp2|expm1|log|log2|log10|log1p|pow|cbrt)\(SB\))`)

func findUnportable(listing []byte) []string {
	var found []string
	for line := range bytes.Lines(listing) {
		if !bytes.Contains(line, []byte("\tF")) && !bytes.Contains(line, []byte("\tmath.")) {
			continue // the expression is slow on a listing of this size
		}
		if m := unportable.FindSubmatch(line); m != nil {
			found = append(found, string(m[1])+": "+string(m[2]))
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func TestModuleHasNoUnportableArithmetic(t *testing.T) {
	// The other packages bring in far more to compile for a second processor.
	patterns := []string{"./internal/fp", "./path/...", "./flatten/...", "./outline/..."}
	if testtool.Exhaustive() {
		patterns = []string{"./..."}
	}
	if found := findUnportable(assembly(t, patterns...)); len(found) > 0 {
		t.Errorf("write products as float64(a*b), and use package fp in place of math:\n%s", strings.Join(found, "\n"))
	}
}

func TestUnportableArithmeticIsFound(t *testing.T) {
	if found := findUnportable(assembly(t, "./internal/fp/testdata/unportable")); len(found) != 4 {
		t.Errorf("found %q, want one fused instruction and three calls", found)
	}
}
