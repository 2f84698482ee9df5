//go:build (amd64 || arm64) && !purego

package png

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

// hasSIMD reports whether the kernels can run: they need AVX2, or NEON, which every arm64 has.
var hasSIMD = runtime.GOARCH == "arm64" || cpu.X86.HasAVX2

// Each kernel takes a positive number of whole vectors and leaves the rest to
// its Go twin.
const vectorSize = 32

//go:noescape
func surveySIMD(row *byte, size int) (fullBytes, equalBytes uint32)

//go:noescape
func packRGBSIMD(dst, row *byte, size int)

//go:noescape
func straightenSIMD(dst, row *byte, size int)

//go:noescape
func paethSIMD(dst, here, left, above, corner *byte, size int)

// vectorPart returns how many of size bytes a kernel can take.
func vectorPart(size int) int {
	if !hasSIMD {
		return 0
	}
	return size &^ (vectorSize - 1)
}

func survey(row []byte) traits {
	n := vectorPart(len(row))
	t := surveyGo(row[n:])
	if n > 0 {
		const alphas, redsAndGreens = 0x88888888, 0x33333333
		full, equal := surveySIMD(&row[0], n)
		t = t.and(traits{opaque: full&alphas == alphas, gray: equal&redsAndGreens == redsAndGreens})
	}
	return t
}

func packRGB(dst, row []byte) {
	// The kernel may store four bytes too many, so leave two pixels to cover them.
	if n := vectorPart(len(row) - 8); n > 0 {
		packRGBSIMD(&dst[:n/4*3+4][0], &row[0], n)
		dst, row = dst[n/4*3:], row[n:]
	}
	packRGBGo(dst, row)
}

func straightenRow(dst, row []byte) {
	n := vectorPart(len(row))
	if n > 0 {
		straightenSIMD(&dst[:n][0], &row[0], n)
	}
	straightenRowGo(dst[n:], row[n:])
}

func paeth(dst, here, left, above, corner []byte) {
	n := vectorPart(len(dst))
	if n > 0 {
		paethSIMD(&dst[0], &here[:n][0], &left[:n][0], &above[:n][0], &corner[:n][0], n)
	}
	paethGo(dst[n:], here[n:], left[n:], above[n:], corner[n:])
}
