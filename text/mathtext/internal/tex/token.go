package tex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/casteljau/casteljau/text/mathtext/internal/scan"
)

// MaxBytes bounds the source of a formula.
const MaxBytes = 1 << 16

// A token is a command with its backslash, or one character. The end of the input
// has no text.
type token struct {
	text string
	at   int // in the source; what a built-in macro produces lies where it was called
}

func (t token) isCommand() bool { return len(t.text) > 1 && t.text[0] == '\\' }

func (t token) rune() rune {
	r, _ := utf8.DecodeRuneInString(t.text)
	return r
}

// tokenize drops comments, and the spaces that TeX would.
func tokenize(source string) ([]token, *Error) {
	tokens := make([]token, 0, len(source)+16)
	skipSpace := false
	for at := 0; at < len(source); {
		t := token{scan.Token(source[at:]), at}
		at += len(t.text)
		switch r, size := utf8.DecodeLastRuneInString(t.text); {
		case t.text == "%":
			comment, _, _ := strings.Cut(source[at:], "\n")
			at, skipSpace = at+len(comment), true
			continue
		case t.text == `\` || t.isCommand() && unicode.IsSpace(r): // a line that was trimmed ends in the first
			t.text = `\ `
		case r == ' ' || '\t' <= r && r <= '\r':
			if t.text = " "; skipSpace {
				continue
			}
		case r == utf8.RuneError && size == 1:
			return nil, &Error{t.text, t.at, "is not UTF-8"}
		case unicode.IsControl(r):
			return nil, &Error{t.text, t.at, "is a control character"}
		}
		skipSpace = t.text[len(t.text)-1] == ' ' || scan.IsControlWord(t.text)
		tokens = append(tokens, t)
	}
	return tokens, nil
}

// An Error is a mistake in a formula.
type Error struct {
	Command string
	Offset  int
	Problem string // the rest of a sentence that starts with the command
}

// An input is the tokens that are still to be read. After an error it has none,
// which ends every loop of the parser.
type input struct {
	source   string
	pending  []token // the next is last
	produced int
	err      *Error
}

// fail blames what stands in the source where t came from.
func (in *input) fail(t token, format string, args ...any) {
	if in.err == nil {
		in.err = &Error{scan.Token(in.source[t.at:]), t.at, fmt.Sprintf(format, args...)}
	}
	in.pending = nil
}

// peekRaw returns the next token, even if it is a macro.
func (in *input) peekRaw() token {
	if len(in.pending) == 0 {
		return token{at: len(in.source)}
	}
	return in.pending[len(in.pending)-1]
}

func (in *input) nextRaw() token {
	t := in.peekRaw()
	in.pending = in.pending[:max(len(in.pending)-1, 0)]
	return t
}

func (in *input) skipRawSpaces() {
	for in.peekRaw().text == " " {
		in.nextRaw()
	}
}

// acceptRaw reads the next token but for spaces, if it has this text.
func (in *input) acceptRaw(text string) bool {
	for i, t := range slices.Backward(in.pending) {
		if t.text == text {
			in.pending = in.pending[:i]
			return true
		}
		if t.text != " " {
			break
		}
	}
	return false
}

// push puts tokens in front of the input, on behalf of a command.
func (in *input) push(command token, tokens ...token) {
	if in.produced += len(tokens) + 1; in.produced > scan.MaxExpansion {
		in.fail(command, "%s", scan.ErrExpansion)
	}
	if in.err == nil {
		in.pending = append(in.pending, tokens...)
		slices.Reverse(in.pending[len(in.pending)-len(tokens):])
	}
}

// pushGroup is push with braces around the tokens.
func (in *input) pushGroup(command token, tokens ...token) {
	in.push(command, token{"}", command.at})
	in.push(command, tokens...)
	in.push(command, token{"{", command.at})
}

// until returns the tokens before the first end that is not within braces, and
// reads that too.
func (in *input) until(command token, end string) []token {
	tokens := []token{}
	for depth := 0; ; {
		t := in.nextRaw()
		switch {
		case t.text == end && depth == 0:
			return tokens
		case t.text == "" || t.text == "}" && depth == 0:
			in.fail(command, "lacks its %s", end)
			return nil
		case t.text == "{":
			depth++
		case t.text == "}":
			depth--
		}
		tokens = append(tokens, t)
	}
}

// takesBracket names the commands whose first argument may well be a lone * or [.
const takesBracket = ` \mathord \mathop \mathbin \mathrel \mathopen \mathclose \mathpunct \mathinner \overset \underset \stackrel
	\overunderset \accentset \prescript \boldsymbol \bm \pmb \phantom \hphantom \vphantom \not \genfrac `

// refuseOtherForms fails at \command*{…} and \command[…]{…} when the command is about to read its first
// argument. TeX would take the * or [ for that, but the author meant a form that the command lacks here.
func (in *input) refuseOtherForms(command token) {
	t, name := in.peekRaw(), command.text
	if t.text != "*" && t.text != "[" || t.at <= command.at || !command.isCommand() || slices.Contains(strings.Fields(takesBracket), name) {
		return
	}
	between, ok := strings.CutPrefix(strings.TrimSpace(in.source[command.at:t.at]), name)
	if !ok || strings.TrimLeft(between, "*") != "" && (between[0] != '[' || !strings.HasSuffix(between, "]")) {
		return // it is not the first argument
	}
	const reach = 200 // bytes, which keeps the work linear
	ahead := in.source[t.at+1 : min(t.at+reach, len(in.source))]
	form := "starred form"
	if t.text == "[" {
		_, ahead, _ = scan.Cut(ahead, "]")
		form = "optional argument there"
	}
	if strings.HasPrefix(ahead, "{") || strings.HasPrefix(ahead, "[") {
		in.fail(command, "has no %s", form)
	}
}

// rawArgument returns the next token, or the tokens of the next group.
func (in *input) rawArgument(command token) []token {
	in.skipRawSpaces()
	in.refuseOtherForms(command)
	return in.macroArgument(command)
}

// macroArgument is rawArgument for a macro that the author defined, to which * and [ are like any token.
func (in *input) macroArgument(command token) []token {
	in.skipRawSpaces()
	switch t := in.nextRaw(); t.text {
	case "{":
		return in.until(command, "}")
	case "", "}":
		in.fail(command, "lacks an argument")
		return nil
	default:
		return []token{t}
	}
}

// rawOption returns the tokens in square brackets, or nil if none follow.
func (in *input) rawOption(command token) []token {
	if !in.acceptRaw("[") {
		return nil
	}
	return in.until(command, "]")
}

// rawGroup returns the tokens in braces, or nil if none follow.
func (in *input) rawGroup(command token) []token {
	if !in.acceptRaw("{") {
		return nil
	}
	return in.until(command, "}")
}

// spell joins tokens, without their spaces.
func spell(tokens []token) string {
	var s strings.Builder
	for _, t := range tokens {
		if t.text != " " {
			s.WriteString(t.text)
		}
	}
	return s.String()
}

// source joins tokens so that they would be read as the same.
func source(tokens []token) string {
	var s strings.Builder
	for i, t := range tokens {
		s.WriteString(t.text)
		if scan.IsControlWord(t.text) && i+1 < len(tokens) && (scan.IsLetter(tokens[i+1].text[0]) || tokens[i+1].at > t.at+len(t.text)) {
			s.WriteByte(' ')
		}
	}
	return s.String()
}

// ahead returns the start of what is still to be read, for a command that depends on more than one token.
func (in *input) ahead() string {
	tokens := slices.Clone(in.pending[max(len(in.pending)-24, 0):])
	slices.Reverse(tokens)
	return strings.TrimLeft(source(tokens), " ")
}
