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
