package deflate

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAStreamRoundTrips(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 3))
	inputs := [][]byte{make([]byte, 100_000), noise(r, 100_000, 256), pageStream(r, 8000), patchwork(r, 300_000)}
	for size := range 40 {
		inputs = append(inputs, patchwork(r, size))
	}
	for i, src := range inputs {
		for _, part := range []int{len(src)/3 + 1, len(src) + 1} {
			var s Stream
			for text := range slices.Chunk(src, part) {
				s.Add(text, false)
			}
			s.Add(nil, true)
			if stream := bytes.Join(s.Parts, nil); len(stream) != s.Size || !bytes.Equal(inflate(t, stream), src) {
				t.Errorf("input %d in parts of %d does not come back", i, part)
			}
		}
	}
}
