package svg

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"io"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/export/internal/syntax"
)

// definitions holds the elements that others refer to, and gives them their ids.
type definitions struct {
	byContent bool // ids come from a hash, and not from a count
	pile      syntax.Pile
	defs      markup // what follows the pile
	ids       map[[sha256.Size]byte]id
	taken     map[id]bool
}

// define adds an element, unless there is the same one. The rest is what follows its name.
func (d *definitions) define(name string, rest markup) id {
	hash := sha256.New()
	_, _ = io.WriteString(hash, name) // a hash never fails
	_, _ = hash.Write(rest)
	sum := [sha256.Size]byte(hash.Sum(nil))
	if n, known := d.ids[sum]; known {
		return n
	}
	if d.ids == nil {
		d.ids, d.taken = map[[sha256.Size]byte]id{}, map[id]bool{}
	}
	n := id(len(d.ids) + 1)
	if d.byContent {
		const fiveDigits = 36 * 36 * 36 * 36 * 36
		for n = 1 + id(binary.BigEndian.Uint64(sum[:])%fiveDigits); d.taken[n]; {
			n++
		}
		d.taken[n] = true
	}
	d.ids[sum] = n
	d.defs.raw("<").raw(name).raw(` id="`).id(n).raw(`"`)
	if len(rest) < syntax.PartBytes {
		d.defs = d.pile.Take(append(d.defs, rest...))
	} else { // such as an image, which is not worth copying
		d.pile, d.defs = append(d.pile, d.defs, rest), nil
	}
	return n
}

// parts returns the defs element, if there is any need of one.
func (d *definitions) parts() [][]byte {
	if d.ids == nil {
		return nil
	}
	return append(append([][]byte{[]byte("<defs>\n")}, d.pile...), d.defs, []byte("</defs>\n"))
}

// write joins the parts, and gives their ids the prefix.
func write(w io.Writer, parts [][]byte, prefix string) error {
	if prefix == "" {
		hash := fnv.New64a()
		for _, part := range parts {
			_, _ = hash.Write(part) // never fails
		}
		sum := hash.Sum64()
		prefix = "c" + strconv.FormatUint((sum^sum>>40)&(1<<40-1), 36)
	}
	prefix += "-"
	out := syntax.NewWriter(w)
	for _, part := range parts {
		for more := true; more; {
			var before []byte
			before, part, more = bytes.Cut(part, []byte{prefixMark})
			if out.Bytes(before); more {
				out.String(prefix)
			}
		}
	}
	return out.Flush()
}

func checkPrefix(prefix string) error {
	for i, r := range prefix {
		letter := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
		if !letter && (i == 0 || !strings.ContainsRune("0123456789-_", r)) {
			return fmt.Errorf("the id prefix %q must be ASCII letters, digits, '-' and '_', and start with a letter", prefix)
		}
	}
	return nil
}
