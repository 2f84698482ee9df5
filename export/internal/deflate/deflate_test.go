package deflate

import (
	"bytes"
	"compress/flate"
	"compress/zlib"
	"fmt"
	"hash/adler32"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"testing"
)

func noise(r *rand.Rand, size, alphabet int) []byte {
	b := make([]byte, size)
	for i := range b {
		b[i] = byte(r.Uint32N(uint32(alphabet)))
	}
	return b
}

// patchwork mixes noise, runs and copies, with lengths and distances on both
// sides of the format's limits.
func patchwork(r *rand.Rand, size int) []byte {
	b := noise(r, 1, 256)
	for len(b) < size {
		n := 1 + int(r.Uint32N(1<<r.Uint32N(11)))
		distance := 1 + int(r.Uint32N(1<<r.Uint32N(17)))
		switch r.Uint32N(4) {
		case 0:
			b = append(b, noise(r, n, 1<<r.Uint32N(9))...)
			continue
		case 1:
			distance = 1
		case 2:
			distance = windowSize - 2 + int(r.Uint32N(4))
		}
		for distance = min(distance, len(b)); n > 0; n-- {
			b = append(b, b[len(b)-distance])
		}
	}
	return b[:size]
}

// pageStream resembles the content of a PDF page.
func pageStream(r *rand.Rand, lines int) (b []byte) {
	for range lines {
		b = fmt.Appendf(b, "%d.%02d %d.%02d %c\n", r.Uint32N(600), r.Uint32N(100), r.Uint32N(80), r.Uint32N(100), "mlll"[r.Uint32N(4)])
	}
	return b
}

func inflate(t *testing.T, stream []byte) []byte {
	t.Helper()
	r, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		t.Fatal(err)
	}
	b, err := io.ReadAll(r)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func TestAppendZlibRoundTrips(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	inputs := [][]byte{nil, make([]byte, 1<<20), noise(r, 200_000, 256), noise(r, 200_000, 2), pageStream(r, 20_000), patchwork(r, 1<<20)}
	for size := range 300 {
		inputs = append(inputs, patchwork(r, size), make([]byte, size))
	}
	for i, src := range inputs {
		stream := AppendZlib([]byte("kept"), src)
		if !bytes.HasPrefix(stream, []byte("kept")) || !bytes.Equal(inflate(t, stream[4:]), src) {
			t.Fatalf("input %d of %d bytes did not survive", i, len(src))
		}
		if most := 4 + len(src) + len(src)/4000 + 16; len(stream) > most {
			t.Errorf("input %d grew from %d to %d bytes", i, len(src), len(stream))
		}
	}
}

func TestTextCompressesAsWellAsWithZlib(t *testing.T) {
	src := pageStream(rand.New(rand.NewPCG(2, 2)), 30_000)
	var theirs bytes.Buffer
	w := zlib.NewWriter(&theirs)
	if _, err := w.Write(src); err != nil || w.Close() != nil {
		t.Fatal("compress/zlib failed")
	}
	if ours := len(AppendZlib(nil, src)); ours > theirs.Len()*103/100 {
		t.Errorf("%d bytes, against %d from compress/zlib", ours, theirs.Len())
	}
}

// checkParts compresses src in two parts with each matcher and reads it back.
func checkParts(t *testing.T, src []byte, cut, stride, size int) {
	t.Helper()
	var e Encoder
	for _, m := range []Matcher{new(Strings), Runs{}, NewPixels(stride, size)} {
		stream := e.Append(e.Append(nil, src[:cut], m, false), src[cut:], m, true)
		got, err := io.ReadAll(flate.NewReader(bytes.NewReader(stream)))
		if err != nil || !bytes.Equal(got, src) {
			t.Fatalf("%T on %d bytes cut at %d, stride %d, size %d: wrong data, error %v", m, len(src), cut, stride, size, err)
		}
	}
}

func TestPartsJoinIntoOneStream(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 400 {
		src := patchwork(r, r.IntN(1<<r.IntN(19)))
		size := 1 + r.IntN(4)
		checkParts(t, src, r.IntN(len(src)+1), 1+size*(1+r.IntN(1<<r.IntN(16))), size)
	}
}

func FuzzParts(f *testing.F) {
	f.Add([]byte("abcabcabcabcaaaaaaaaaaaaaaaaaaaaaaaaaaab"), uint16(7), uint8(3), uint8(2))
	f.Fuzz(func(t *testing.T, src []byte, cut uint16, width, size uint8) {
		n := 1 + int(size%4)
		checkParts(t, src, int(cut)%(len(src)+1), 1+n*(1+int(width)), n)
	})
}

func TestRunsOfEveryLengthAtEveryOffset(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	var src []byte
	for length := range 2*maxMatch + 8 {
		src = append(append(src, noise(r, length%67, 256)...), bytes.Repeat([]byte{byte(length)}, length)...)
	}
	for shift := range 8 {
		checkParts(t, src, shift, 301, 3)
	}
}

func TestBytesAreTheSameEverywhere(t *testing.T) {
	src := patchwork(rand.New(rand.NewPCG(5, 5)), 400_000)
	var e Encoder
	var all []byte
	for _, m := range []Matcher{new(Strings), Runs{}, NewPixels(901, 3)} {
		all = e.Append(all, src, m, false)
	}
	if got, want := crc32.ChecksumIEEE(all), uint32(0x9b6c0173); got != want {
		t.Errorf("the output has CRC %#x, want %#x", got, want)
	}
}

func TestCodesAreCompleteAndLimited(t *testing.T) {
	for _, limit := range []int{maxHeaderBits, MaxCodeBits} {
		// Fibonacci counts make the deepest tree.
		for counts := []uint32{1, 1}; len(counts) < 40; counts = append(counts, counts[len(counts)-1]+counts[len(counts)-2]) {
			lengths := make([]uint8, len(counts))
			CodeLengths(lengths, counts, limit)
			kraft := 0
			for i, n := range lengths {
				if n == 0 || int(n) > limit || i > 0 && n > lengths[i-1] {
					t.Fatalf("limit %d: lengths %v", limit, lengths)
				}
				kraft += 1 << (limit - int(n))
			}
			if kraft != 1<<limit {
				t.Fatalf("limit %d: lengths %v are no complete code", limit, lengths)
			}
		}
	}
}

func TestChecksumIsAdler32(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for i := range 300 {
		data := noise(r, r.IntN(1<<r.IntN(18)), 256)
		if i%3 == 0 {
			data = bytes.Repeat([]byte{0xff}, len(data)) // the likeliest to overflow
		}
		cut := r.IntN(len(data) + 1)
		whole, joined := Sum(data), Sum(data[:cut]).Join(Sum(data[cut:]), len(data)-cut)
		if want := Checksum(adler32.Checksum(data)); whole != want || joined != want {
			t.Fatalf("%d bytes cut at %d: whole %#x, joined %#x, want %#x", len(data), cut, whole, joined, want)
		}
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for size := 1; size < 400; size++ {
		src := noise(r, size+size%5, 2+size%2*254)[size%5:]
		plain, weighted := sums(src)
		if p, w := sumsGo(src); p != plain || w != weighted {
			t.Fatalf("sums of %d bytes differ", size)
		}
		var marks, wantMarks [8]uint64
		markRepeats(marks[:], src)
		if markRepeatsGo(wantMarks[:], src); marks != wantMarks {
			t.Fatalf("repeats in %d bytes differ", size)
		}
		same := append(make([]byte, size), src...)
		if limit := r.IntN(size + 1); commonLength(same, 0, size/2, limit) != commonLengthGo(same, 0, size/2, limit) {
			t.Fatalf("common lengths in %d bytes differ", size)
		}
		tokens, n := make([]token, size), r.IntN(size+1)
		widen(tokens, src, n)
		for i := range n {
			if tokens[i] != token(src[i]) {
				t.Fatalf("token %d of %d is %d, want %d", i, n, tokens[i], src[i])
			}
		}
	}
}

func BenchmarkAppendZlib(b *testing.B) {
	src := pageStream(rand.New(rand.NewPCG(8, 8)), 50_000)
	b.SetBytes(int64(len(src)))
	for b.Loop() {
		AppendZlib(nil, src)
	}
}
