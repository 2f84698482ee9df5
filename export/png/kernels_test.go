package png

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"testing"
)

// specPaeth is the predictor as the PNG specification defines it.
func specPaeth(a, b, c byte) byte {
	estimate := int(a) + int(b) - int(c)
	distance := func(v byte) int { return max(estimate-int(v), int(v)-estimate) }
	switch {
	case distance(a) <= distance(b) && distance(a) <= distance(c):
		return a
	case distance(b) <= distance(c):
		return b
	}
	return c
}

func TestPaethOnEveryInput(t *testing.T) {
	var here, left, above, corner, fast, twin [256 + 11]byte
	for i := range here {
		here[i], corner[i] = byte(7*i), byte(i)
	}
	for ab := range 1 << 16 {
		for i := range left {
			left[i], above[i] = byte(ab+i/2), byte(ab>>8+i/3)
		}
		paeth(fast[:], here[:], left[:], above[:], corner[:])
		paethGo(twin[:], here[:], left[:], above[:], corner[:])
		for i := range here {
			if want := here[i] - specPaeth(left[i], above[i], corner[i]); fast[i] != want || twin[i] != want {
				t.Fatalf("left %d, above %d, corner %d: %d and %d, want %d", left[i], above[i], corner[i], fast[i], twin[i], want)
			}
		}
	}
}

func TestStraighteningRoundsToNearest(t *testing.T) {
	var row, want []byte
	for a := range 256 {
		for c := range 256 {
			channels := []int{c, 255 - c, c / 2}
			for _, v := range channels {
				row = append(row, byte(v))
				want = append(want, byte(math.Round(float64(255*min(v, a))/float64(max(a, 1)))))
			}
			row, want = append(row, byte(a)), append(want, byte(a))
		}
	}
	for name, kernel := range map[string]func(dst, row []byte){"kernel": straightenRow, "twin": straightenRowGo} {
		for skip := 0; skip < 32; skip += 12 { // mixes alphas within a vector
			got := make([]byte, len(row)-skip)
			if kernel(got, row[skip:]); !bytes.Equal(got, want[skip:]) {
				t.Errorf("the %s is wrong from byte %d", name, skip)
			}
		}
	}
}

func TestPackRGBStaysInItsRow(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for width := range 70 {
		var row, want []byte
		for range width {
			row = binary.LittleEndian.AppendUint32(row, r.Uint32())
			want = append(want, row[len(row)-4:][:3]...)
		}
		want = append(want, "sentinel"...)
		for _, kernel := range []func(dst, row []byte){packRGB, packRGBGo} {
			got := append(make([]byte, 3*width), "sentinel"...)
			if kernel(got[:3*width], row); !bytes.Equal(got, want) {
				t.Fatalf("width %d: got %x, want %x", width, got, want)
			}
		}
	}
}

func TestSurveySeesEveryByte(t *testing.T) {
	for width := 1; width < 28; width++ {
		for i := range 4 * width {
			row := bytes.Repeat([]byte{9, 9, 9, 0xff}, width)
			row[i] ^= 1 << (i % 7)
			want := traits{opaque: i%4 != 3, gray: i%4 == 3}
			if fast, twin := survey(row), surveyGo(row); fast != want || twin != want {
				t.Fatalf("width %d, byte %d: %+v and %+v, want %+v", width, i, fast, twin, want)
			}
		}
	}
}
