package testtool

import "testing"

type outcome struct {
	testing.TB
	ended string
}

func (o *outcome) Fatalf(string, ...any) { o.ended = "failed" }
func (o *outcome) Skipf(string, ...any)  { o.ended = "skipped" }

func TestMissingToolSkipsUnlessRequired(t *testing.T) {
	for value, want := range map[string]string{"": "skipped", "1": "failed"} {
		t.Setenv(requireVariable, value)
		program, file, present := &outcome{TB: t}, &outcome{TB: t}, &outcome{TB: t}
		Need(program, "casteljau-no-such-program")
		NeedFile(file, "no-such-file")
		NeedFile(present, "testtool.go")
		if program.ended != want || file.ended != want || present.ended != "" {
			t.Errorf("with %q: program %q, file %q, present file %q; want the first two %s",
				value, program.ended, file.ended, present.ended, want)
		}
	}
}

func TestSweepsAreSampledUnlessExhaustive(t *testing.T) {
	table := map[string]int{"a": 1, "b": 2, "c": 3}
	for value, want := range map[string]int{"": 1, "0": 1, "1": 3} {
		t.Setenv(exhaustiveVariable, value)
		if count, sample := Cases(1, 3), Sample(t, table, "b"); count != want || len(sample) != want || sample["b"] != 2 {
			t.Errorf("with %q: %d cases and the sample %v, want %d of each", value, count, sample, want)
		}
		unknown := &outcome{TB: t}
		if Sample(unknown, table, "d"); unknown.ended != "failed" {
			t.Errorf("with %q: an unknown name is accepted", value)
		}
	}
}
