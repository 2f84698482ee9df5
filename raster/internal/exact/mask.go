// Package exact draws so that each pixel is the mean of the true picture over its square.
//
// A pixel has 256 samples, and a [Mask] has a bit for each. [Cells] finds the samples that a
// shape covers from their true winding numbers. A [Stack] of layers keeps one colour for a
// pixel that no edge crosses, and for any other a list of masks and their colours, which is
// averaged only when the picture is done. So the cost follows the edges. All the arithmetic
// on pixels is in integers.
//
// A table gives the mask of the samples on one side of an edge, as many as its true area has. An
// opaque shape that covers a pixel empties its list, and a list that reaches 32 entries becomes
// a colour for each sample. The page is drawn 2,048 by 16 pixels at a time, so a poster takes
// no more memory for samples than a small figure.
package exact

import "math/bits"

// samples is how many a pixel has. It is also how finely points are rounded, so each row of
// that grid has one sample, in its middle.
const (
	sampleShift = 8
	samples     = 1 << sampleShift
)

// sampleColumns holds the column of the sample in each row. Each column has one too, so
// level and upright edges are exact. The order was found by simulated annealing, for the
// least squared error in the area of a half-plane. A lattice does as well on average, but
// twice as badly along its own rows.
var sampleColumns = [samples]uint8{
	104, 157, 243, 17, 192, 68, 40, 132, 209, 224, 86, 172, 55, 118, 4, 145,
	27, 102, 186, 237, 74, 159, 253, 202, 43, 218, 127, 13, 91, 60, 173, 141,
	110, 30, 231, 189, 77, 156, 207, 244, 47, 124, 3, 94, 19, 63, 169, 221,
	139, 109, 185, 34, 200, 79, 236, 154, 252, 49, 125, 12, 95, 215, 170, 65,
	29, 140, 187, 111, 230, 80, 203, 48, 155, 246, 2, 126, 96, 20, 171, 64,
	217, 35, 188, 142, 113, 234, 81, 204, 50, 158, 249, 9, 98, 129, 174, 66,
	23, 220, 190, 37, 144, 115, 83, 235, 205, 53, 161, 100, 6, 251, 130, 175,
	69, 22, 223, 191, 39, 147, 84, 117, 206, 238, 54, 101, 8, 162, 135, 177,
	28, 70, 219, 250, 196, 88, 120, 42, 151, 232, 14, 57, 106, 182, 137, 211,
	167, 75, 31, 245, 92, 0, 197, 123, 227, 153, 46, 18, 61, 108, 181, 138,
	213, 78, 239, 168, 32, 93, 199, 122, 11, 254, 152, 62, 45, 228, 183, 107,
	136, 212, 25, 76, 166, 90, 242, 5, 195, 121, 58, 150, 41, 226, 178, 105,
	24, 210, 134, 72, 248, 89, 163, 10, 194, 52, 119, 233, 149, 36, 179, 216,
	103, 67, 21, 133, 85, 247, 201, 165, 51, 1, 229, 116, 148, 184, 33, 73,
	99, 15, 214, 131, 241, 198, 164, 59, 87, 44, 112, 180, 146, 225, 26, 255,
	7, 71, 128, 208, 97, 160, 240, 193, 38, 56, 176, 114, 143, 82, 16, 222,
}

// Sample returns where in a pixel a sample lies, from its centre.
func Sample(i int) (x, y float64) {
	const middle = (samples - 1) / 2.0
	return float64((float64(sampleColumns[i]) - middle) / samples), float64((float64(i) - middle) / samples)
}

// A Mask is a set of the samples of a pixel. Unlike an array, the struct can stay in registers.
type Mask struct{ a, b, c, d uint64 }

// All returns the mask of every sample.
func All() Mask { return Mask{}.not() }

// Only returns the mask of one sample.
func Only(i int) Mask {
	var words [4]uint64
	words[i/64] = 1 << (i % 64)
	return Mask{words[0], words[1], words[2], words[3]}
}

// And returns the samples in both m and n.
func (m Mask) And(n Mask) Mask { return Mask{m.a & n.a, m.b & n.b, m.c & n.c, m.d & n.d} }

// Or returns the samples in either m or n.
func (m Mask) Or(n Mask) Mask { return Mask{m.a | n.a, m.b | n.b, m.c | n.c, m.d | n.d} }

// Without returns the samples in m but not in n.
func (m Mask) Without(n Mask) Mask { return Mask{m.a &^ n.a, m.b &^ n.b, m.c &^ n.c, m.d &^ n.d} }

func (m Mask) xor(n Mask) Mask { return Mask{m.a ^ n.a, m.b ^ n.b, m.c ^ n.c, m.d ^ n.d} }

func (m Mask) not() Mask { return Mask{^m.a, ^m.b, ^m.c, ^m.d} }

func (m Mask) empty() bool { return m.a|m.b|m.c|m.d == 0 }

func (m Mask) full() bool { return ^(m.a & m.b & m.c & m.d) == 0 }

func (m Mask) count() uint32 {
	return uint32(bits.OnesCount64(m.a) + bits.OnesCount64(m.b) + bits.OnesCount64(m.c) + bits.OnesCount64(m.d))
}

// each yields the samples of m.
func (m Mask) each(yield func(int) bool) {
	for i, word := range [...]uint64{m.a, m.b, m.c, m.d} {
		for ; word != 0; word &= word - 1 {
			if !yield((i*64 + bits.TrailingZeros64(word)) % samples) {
				return
			}
		}
	}
}
