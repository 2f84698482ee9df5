package css

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

type recordingHost struct{ skipped []string }

func (h *recordingHost) Import(string, func(string, Host)) {}
func (h *recordingHost) FontFace([]Declaration)            {}
func (h *recordingHost) Skip(_, text string)               { h.skipped = append(h.skipped, text) }

func TestSelectors(t *testing.T) {
	var plenty budget.Amounts
	for i := range plenty {
		plenty[i] = math.MaxInt32
	}
	b := budget.New(t.Context(), plenty)
	doc, err := dom.Parse(`<svg id="s" lang="en-GB"><g id="g" class="x y"><rect id="a" k="One-two"/> text <circle id="b"/>
		<rect id="c" class="1y"/></g><a id="l" xlink:href="u" xml:lang="de"><g id="h"><rect id="d"/></g></a></svg>`, b)
	if err != nil {
		t.Fatal(err)
	}
	for selector, want := range map[string]string{
		"*": "sgabclhd", "rect": "acd", "svg|rect#c, *|circle": "bc", ".x.y": "g", ".x.z": "", `.\31 y`: "c",
		"svg rect": "acd", "svg>g>rect": "ac", "svg > * rect": "acd", "rect+*": "b", "rect ~ rect": "c", "g + a g > *": "d",
		"[k]": "a", "[k='One-two']": "a", "[k=one-TWO i]": "a", "[class~=y]": "g", "[k|=One]": "a", "[k^=On][k$=wo][k*='-']": "a",
		"[k^='']": "", "[xlink|href]": "l", ":root": "s", ":link": "l", ":lang(en)": "sgabc", "g :empty": "abcd",
		"g>:first-child": "ad", "g>:last-child": "cd", "g>:only-child": "d", ".x>:only-of-type": "b", ".x>:nth-child(odd)": "ac",
		".x>:nth-last-child(-n + 2)": "bc", "rect:nth-of-type(2)": "c", "g>:not(rect, #x)": "b", ":is(a, .x) > *": "abch",
		"rect:hover, rect::before, #b": "b",
		// These are invalid, and take their whole rule with them.
		"#b, rect:unknown": "!", "#b, > a": "!", "a >": "!", "[k!=1]": "!", ":nth-child(x)": "!", "#b,": "!",
	} {
		var host recordingHost
		sheet, got := NewSheet(b), ""
		sheet.Add(selector+"{p:v}", &host)
		doc.Root.Walk(func(n *dom.Node) {
			if n.Name != dom.Text && len(sheet.AppendMatches(nil, n)) > 0 {
				got += n.Attr("id")
			}
		})
		if got += strings.Repeat("!", len(host.skipped)); got != want {
			t.Errorf("%s matches %q, want %q", selector, got, want)
		}
	}
}

func TestDeclarations(t *testing.T) {
	got := AppendDeclarations(nil, ` A : url(x;y) ;; junk; --B:"/*;*/"/* c; */ ! Important`)
	if want := []Declaration{{"a", "url(x;y)", false}, {"--B", `"/*;*/"`, true}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
