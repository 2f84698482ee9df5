// Package scan takes the source of a formula apart, without knowing what any command means.
package scan

import (
	"errors"
	"strings"
	"unicode/utf8"
)

// The limits that every parser of a formula keeps.
const (
	MaxExpansion = 250_000 // tokens that macros and translations may produce
	MaxDepth     = 200     // of commands and groups within each other
)

// ErrExpansion and ErrDepth are the rest of a sentence that starts with the command at fault.
var (
	ErrExpansion = errors.New("makes the formula expand to more than 250000 tokens")
	ErrDepth     = errors.New("lies more than 200 commands and groups deep")
)

// IsLetter reports whether c can be part of a control word, such as \alpha.
func IsLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// IsControlWord reports whether a token is a backslash with letters.
func IsControlWord(token string) bool {
	return len(token) > 1 && token[0] == '\\' && IsLetter(token[1])
}

// Token returns the command or character that s starts with.
func Token(s string) string {
	_, n := utf8.DecodeRuneInString(s)
	if n == 0 || s[0] != '\\' {
		return s[:n]
	}
	for n < len(s) && IsLetter(s[n]) {
		n++
	}
	if n == 1 {
		_, size := utf8.DecodeRuneInString(s[1:])
		n += size
	}
	return s[:n]
}

// Index returns where the token end first stands in s outside braces and comments, or -1.
func Index(s, end string) int {
	for at, depth := 0, 0; at < len(s); {
		t := Token(s[at:])
		switch {
		case depth <= 0 && strings.HasPrefix(s[at:], end):
			return at
		case t == "{":
			depth++
		case t == "}":
			depth--
		case t == "%":
			t, _, _ = strings.Cut(s[at:], "\n")
		}
		at += len(t)
	}
	return -1
}

// Cut is [strings.Cut] at a token outside braces.
func Cut(s, token string) (before, after string, found bool) {
	i := Index(s, token)
	if i < 0 {
		return s, "", false
	}
	return s[:i], s[i+len(token):], true
}

// Split is [strings.Split] at a token outside braces.
func Split(s, token string) []string {
	var parts []string
	for found := true; found; {
		var part string
		part, s, found = Cut(s, token)
		parts = append(parts, part)
	}
	return parts
}

// Argument cuts the first token, or what the first group holds, from s.
func Argument(s string) (argument, rest string, ok bool) {
	s = strings.TrimLeft(s, " ")
	t := Token(s)
	if t == "{" {
		return Cut(s[1:], "}")
	}
	return t, s[len(t):], t != "" && t != "}"
}
