package tex

import (
	"strings"
	"testing"

	"codeberg.org/go-fonts/latin-modern/lmmath"

	"github.com/casteljau/casteljau/internal/font"
)

func TestThePreludeUsesOnlyKnownCommands(t *testing.T) {
	if _, err := ParseMacros(prelude + packagePrelude); err != nil {
		t.Fatalf("%+v", err)
	}
	p := newParser("", builtIn(), nil)
	known := func(t token) bool {
		_, isSymbol := p.symbols[t.text]
		return isSymbol || p.macro(t) != nil || p.commands[t.text] != nil
	}
	for name, m := range p.macros {
		if _, isSymbol := p.symbols[name]; isSymbol || p.commands[name] != nil {
			t.Errorf("the macro %s hides a command", name)
		}
		for _, used := range m.body {
			if used.isCommand() && !known(used) && !isInfix(used) && used.text != `\right` && used.text != `\middle` {
				t.Errorf("%s uses %s", name, used.text)
			}
		}
	}
}

func TestEverySymbolHasAGlyphOrIsBuiltFromOthers(t *testing.T) {
	f, err := font.ParseFirst(lmmath.TTF)
	if err != nil {
		t.Fatal(err)
	}
	for name, s := range builtIn().symbols {
		if builtIn().commands[name] != nil {
			t.Errorf("the symbol %s hides a command", name)
		}
		if s.isText || f.Characters().Glyph(s.r) != 0 { // text has other fonts
			continue
		}
		source := substitute(s.r)
		if _, err := Parse(source, nil); source == "" || err != nil {
			t.Errorf("%s is built as %q: %+v", name, source, err)
		}
		if strings.ContainsFunc(source, func(r rune) bool { return f.Characters().Glyph(r) == 0 }) {
			t.Errorf("%s is built from symbols that are missing too", name)
		}
	}
}

func TestTeXsFontsAreComplete(t *testing.T) {
	for _, characters := range []string{romanFont, italicFont, symbolFont} {
		if n := len([]rune(characters)); n != 128 {
			t.Errorf("%.10s has %d characters", characters, n)
		}
	}
}
