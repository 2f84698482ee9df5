//go:build !(amd64 || arm64) || purego

package png

func survey(row []byte) traits                    { return surveyGo(row) }
func packRGB(dst, row []byte)                     { packRGBGo(dst, row) }
func straightenRow(dst, row []byte)               { straightenRowGo(dst, row) }
func paeth(dst, here, left, above, corner []byte) { paethGo(dst, here, left, above, corner) }
