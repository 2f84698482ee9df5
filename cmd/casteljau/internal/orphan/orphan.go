// Package orphan finds goldens that no test uses.
//
// A record left by an earlier run proves nothing, as that run may have been
// filtered, cached or cut short. So this package runs the tests itself, and even
// then trusts only those that passed.
package orphan

import (
	"cmp"
	"maps"
	"slices"

	"github.com/casteljau/casteljau/internal/review/goldenfile"
)

// An Unused is a golden that no test used in a fresh run.
type Unused struct {
	File string
	// Doubt says why the golden may have a use all the same. If it is empty, the
	// golden is an orphan.
	Doubt string
}

// Find runs the tests of a package, with the given build tags, and returns the
// goldens that they did not use.
func Find(pkg goldenfile.Package, tags string) ([]Unused, error) {
	goldens, err := pkg.Goldens()
	if len(goldens) == 0 {
		return nil, err
	}
	declared, err := declaredTests(string(pkg))
	if err != nil {
		return nil, err
	}
	r := run{outcomes: map[string]outcome{}, used: map[string]bool{}}
	for _, test := range declared {
		r.outcomes[test] = notRun
	}
	if len(declared) > 0 {
		if err := r.execute(string(pkg), tags); err != nil {
			return nil, err
		}
	}
	doubtful, ours := r.doubtful(), len(r.used) > 0 || linksGolden(string(pkg), tags)
	var unused []Unused
	for _, name := range goldens {
		if r.used[name] {
			continue
		}
		u := Unused{File: pkg.Golden(name)}
		if i := slices.IndexFunc(doubtful, func(test string) bool { return goldenfile.Covers(goldenfile.Stem(test, ""), name) }); i >= 0 {
			u.Doubt = doubtful[i] + " " + string(r.outcomes[doubtful[i]])
		} else if !ours {
			u.Doubt = "the tests do not use package golden, and may read the file themselves"
		}
		unused = append(unused, u)
	}
	return unused, nil
}

// doubtful returns the tests that did not pass, subtests before their parents.
func (r *run) doubtful() []string {
	tests := slices.SortedFunc(maps.Keys(r.outcomes), func(a, b string) int { return cmp.Compare(b, a) })
	return slices.DeleteFunc(tests, func(test string) bool { return r.outcomes[test] == passed })
}
