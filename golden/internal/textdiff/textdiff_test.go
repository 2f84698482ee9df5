package textdiff

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestUnified(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{"a\nb\n", "a\nb\n", ""},
		{"", "a\n", "@@ -0,0 +1,1 @@\n+a\n"},
		{"a\n", "a", "@@ -1,1 +1,1 @@\n-a\n+a\n\\ No newline at end of file\n"},
		{"1\n2\n3\n4\n5\n6\n7\n8\n9\n", "one\n2\n3\n4\n5\n6\n7\n9\n",
			"@@ -1,3 +1,3 @@\n-1\n+one\n 2\n 3\n@@ -6,4 +6,3 @@\n 6\n 7\n-8\n 9\n"},
	} {
		if got := Unified(c.before, c.after); got != c.want {
			t.Errorf("from %q to %q: got\n%swant\n%s", c.before, c.after, got, c.want)
		}
	}
}

// common returns the length of the longest common subsequence, the slow way.
func common(a, b []string) int {
	if len(a) == 0 || len(b) == 0 {
		return 0
	}
	if a[0] == b[0] {
		return 1 + common(a[1:], b[1:])
	}
	return max(common(a[1:], b), common(a, b[1:]))
}

func TestEditScriptIsRightAndShortest(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := func() []string {
		lines := make([]string, random.IntN(9))
		for i := range lines {
			lines[i] = string('a' + random.Int32N(3))
		}
		return lines
	}
	for range 5000 {
		a, b := text(), text()
		script := editScript(a, b)
		var before, after string
		for _, line := range script {
			if line[0] != '+' {
				before += line[1:]
			}
			if line[0] != '-' {
				after += line[1:]
			}
		}
		if before != strings.Join(a, "") || after != strings.Join(b, "") || count(script, ' ') != common(a, b) {
			t.Fatalf("from %q to %q: %q", a, b, script)
		}
	}
}

func TestExcerptShowsTheChangeInLongLines(t *testing.T) {
	long := strings.Repeat("é 12.5 ", 300)
	before, after := long+"old1"+long+"\nold2"+long+"\n", long+"new1"+long+"\nnew2"+long+"\n"
	got := Excerpt(Unified(before+strings.Repeat("x\n", 2000), after))
	if !strings.Contains(got, "old2") || !strings.HasSuffix(got, "more") || len(got) > 1000 {
		t.Errorf("of a rewritten text: got\n%s", got)
	}
	got = Excerpt(Unified(before, after))
	for _, word := range []string{"old1", "old2", "new1", "new2"} {
		if !strings.Contains(got, word) || len(got) > 500 {
			t.Errorf("want %s in a short excerpt, got\n%s", word, got)
		}
	}
}
