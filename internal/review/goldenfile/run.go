package goldenfile

import (
	"cmp"
	"fmt"
	"os"
	"path"
	"runtime"
	"strings"
	"sync"
)

// T is what a Run needs of a testing.TB.
type T interface {
	Name() string
	Helper()
	Cleanup(func())
	Logf(format string, args ...any)
	Errorf(format string, args ...any)
}

// A Run is one execution of a package's tests. It sees to it that no two of
// them share a golden.
type Run struct {
	pkg Package

	start    sync.Once
	startErr error

	mutex     sync.Mutex
	spellings map[string]string // of each file and folder, by its name in lower case
	claims    map[string]*claim // by golden
}

type claim struct {
	function string // that the test began in
	active   bool   // the test has not ended; with -count it will claim again
}

// NewRun returns a run of the tests of a package.
func NewRun(pkg Package) *Run {
	return &Run{pkg: pkg, spellings: map[string]string{}, claims: map[string]*claim{}}
}

// current belongs to the process because a clash is between tests, which share
// nothing else. It takes the folder before any test can leave it.
var current = func() *Run {
	dir, _ := os.Getwd() // failing that, names stay relative
	return NewRun(Package(dir))
}()

// Current returns the run that this process is.
func Current() *Run { return current }

// begin clears the results of the run before, and learns the goldens' spellings.
func (r *Run) begin() error {
	// Go's test cache notes what a test looks at. This look stops it from replaying
	// an old pass while the results of a later failure lie there to be accepted.
	if exists(r.pkg.results("")) && !recording() {
		if err := os.RemoveAll(r.pkg.results("")); err != nil {
			return fmt.Errorf("clearing the last run's results: %w", err)
		}
	}
	goldens, err := r.pkg.Goldens()
	if err != nil {
		return fmt.Errorf("%s: %w", r.pkg.Golden(""), err)
	}
	for _, name := range goldens {
		_ = r.spell(name) // a clash is for the test that meets it to report
	}
	return nil
}

// claim reserves a golden for a test.
func (r *Run) claim(t T, name string) error {
	r.start.Do(func() { r.startErr = r.begin() })
	if err := cmp.Or(r.startErr, record(name)); err != nil {
		return err
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if err := r.spell(name); err != nil {
		return err
	}
	c := &claim{function: testFunction(), active: true}
	switch old := r.claims[name]; {
	case old == nil:
	case old.function != c.function && old.function != "" && c.function != "":
		return fmt.Errorf("%s and %s both use this golden; rename one of the tests", old.function, c.function)
	case old.active:
		return fmt.Errorf("%s has used this golden already; give each assertion its own Options.Name, or its own subtest", t.Name())
	}
	r.claims[name] = c
	t.Cleanup(func() {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		c.active = false
	})
	return nil
}

// spell fixes the spelling of a golden and of its folders.
func (r *Run) spell(name string) error {
	for ; name != "."; name = path.Dir(name) {
		key := strings.ToLower(name)
		if other, ok := r.spellings[key]; ok && other != name {
			return fmt.Errorf("%s and %s differ only in case, and would clash on Windows and macOS; rename the test or the file", name, other)
		}
		r.spellings[key] = name
	}
	return nil
}

// testFunction returns the function that package testing called on this
// goroutine, if any. It tells apart two tests of one name, as the packages p and
// p_test may have.
func testFunction() string {
	callers := make([]uintptr, 128)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for callee, more := "", true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); frame.Function == "testing.tRunner" {
			return callee
		}
		callee = frame.Function
	}
	return ""
}

func recording() bool { return os.Getenv(RecordVariable) != "" }

// record adds a golden to the record of use, if one is being kept. A line is one
// write, so tests and their child processes can add to it at once.
func record(name string) error {
	if !recording() {
		return nil
	}
	f, err := os.OpenFile(os.Getenv(RecordVariable), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return fmt.Errorf("%s: %w", RecordVariable, err)
	}
	_, err = f.WriteString(name + "\n")
	return cmp.Or(err, f.Close())
}
