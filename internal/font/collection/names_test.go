package collection

import (
	"fmt"
	"slices"
	"testing"

	"github.com/casteljau/casteljau/internal/font"
)

func TestFamiliesThatABrowserWouldPick(t *testing.T) {
	var entries []*entry
	for _, family := range []string{"DejaVu Sans", "DejaVu Serif", "Liberation Sans", "Liberation Serif", "Liberation Mono",
		"Carlito", "Caladea", "Nimbus Sans Narrow", "Standard Symbols PS"} {
		for i := range 4 {
			entries = append(entries, &entry{Description: font.Description{
				Family: family, Names: []string{family}, Weight: float64(400 + i/2*300), Width: 100, Italic: i%2 == 1}})
		}
	}
	aliases := map[string]string{"sans-serif": "Carlito", "Arial": "DejaVu Sans"}
	for _, c := range []struct {
		name    string
		style   Style
		aliases map[string]string
		want    string
	}{
		{name: "sans-serif", want: "Liberation Sans 400 false"},
		{name: "system-ui", want: "Liberation Sans 400 false"},
		{name: "serif", want: "Liberation Serif 400 false"},
		{name: "Calibri", want: "Carlito 400 false"},
		{name: "Cambria", want: "Caladea 400 false"},
		{name: "ArialMT", want: "Liberation Sans 400 false"},
		{name: "ArialMT", style: Style{Weight: 700}, want: "Liberation Sans 700 false"},
		{name: "Helvetica-Bold", want: "Liberation Sans 700 false"},
		{name: "Helvetica-Bold", style: Style{Italic: true}, want: "Liberation Sans 700 true"},
		{name: "TimesNewRomanPS-BoldItalicMT", want: "Liberation Serif 700 true"},
		{name: "Times-Roman", want: "Liberation Serif 400 false"},
		{name: "Courier-Oblique", want: "Liberation Mono 400 true"},
		{name: "Arial Narrow", want: "Nimbus Sans Narrow 400 false"},
		{name: "SymbolMT", want: "Standard Symbols PS 400 false"},
		{name: "Consolas-Bold"},
		{name: "Georgia"},
		{name: "system-ui", aliases: aliases, want: "Carlito 400 false"},
		{name: "Arial-BoldMT", aliases: aliases, want: "DejaVu Sans 700 false"},
	} {
		s := New(Config{Aliases: c.aliases})
		s.given = func() ([]*entry, error) { return entries, nil }
		got := ""
		if faces := s.family(c.name, c.style); faces != nil {
			best := slices.MinFunc(faces, c.style.compare)
			got = fmt.Sprint(best.Family, " ", best.Weight, best.Italic)
		}
		if got != c.want {
			t.Errorf("%s in %+v is %q, want %q", c.name, c.style, got, c.want)
		}
	}
}
