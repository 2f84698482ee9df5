package jpeg

import (
	"math"
	"sync"

	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/images/jpegfile"
)

// The steps of annex K of the standard, for luma and for chroma, row by row.
var (
	lumaSteps = [64]uint8{
		16, 11, 10, 16, 24, 40, 51, 61,
		12, 12, 14, 19, 26, 58, 60, 55,
		14, 13, 16, 24, 40, 57, 69, 56,
		14, 17, 22, 29, 51, 87, 80, 62,
		18, 22, 37, 56, 68, 109, 103, 77,
		24, 35, 55, 64, 81, 104, 113, 92,
		49, 64, 78, 87, 103, 121, 120, 101,
		72, 92, 95, 98, 112, 100, 103, 99,
	}
	chromaSteps = [64]uint8{
		17, 18, 24, 47, 99, 99, 99, 99,
		18, 21, 26, 66, 99, 99, 99, 99,
		24, 26, 56, 99, 99, 99, 99, 99,
		47, 66, 99, 99, 99, 99, 99, 99,
		99, 99, 99, 99, 99, 99, 99, 99,
		99, 99, 99, 99, 99, 99, 99, 99,
		99, 99, 99, 99, 99, 99, 99, 99,
		99, 99, 99, 99, 99, 99, 99, 99,
	}
)

func newComponents(channels, quality int) []jpegfile.Component {
	percent := 200 - 2*quality
	if quality < 50 {
		percent = 5000 / quality
	}
	components := make([]jpegfile.Component, channels)
	for i := range components {
		c := &components[i]
		c.ID, c.Across, c.Down, c.Chroma = byte(i+1), 1, 1, channels == 3 && i > 0
		steps := &lumaSteps
		if c.Chroma {
			steps = &chromaSteps
		}
		for k, at := range transform().zigzag {
			c.Steps[k] = uint16(min(max((int(steps[at])*percent+50)/100, 1), 0xff))
		}
	}
	return components
}

// appendBlocks appends a row of blocks, from up to eight rows of samples. The last row
// and column are repeated to fill them.
func appendBlocks(dst, samples []byte, width int, components []jpegfile.Component) []byte {
	channels, coder, t := len(components), jpegfile.NewCoder(dst, components), transform()
	rows := len(samples) / channels / width
	var planes, previous [4][64]int32
	var blocks [4]jpegfile.Block
	for left := 0; left < width; left += 8 {
		for i := range 64 {
			switch p := samples[(min(i/8, rows-1)*width+min(left+i%8, width-1))*channels:]; channels {
			case 1:
				planes[0][i] = int32(p[0]) - 128
			case 3: // JFIF's weights, times 2¹⁶
				r, g, b := int32(p[0]), int32(p[1]), int32(p[2])
				planes[0][i] = (19595*r+38470*g+7471*b+1<<15)>>16 - 128
				planes[1][i] = (-11059*r - 21709*g + 32768*b + 1<<15 - 1) >> 16
				planes[2][i] = (32768*r - 27439*g - 5329*b + 1<<15 - 1) >> 16
			default: // inks are stored inverted
				for j, v := range p[:4] {
					planes[j][i] = 127 - int32(v)
				}
			}
		}
		for i := range components {
			if left == 0 || planes[i] != previous[i] { // most of a figure is flat
				previous[i] = planes[i]
				t.quantize(&blocks[i], &planes[i], &components[i].Steps)
			}
			coder.Block(i, &blocks[i])
		}
	}
	return coder.Finish()
}

// A dct is the discrete cosine transform of 8 by 8 samples, in integers.
type dct struct {
	cosines [8][4]int64 // for each frequency and the first four samples, times 2^cosineBits
	zigzag  [64]uint8   // where each coefficient of a block is, row by row
}

const cosineBits = 15

var transform = sync.OnceValue(func() *dct {
	t := new(dct)
	for u := range t.cosines {
		for x := range t.cosines[u] {
			_, cos := fp.Sincos(float64(float64((2*x+1)*u) * (math.Pi / 16)))
			if u == 0 {
				cos = math.Sqrt2 / 2
			}
			t.cosines[u][x] = int64(math.Round(cos * (1 << (cosineBits - 1))))
		}
	}
	// The order runs along the diagonals of equal row plus column, in alternate directions.
	k := 0
	for sum := range 15 {
		for i := max(sum-7, 0); i <= min(sum, 7); i++ {
			row := i
			if sum%2 == 0 {
				row = sum - i
			}
			t.zigzag[k], k = uint8(8*row+sum-row), k+1
		}
	}
	return t
})

// quantize transforms samples, and divides each coefficient by its step.
func (t *dct) quantize(out *jpegfile.Block, samples *[64]int32, steps *[64]uint16) {
	var v, turned [64]int64
	for i, s := range samples {
		v[i] = int64(s)
	}
	t.rowsToColumns(&turned, &v)
	t.rowsToColumns(&v, &turned)
	for k, at := range t.zigzag {
		// Halves of a step, rounded down, tell which multiple is nearest.
		halves := uint32(max(v[at], -v[at])>>(2*cosineBits-1)) / uint32(steps[k])
		if out[k] = int16((halves + 1) / 2); v[at] < 0 {
			out[k] = -out[k]
		}
	}
}

// rowsToColumns transforms each row into a column. The cosines of even frequencies are the
// same from both ends and those of odd ones are opposite, which halves the products.
func (t *dct) rowsToColumns(dst, src *[64]int64) {
	for y := range 8 {
		r := (*[8]int64)(src[8*y:])
		folded := [2][4]int64{{r[0] + r[7], r[1] + r[6], r[2] + r[5], r[3] + r[4]}, {r[0] - r[7], r[1] - r[6], r[2] - r[5], r[3] - r[4]}}
		for u := range t.cosines {
			c, f := &t.cosines[u], &folded[u%2]
			dst[8*u+y] = c[0]*f[0] + c[1]*f[1] + c[2]*f[2] + c[3]*f[3]
		}
	}
}
