package picture

import (
	"bytes"
	"compress/zlib"
	"context"
	"errors"
	"image"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
)

// The top half repeats each row's own pattern, and the bottom half is a noisy row that brightens.
func TestEachPartTakesThePredictorThatSuitsIt(t *testing.T) {
	const width, height = 4096, 4 * partBytes / 4096
	random, noise := rand.NewChaCha8([32]byte{}), make([]byte, width)
	m := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		if y <= height/2 {
			_, _ = random.Read(noise)
		}
		for x := range width {
			if m.Pix[m.PixOffset(x, y)+3] = noise[x] + byte(y); y < height/2 {
				m.Pix[m.PixOffset(x, y)+3] = noise[y%2*3+x%(61-y%2*8)]
			}
		}
	}
	s, err := Alpha(t.Context(), RowsOf(m))
	if err != nil {
		t.Fatal(err)
	}
	z, _ := zlib.NewReader(bytes.NewReader(s.Data))
	data, err := io.ReadAll(z)
	if err != nil || len(data) != height*(width+1) {
		t.Fatal(len(data), err)
	}
	above := make([]byte, width)
	for y, row := range slices.Collect(slices.Chunk(data, width+1)) {
		if want := byte(y / (height / 2) * 2); row[0] != want {
			t.Fatalf("row %d has the predictor %d", y, row[0])
		}
		for x, v := range row[1:] {
			if above[x] = v + above[x]*(row[0]/2); above[x] != m.NRGBAAt(x, y).A {
				t.Fatalf("the sample at (%d, %d) is wrong", x, y)
			}
		}
	}
}

func TestCodingStopsWithinAPartOfACancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	row, read := make([]byte, 4*1024), 0
	_, err := Alpha(ctx, Rows{image.Pt(1024, 1<<20), func(int) []byte {
		cancel()
		read += 1024
		return row
	}})
	if !errors.Is(err, context.Canceled) || read > partBytes {
		t.Errorf("got %v after %d samples", err, read)
	}
}
