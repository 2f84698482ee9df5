//go:build purego || !amd64

package pixel

func coverAlpha(alpha []uint8, coverage []uint16, rows *Rows) { coverAlphaGo(alpha, coverage, rows) }
