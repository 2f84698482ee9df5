package cff

import (
	"testing"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
)

func TestFontMatrices(t *testing.T) {
	scale := func(s float64) dict { return dict{keyMatrix: {s, 0, 0, s, 0, 0}} }
	// 0.002, 0, -5e-4, 0.002, 0, 0
	written := readDict(sfnt.Data{30, 0xa0, 0x02, 0xff, 139, 30, 0xe5, 0xc4, 0xff, 30, 0x2c, 0x3f, 139, 139, 12, 7})
	for name, c := range map[string]struct {
		em    float64
		dicts []dict
		want  path.Point
	}{
		"none":                 {2048, []dict{{}}, path.Pt(100, 100)},
		"slanted":              {1000, []dict{written}, path.Pt(150, 200)},
		"the em, rounded":      {2048, []dict{scale(0.000488)}, path.Pt(100, 100)},
		"at two levels":        {1000, []dict{scale(0.5), scale(0.001)}, path.Pt(50, 50)},
		"repeated at each":     {1000, []dict{scale(0.001), scale(0.001)}, path.Pt(100, 100)},
		"one that has no area": {1000, []dict{scale(0)}, path.Pt(100, 100)},
	} {
		if got := fontMatrix(c.em, c.dicts...).Apply(path.Pt(100, 100)); got.Sub(c.want).Length() > 1e-9 {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
