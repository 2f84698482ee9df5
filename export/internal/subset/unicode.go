package subset

import (
	"encoding/binary"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf16"
)

// ToUnicode returns the CMap that tells a PDF reader the text of each code.
func (f *Font) ToUnicode() []byte {
	b := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n" +
		"/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n" +
		"1 begincodespacerange\n<00><ff>\nendcodespacerange\n")
	var entries []string
	for code, g := range f.all() {
		entries = append(entries, fmt.Sprintf("<%02x><%x>\n", code, utf16BE(g.text)))
	}
	const longestBlock = 100
	for block := range slices.Chunk(entries, longestBlock) {
		b = fmt.Appendf(b, "%d beginbfchar\n%sendbfchar\n", len(block), strings.Join(block, ""))
	}
	return append(b, "endcmap CMapName currentdict/CMap defineresource pop end end\n"...)
}

func utf16BE(text string) []byte {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		b = binary.BigEndian.AppendUint16(b, unit)
	}
	return b
}

// glyphNames yields each code with a name that is unique in f.
func (f *Font) glyphNames() iter.Seq2[byte, string] {
	return func(yield func(byte, string) bool) {
		taken := map[string]bool{}
		for code, g := range f.all() {
			name := glyphName(g.text)
			if taken[name] {
				name = fmt.Sprintf("%s.%d", name, code)
			}
			taken[name] = true
			if !yield(code, name) {
				return
			}
		}
	}
}

// glyphName spells text by the rules of the Adobe Glyph List, from which a
// reader can recover it. Letters are spelt by number too: poppler would turn
// f_i into the ligature's own character.
func glyphName(text string) string {
	const longest = 15 // characters, in a name of at most 127 bytes
	var parts []string
	for _, r := range text {
		if r > 0xffff {
			parts = append(parts, fmt.Sprintf("u%X", r))
		} else {
			parts = append(parts, fmt.Sprintf("uni%04X", r))
		}
	}
	if len(parts) == 0 || len(parts) > longest {
		return "unnamed"
	}
	return strings.Join(parts, "_")
}
