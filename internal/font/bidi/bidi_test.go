package bidi

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

func TestANumberAfterHebrewIsAboveALatinWord(t *testing.T) {
	got, base := Levels([]rune("a א12b"), Auto)
	if want := []Level{0, 0, 1, 2, 2, 0}; !slices.Equal(got, want) || base != 0 {
		t.Errorf("the levels are %v on %d, want %v on 0", got, base, want)
	}
}

// cases returns the lines of one of Unicode's files of tests, split at their semicolons.
func cases(t *testing.T, name string) (lines [][]string) {
	t.Helper()
	data, err := os.ReadFile(testtool.NeedFile(t, "/usr/share/unicode/"+name))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data[:min(len(data), testtool.Cases(1<<18, len(data)))])) {
		if line[0] != '#' && len(line) > 1 && strings.HasSuffix(line, "\n") {
			lines = append(lines, strings.Split(strings.TrimSpace(line), ";"))
		}
	}
	return lines
}

// check compares levels, of which those given as "x" are not defined.
func check(t *testing.T, text []rune, base Level, levels string) {
	t.Helper()
	got, _ := Levels(text, base)
	for i, want := range strings.Fields(levels) {
		if want != "x" && want != strconv.Itoa(int(got[i])) {
			t.Fatalf("%+q on %d has the levels %v, want %s", string(text), base, got, levels)
		}
	}
}

func TestUnicodeCasesOfCharacters(t *testing.T) {
	for _, fields := range cases(t, "BidiCharacterTest.txt") {
		var text []rune
		for code := range strings.FieldsSeq(fields[0]) {
			r, _ := strconv.ParseInt(code, 16, 32)
			text = append(text, rune(r))
		}
		check(t, text, map[string]Level{"0": 0, "1": 1, "2": Auto}[fields[1]], fields[3])
	}
}

func TestUnicodeCasesOfClasses(t *testing.T) {
	examples := map[string]rune{"L": 'a', "R": 'א', "AL": 'ا', "EN": '1', "ES": '+', "ET": '$', "AN": '٠', "CS": ',', "NSM": 0x300,
		"BN": 0xad, "B": 0x2029, "S": '\t', "WS": ' ', "ON": '!', "LRE": 0x202a, "RLE": 0x202b, "PDF": 0x202c, "LRO": 0x202d,
		"RLO": 0x202e, "LRI": 0x2066, "RLI": 0x2067, "FSI": 0x2068, "PDI": 0x2069}
	var levels string
	for _, fields := range cases(t, "BidiTest.txt") {
		if list, ok := strings.CutPrefix(fields[0], "@Levels:"); ok {
			levels = list
		}
		if len(fields) < 2 {
			continue
		}
		var text []rune
		for class := range strings.FieldsSeq(fields[0]) {
			text = append(text, examples[class])
		}
		bases, _ := strconv.Atoi(strings.TrimSpace(fields[1]))
		for bit, base := range []Level{Auto, 0, 1} {
			if bases>>bit&1 != 0 {
				check(t, text, base, levels)
			}
		}
	}
}
