package svgvalue

import (
	"iter"
	"strings"
)

// PathSteps yields each step of path data: its command, and the text of its
// arguments. It does not judge the data, and stops where it cannot go on.
func PathSteps(data string) iter.Seq2[byte, string] {
	return func(yield func(byte, string) bool) {
		command, count := byte('L'), 2 // which makes a list of points path data too
		for data = SkipSeparator(data); data != ""; data = SkipSeparator(data) {
			if i := strings.IndexByte("zhvmltsqca", data[0]|0x20); i >= 0 {
				command, count, data = data[0], [...]int{0, 1, 1, 2, 2, 2, 4, 4, 6, 7}[i], data[1:]
			} else if count == 0 {
				return
			}
			rest := data
			for i := range count {
				rest = SkipSeparator(rest)
				n := NumberLength(rest)
				if n == 0 {
					return
				}
				if isFlag := count == 7 && (i == 3 || i == 4); isFlag {
					n = 1
				}
				rest = rest[n:]
			}
			if !yield(command, data[:len(data)-len(rest)]) {
				return
			}
			data = rest
		}
	}
}

// BlankStrayCommas puts a space for each comma that a command or the end of the
// data follows. The grammar forbids those, but browsers take them.
func BlankStrayCommas(data string) string {
	blanked := []byte(data)
	for i, c := range blanked {
		if c != ',' {
			continue
		}
		if rest := TrimLeft(data[i+1:]); rest == "" || rest[0]|0x20-'a' < 26 {
			blanked[i] = ' '
		}
	}
	return string(blanked)
}
