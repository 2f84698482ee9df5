package path_test

import (
	"testing"

	"github.com/casteljau/casteljau/path"
)

func TestUprightRect(t *testing.T) {
	for data, want := range map[string]bool{
		"M1 2H5V8H1Z": true, "M1 2V8H5V2Z": true, "M5 8H1V2H5": true, "M1 2H5V8H1V2Z": true,
		"M1 2H5V8H2Z": false, "M1 2L5 8H1L5 2Z": false, "M1 2H5V8H1V3": false, "M1 2H5V8": false,
		"M1 2H5M5 8H1": false, "M1 2Q5 2 5 8H1Z": false, "M1 2C5 2 5 8 1 8": false, "": false,
	} {
		p, err := path.Parse(data)
		if err != nil {
			t.Fatal(err)
		}
		if r, ok := p.UprightRect(path.Matrix(0, 2, -1, 0, 10, 0)); ok != want || ok && r != path.XYWH(2, 2, 6, 8) {
			t.Errorf("%q gives %v, %v", data, r, ok)
		}
		if _, ok := p.UprightRect(path.Rotate(0.1)); ok {
			t.Errorf("%q is upright when it is turned", data)
		}
	}
}
