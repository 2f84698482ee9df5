package pixel

// Rows is the layout of a rectangle in two arrays. Assembly reads its fields by their offsets.
type Rows struct{ Width, Count, AlphaStride, CoverageStride int }

// CoverAlpha lays coverage over bytes of alpha. The rows of coverage are whole blocks,
// but no byte of alpha beyond the width is touched.
func CoverAlpha(alpha []uint8, coverage []uint16, rows Rows) {
	if rows.Width > 0 && rows.Count > 0 {
		last := rows.Count - 1
		coverAlpha(alpha[:last*rows.AlphaStride+rows.Width], coverage[:last*rows.CoverageStride+(rows.Width+7)&^7], &rows)
	}
}

func coverAlphaGo(alpha []uint8, coverage []uint16, rows *Rows) {
	for y := range rows.Count {
		row := alpha[y*rows.AlphaStride:][:rows.Width]
		for x, covered := range coverage[y*rows.CoverageStride:][:len(row)] {
			// This is Mix, for one channel.
			row[x] += uint8((uint32(0xff-row[x])*Solid{Alpha: One}.Weight(uint32(covered)) + 1<<14) >> 15)
		}
	}
}
