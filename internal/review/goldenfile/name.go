package goldenfile

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

// The names that this file makes are in users' repositories, and must never change.

const (
	maxPart    = 64 // bytes in one part of a name; Git for Windows allows a path 260
	hashDigits = 8
)

// Stem returns the name of a golden without its extension: a folder for each
// parent of the test, then the test, then "@" and the label if there is one.
func Stem(test, label string) string {
	parts := strings.Split(test, "/")
	for i, part := range parts {
		parts[i] = escape(part)
	}
	stem := strings.Join(parts, "/")
	if label != "" {
		stem += "@" + escape(label)
	}
	return stem
}

// escape makes a file name that Windows, macOS, a Go module and a shell all
// accept. Different parts get different names.
func escape(part string) string {
	if part == "" {
		return "%"
	}
	var name strings.Builder
	for i, c := range []byte(part) {
		plain := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || strings.IndexByte("_-+=,#", c) >= 0
		innerDot := c == '.' && i > 0 && i < len(part)-1
		if (plain || innerDot) && (i > 0 || !isDevice(part)) {
			name.WriteByte(c)
		} else {
			fmt.Fprintf(&name, "%%%02X", c)
		}
	}
	if name.Len() <= maxPart {
		return name.String()
	}
	hash := sha256.Sum256([]byte(part))
	return fmt.Sprintf("%s~%x", name.String()[:maxPart-hashDigits-1], hash[:hashDigits/2])
}

// isDevice reports whether Windows takes a name, whatever its extension, for a device.
func isDevice(name string) bool {
	name, _, _ = strings.Cut(strings.ToUpper(name), ".")
	if len(name) == 4 && '0' <= name[3] && name[3] <= '9' {
		return name[:3] == "COM" || name[:3] == "LPT"
	}
	return slices.Contains([]string{"CON", "PRN", "AUX", "NUL"}, name)
}

// Covers reports whether a golden belongs to the test with the given stem, or to
// one of its subtests.
func Covers(stem, golden string) bool {
	rest, ok := strings.CutPrefix(trimExtension(golden), stem)
	return ok && (rest == "" || rest[0] == '/' || rest[0] == '@')
}
