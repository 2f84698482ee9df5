package goldenfile

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strconv"
)

// A Subject is something that a test produced.
type Subject interface {
	// Encode returns the subject as the contents of a golden.
	Encode() ([]byte, error)
	// Compare returns nil if the subject matches the contents of a golden.
	Compare(golden []byte) (*Difference, error)
}

// An Explainer is a Subject with more to say of any failure. The golden is nil if there is none.
type Explainer interface {
	Explain(message string, golden []byte) string
}

// A Difference says how a subject and its golden differ.
type Difference struct {
	Message string
	File    []byte // for Result.Diff; may be nil
	// SamePicture is set if the two are vector files that draw the same.
	SamePicture bool
	// Obsolete is set if there should be no golden. An update then removes it.
	Obsolete bool
}

// Assert fails the test unless s matches its golden, or updates that if the
// environment says so. The label tells apart the goldens of one test.
func (r *Run) Assert(t T, label, extension string, s Subject) {
	t.Helper()
	result := Result{Package: r.pkg, Name: Stem(t.Name(), label) + extension, Test: t.Name(), Label: label}
	updated, err := r.assert(t, result, s)
	if file := Package("").Golden(result.Name); err != nil {
		t.Errorf("%s: %v", file, err)
	} else if updated {
		t.Logf("%s: updated", file)
	}
}

func (r *Run) assert(t T, result Result, s Subject) (updated bool, err error) {
	if err := r.claim(t, result.Name); err != nil {
		return false, err
	}
	update, err := strconv.ParseBool(cmp.Or(os.Getenv(UpdateVariable), "0"))
	if err != nil {
		return false, fmt.Errorf("%s is %q; set it to 1 or 0", UpdateVariable, os.Getenv(UpdateVariable))
	}
	golden, err := readIfPresent(result.Golden())
	if err != nil {
		return false, err
	}
	difference, advice := &Difference{Message: "the golden does not exist"}, "create it"
	if golden != nil {
		advice = "accept the change"
		if difference, err = s.Compare(golden); difference == nil {
			return false, err
		}
	}
	if e, ok := s.(Explainer); ok {
		difference.Message = e.Explain(difference.Message, golden)
	}
	actual := golden // for a reviewer to see what would be removed
	if !difference.Obsolete {
		actual, err = s.Encode()
	}
	switch {
	case err != nil:
		return false, err
	case update && difference.Obsolete:
		return true, os.Remove(result.Golden())
	case update:
		return true, write(result.Golden(), actual)
	case recording():
		return false, errors.New(difference.Message)
	}
	result.Message, result.GoldenSHA256 = difference.Message, fingerprint(golden)
	result.SamePicture, result.Obsolete = difference.SamePicture, difference.Obsolete
	if err := result.save(actual, difference.File); err != nil {
		return false, fmt.Errorf("%s\nThe result could not be saved: %w", result.Message, err)
	}
	files := "actual:     " + result.Actual()
	if difference.File != nil {
		files += "\ndifference: " + result.Diff()
	}
	if difference.SamePicture {
		return false, fmt.Errorf("%s\n%s\nTo accept this and every other golden that is only written differently, run: "+
			"casteljau golden accept --same-picture\nTo accept all changes, run the test with %s=1", result.Message, files, UpdateVariable)
	}
	return false, fmt.Errorf("%s\n%s\nTo %s, run the test with %s=1, or run: casteljau golden accept",
		result.Message, files, advice, UpdateVariable)
}

// Peek returns a golden of the test without using it, or nil if it cannot be read.
func (r *Run) Peek(t T, label, extension string) []byte {
	golden, _ := os.ReadFile(r.pkg.Golden(Stem(t.Name(), label) + extension)) // Assert reports why
	return golden
}

// Keep writes a file among the results that is only for looking at, and returns
// where. The suffix follows the stem of the test's goldens.
func (r *Run) Keep(t T, label, suffix string, data []byte) (string, error) {
	if recording() {
		return "", fmt.Errorf("%s is set", RecordVariable)
	}
	file := r.pkg.results(Stem(t.Name(), label) + suffix)
	return file, r.pkg.keep(file, data)
}
