package hyphen_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// texJob makes TeX report each word with its hyphens, as an underfull box. The font has
// no ligatures, and all 256 codes.
const texJob = `\catcode123=1 \catcode125=2 \catcode35=6 \batchmode
\count0=192 \def\letters{\lccode\count0=\numexpr\count0\ifnum\count0<223 +32\fi\relax
  \advance\count0 1 \ifnum\count0<256 \expandafter\letters\fi}\letters
\input patterns
\lefthyphenmin=%d \righthyphenmin=%d \uchyph=1 \font\f=ectt1000 \hyphenchar\f=45 \f
\hsize=16000pt \pretolerance=-1 \tolerance=-1 \showboxdepth=-1
\def\w#1{\setbox0\vbox{\noindent\ #1}}
%s
\end
`

func texHyphens(t *testing.T, patternFile string, before, after int, words []string) (divided []string) {
	t.Helper()
	patterns, err := os.ReadFile(patternFile)
	if err != nil {
		t.Fatal(err)
	}
	// Patterns with other letters cannot match these words.
	patterns = regexp.MustCompile(`(?m)^[^%\n]*[^\x00-\xff].*$`).ReplaceAll(patterns, nil)
	dir, latin1 := t.TempDir(), encoding.ReplaceUnsupported(charmap.ISO8859_1.NewEncoder())
	job := fmt.Sprintf(texJob, before, after, `\w{`+strings.Join(words, "}\n\\w{")+"}")
	for name, content := range map[string]string{"patterns.tex": string(patterns), "job.tex": job} {
		content, _ = latin1.String(content) // it replaces what it cannot encode
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	tex := exec.Command("pdftex", "-ini", "-etex", "-8bit", "job.tex")
	tex.Dir = dir
	runErr := tex.Run()
	log, err := os.ReadFile(filepath.Join(dir, "job.log"))
	if runErr != nil || err != nil {
		t.Fatalf("%v, %v\n%.2000s", runErr, err, log)
	}
	log, _ = charmap.ISO8859_1.NewDecoder().Bytes(log) // every byte is valid
	for _, m := range regexp.MustCompile(`(?m)^ *\\f (\S+)`).FindAllSubmatch(log, -1) {
		divided = append(divided, string(m[1]))
	}
	return divided
}

func TestHyphensEqualTeX(t *testing.T) {
	const generic = "/usr/share/texlive/texmf-dist/tex/generic/"
	testtool.Need(t, "pdftex")
	testtool.NeedFile(t, "/usr/share/texlive/texmf-dist/fonts/tfm/jknappen/ec/ectt1000.tfm")
	for _, c := range []struct {
		patterns, dictionary string
		after                int
	}{
		{"hyphen/hyphen.tex", "american-english", 3},
		{"hyph-utf8/patterns/tex/hyph-de-1996.tex", "ngerman", 2},
	} {
		p := load(t, generic+c.patterns)
		dictionary, err := os.ReadFile(testtool.NeedFile(t, "/usr/share/dict/"+c.dictionary))
		if err != nil {
			t.Fatal(err)
		}
		all, random := strings.Fields(string(dictionary)), rand.New(rand.NewPCG(1, 2))
		words := []string{"associates", "project", "table"} // among TeX's exceptions
		for len(words) < testtool.Cases(1000, 50000) {
			if word := all[random.IntN(len(all))]; len(word) > 4 && !strings.ContainsAny(word, "'-.") {
				words = append(words, word)
			}
		}
		want := texHyphens(t, generic+c.patterns, 2, c.after, words)
		if len(want) != len(words) {
			t.Fatalf("TeX reports %d of %d words", len(want), len(words))
		}
		for i, word := range words {
			if got := divided(p, word); got != want[i] {
				t.Errorf("got %s, but TeX gives %s", got, want[i])
			}
		}
	}
}
