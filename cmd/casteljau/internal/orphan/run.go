package orphan

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/casteljau/casteljau/internal/review/goldenfile"
)

// An outcome completes a sentence that begins with the name of a test.
type outcome string

const (
	notRun     outcome = "did not run"
	unfinished outcome = "did not finish"
	skipped    outcome = "was skipped"
	failed     outcome = "failed"
	passed     outcome = "passed"
)

// A run is what became of a package's tests.
type run struct {
	outcomes map[string]outcome // by test or subtest
	used     map[string]bool    // by golden
}

func (r *run) execute(dir, tags string) error {
	scratch, err := os.MkdirTemp("", "casteljau-orphans")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	record := filepath.Join(scratch, "used")

	// The empty and false flags override any that GOFLAGS holds.
	cmd := exec.Command("go", "test", "-json", "-vet=off", "-count=1", "-run=", "-skip=", "-short=false", "-failfast=false")
	if tags != "" {
		cmd.Args = append(cmd.Args, "-tags="+tags)
	}
	var complaints bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &complaints
	cmd.Env = append(cmd.Environ(), goldenfile.UpdateVariable+"=0", goldenfile.RecordVariable+"="+record)
	events, err := cmd.Output()
	if started, said := r.readEvents(events); err != nil && !started {
		return fmt.Errorf("go test in %s: %w\n%s", dir, err, strings.TrimSpace(complaints.String()+said))
	}

	used, err := os.ReadFile(record)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for name := range strings.FieldsSeq(string(used)) {
		r.used[name] = true
	}
	return nil
}

// linksGolden reports whether the tests in dir import package golden or filetest, however indirectly.
// Other tools keep their files in testdata/golden too.
func linksGolden(dir, tags string) bool {
	cmd := exec.Command("go", "list", "-test", "-deps", "-tags="+tags)
	cmd.Dir = dir
	packages, err := cmd.Output()
	return err == nil && bytes.Contains(packages, []byte("/casteljau/internal/review/goldenfile\n"))
}

// readEvents takes the outcomes from what go test -json prints. It reports whether
// any test started, and what was said outside the tests.
func (r *run) readEvents(events []byte) (started bool, said string) {
	ends := map[string]outcome{"pass": passed, "fail": failed, "skip": skipped}
	var output strings.Builder
	for line := range bytes.Lines(events) {
		var event struct{ Action, Test, Output string }
		if json.Unmarshal(line, &event) != nil || event.Test == "" {
			output.WriteString(event.Output)
			continue
		}
		started = true
		// A name can run twice, and then the doubt about either run stands.
		switch before := r.outcomes[event.Test]; {
		case before == skipped || before == failed:
		case event.Action == "run":
			r.outcomes[event.Test] = unfinished
		case ends[event.Action] != "":
			r.outcomes[event.Test] = ends[event.Action]
		}
	}
	return started, output.String()
}
