package path_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/path"
)

var pathData = [][2]string{
	{"", ""},
	{" \t\r\n", ""},
	{"M1 2 3 4,5,6", "M1 2L3 4L5 6"},
	{"m1 2 3 4z m1 1h2v3", "M1 2L4 6ZM2 3L4 3L4 6"},
	{"M1.5.5-.5+1e1L1E-1.5e+1 1. 2.", "M1.5 0.5L-0.5 10L0.1 5L1 2"},
	{"M1 1H5ZL7 7zz", "M1 1L5 1ZM1 1L7 7Z"},
	{"M0 0c1 1 2 1 3 0s2-1 3 0 1 1 2 2", "M0 0C1 1 2 1 3 0C4 -1 5 -1 6 0C7 1 7 1 8 2"},
	{"M0 0Q1 1 2 0t2 0T6 0", "M0 0Q1 1 2 0Q3 -1 4 0Q5 1 6 0"},
	{"M0 0Q1 1 2 0S3 3 4 4T5 5", "M0 0Q1 1 2 0C2 0 3 3 4 4Q4 4 5 5"},
	{"M0 0A0 5 0 1 1 3 3a5 5 0 110 0", "M0 0L3 3"},
	{"M1e300 1e-300", "M1e+300 1e-300"},
}

func TestParse(t *testing.T) {
	for _, c := range pathData {
		if p, err := path.Parse(c[0]); err != nil || p.String() != c[1] {
			t.Errorf("%q reads as %q, %v; want %q", c[0], p, err, c[1])
		}
	}
}

func TestParsePackedArcFlags(t *testing.T) {
	packed, err := path.Parse("M0 0a5 4 30 104 3 5 4 30 01-4.5.5")
	spaced, _ := path.Parse("M0 0 a5,4,30,1,0,4,3 a5,4,30,0,1,-4.5,0.5")
	if err != nil || packed.String() != spaced.String() || packed.Current() != path.Pt(-0.5, 3.5) {
		t.Errorf("got %v, %v; want %v", packed, err, spaced)
	}
}

func TestParseErrorsGiveTheOffsetAndWhatCameBefore(t *testing.T) {
	for _, c := range []struct {
		data   string
		offset int
		kept   string
	}{
		{"L1 1", 0, ""},
		{"M1 1L2", 6, "M1 1"},
		{"M1 1L2 2 3 x", 11, "M1 1L2 2"},
		{"M1 1 é", 5, "M1 1"},
		{"M1 1Z 2 2", 6, "M1 1Z"},
		{"M1,,1", 3, ""},
		{"M1 1,L2 2", 5, "M1 1"},
		{"M1 1e", 5, ""},
		{"M1 1A1 1 0 2 0 3 3", 11, "M1 1"},
		{"M1 1e999", 3, ""},
		{"M1 NaN", 3, ""},
		{"M1e308 0h1e308", 9, "M1e+308 0"},
	} {
		p, err := path.Parse(c.data)
		var syntax *path.SyntaxError
		if !errors.As(err, &syntax) || syntax.Offset != c.offset || p.String() != c.kept || p.Err() != nil {
			t.Errorf("%q reads as %q, %v; want %q and an error at %d", c.data, p, err, c.kept, c.offset)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range pathData {
		f.Add(c[0])
	}
	f.Add("M0 0a1e9 1e-9 45 10 1e-300 1")
	f.Fuzz(func(t *testing.T, data string) {
		p, err := path.Parse(data)
		var syntax *path.SyntaxError
		if err != nil && (!errors.As(err, &syntax) || syntax.Offset > len(data)) || p.Err() != nil {
			t.Fatalf("the errors are %v and %v", err, p.Err())
		}
		again, err := path.Parse(p.String())
		if err != nil || !slices.Equal(again.Verbs(), p.Verbs()) || !slices.Equal(again.Points(), p.Points()) {
			t.Fatalf("%v reads back as %v, %v", p, again, err)
		}
	})
}
