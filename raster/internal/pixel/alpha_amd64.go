//go:build !purego

package pixel

import "golang.org/x/sys/cpu"

func coverAlpha(alpha []uint8, coverage []uint16, rows *Rows) {
	if cpu.X86.HasAVX2 && rows.Width >= 4 {
		coverAlphaAVX2(&alpha[0], &coverage[0], rows)
	} else {
		coverAlphaGo(alpha, coverage, rows)
	}
}

//go:noescape
func coverAlphaAVX2(alpha *uint8, coverage *uint16, rows *Rows)
