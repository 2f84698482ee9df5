package hyphen

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Load is [Parse] for a file.
func Load(name string) (*Patterns, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, fmt.Errorf("hyphen.Load: %w", err)
	}
	p, err := parse(string(data))
	if err != nil {
		return nil, fmt.Errorf("hyphen.Load: %s: %w", name, err)
	}
	return p, nil
}

// Parse reads patterns in one of three forms, which it tells apart by their content:
//
//   - A file for TeX in UTF-8, such as hyph-de-1996.tex, with \patterns and perhaps
//     \hyphenation. Macros are not expanded.
//   - A plain list, such as hyph-en-us.pat.txt. Exceptions such as "ta-ble" may follow.
//   - A file for LibreOffice, such as hyph_de_DE.dic, whose first line names its encoding.
//     A break that would change a word's spelling is left out.
func Parse(data []byte) (*Patterns, error) {
	p, err := parse(string(data))
	if err != nil {
		return nil, fmt.Errorf("hyphen.Parse: %w", err)
	}
	return p, nil
}

var (
	encodingName = regexp.MustCompile(`^(?i:utf-?8|iso-?8859-\d+|koi8-\w|(microsoft-cp|windows-)\d+)$|^[A-Z][-A-Z\d]+$`)
	texComment   = regexp.MustCompile(`%.*`)
	texGroup     = regexp.MustCompile(`\\(patterns|hyphenation)\s*\{([^}]*)(\}?)`)
	texEscape    = regexp.MustCompile(`\^\^[0-9a-f]{2}`)
	// The files of hyph-utf8 give their minimums in a comment, those for typesetting last.
	texMinimums = regexp.MustCompile(`%\s+left:\s*(\d)\s*%\s+right:\s*(\d)`)
	notAPattern = regexp.MustCompile(`\d\d|[\x00-\x1f\\{}<>"^=,;:/#]`)
)

func parse(file string) (p *Patterns, err error) {
	file = strings.TrimPrefix(file, "\ufeff")
	firstLine, rest, _ := strings.Cut(file, "\n")
	firstLine = strings.TrimSpace(firstLine)
	if encodingName.MatchString(firstLine) {
		p, err = parseLibreOffice(firstLine, rest)
	} else {
		p, err = parseTeX(file)
	}
	if err == nil && p.syllables.levels == nil && p.compounds.levels == nil {
		return nil, errors.New("there are no hyphenation patterns")
	}
	return p, err
}

func parseTeX(file string) (*Patterns, error) {
	p := &Patterns{MinBefore: 2, MinAfter: 3, exceptions: map[string][]int{}}
	for _, m := range texMinimums.FindAllStringSubmatch(file, -1) {
		p.MinBefore, p.MinAfter = int(m[1][0]-'0'), int(m[2][0]-'0')
	}
	file = texComment.ReplaceAllString(file, "")
	if !utf8.ValidString(file) {
		return nil, errors.New("the file is not in UTF-8, and its first line names no other encoding")
	}
	file = texEscape.ReplaceAllStringFunc(file, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:], 16, 8) // it has matched two digits
		return string(rune(code))
	})
	groups := texGroup.FindAllStringSubmatch(file, -1)
	if groups == nil {
		return p, p.addWords(file)
	}
	for _, group := range groups {
		if group[3] == "" {
			return nil, fmt.Errorf(`\%s has no closing brace`, group[1])
		}
		if err := p.addWords(group[2]); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// addWords takes patterns, which have digits, and exceptions, which have none.
func (p *Patterns) addWords(list string) error {
	for word := range strings.FieldsSeq(list) {
		switch {
		case notAPattern.MatchString(word):
			return fmt.Errorf("%.40q is not a hyphenation pattern; for TeX's patterns without macros, use the files of hyph-utf8", word)
		case strings.ContainsAny(word, "0123456789"):
			p.syllables.add(word)
		default:
			p.addException(word)
		}
	}
	return nil
}

func (p *Patterns) addException(word string) {
	var letters []rune
	var points []int
	for syllable := range strings.FieldsFuncSeq(word, func(r rune) bool { return r == '-' }) {
		if letters != nil {
			points = append(points, len(letters))
		}
		folded, _ := fold(syllable)
		letters = append(letters, folded...)
	}
	p.exceptions[string(letters)] = points
}

func parseLibreOffice(encoding, file string) (*Patterns, error) {
	file, err := decode(encoding, file)
	if err != nil {
		return nil, err
	}
	p := &Patterns{MinBefore: 2, MinAfter: 2, syllables: table{longestOnly: true}}
	minimums := map[string]*int{"LEFTHYPHENMIN": &p.MinBefore, "RIGHTHYPHENMIN": &p.MinAfter,
		"COMPOUNDLEFTHYPHENMIN": &p.minPartBefore, "COMPOUNDRIGHTHYPHENMIN": &p.minPartAfter}
	for line := range strings.Lines(file) {
		word, value, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch {
		case word == "" || word[0] == '%' || word[0] == '#':
		case minimums[word] != nil:
			*minimums[word], err = strconv.Atoi(strings.TrimSpace(value))
			if err != nil {
				return nil, fmt.Errorf("%s is %q, which is not a number", word, value)
			}
		case word == "NOHYPHEN":
			p.noHyphen = strings.FieldsFunc(value, func(r rune) bool { return r == ',' })
		case word == "NEXTLEVEL":
			p.compounds, p.syllables = p.syllables, table{longestOnly: true}
		default:
			p.syllables.add(withoutRespelling(word))
		}
	}
	return p, nil
}

// withoutRespelling turns a pattern such as "c1k/k=k", which replaces letters at its
// break, into one that forbids the break.
func withoutRespelling(pattern string) string {
	pattern, _, respells := strings.Cut(pattern, "/")
	if !respells {
		return pattern
	}
	return strings.NewReplacer("1", "2", "3", "4", "5", "6", "7", "8", "9", "8").Replace(pattern)
}

func decode(encoding, file string) (string, error) {
	plain := strings.NewReplacer("-", "", " ", "", "microsoft-cp", "windows")
	name := plain.Replace(strings.ToLower(encoding))
	if name == "utf8" {
		return file, nil
	}
	for _, e := range charmap.All {
		if plain.Replace(strings.ToLower(fmt.Sprint(e))) == name {
			return e.NewDecoder().String(file)
		}
	}
	return "", fmt.Errorf("the encoding %.40q is not known", encoding)
}
