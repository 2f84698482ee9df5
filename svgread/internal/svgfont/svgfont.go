// Package svgfont turns a font element of SVG 1.1 into an OpenType font, so that its
// text is shaped, embedded and searched like any other.
package svgfont

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// unitsPerEm is fine enough for advances, which are whole units, and leaves room
// for glyphs that reach four ems each way.
const unitsPerEm = 4000

// A design is a font in the units of unitsPerEm, with y up.
type design struct {
	family          string
	weight          int
	italic          bool
	ascent, descent float64
	xHeight         float64
	glyphs          []glyph // of which the first is for missing characters
	characters      map[rune]int
	// substitutions holds those of each feature.
	substitutions map[string][]substitution
	kerning       map[[2]int]float64
}

type glyph struct {
	outline *path.Path
	advance float64
}

// A substitution replaces some glyphs by one.
type substitution struct {
	from []int
	to   int
}

// A Face says what a font stands for.
type Face struct {
	Family string
	Weight float64
	Italic bool
}

type reader struct {
	design
	scale  float64
	budget *budget.Budget
	// byText and byName hold the glyphs that kerning can refer to.
	byText, byName map[string][]int
}

// Read converts a font element. It calls outline for each glyph element.
func Read(n *dom.Node, face Face, outline func(*dom.Node) *path.Path, b *budget.Budget) (*font.Font, error) {
	r := &reader{budget: b, byText: map[string][]int{}, byName: map[string][]int{}, design: design{
		family: face.Family, weight: fp.Int(fp.Clamp(face.Weight, 10, 1000)), italic: face.Italic,
		characters: map[rune]int{}, substitutions: map[string][]substitution{}, kerning: map[[2]int]float64{}}}
	if err := r.readMetrics(n); err != nil {
		return nil, err
	}
	usual := r.number(n, "horiz-adv-x", 0)
	toUnits := path.Scale(r.scale, r.scale).Then(path.Translate(-r.number(n, "horiz-origin-x", 0), -r.number(n, "horiz-origin-y", 0)))
	r.glyphs = []glyph{{advance: usual}}
	var elements []*dom.Node // of the glyphs after the first
	for e := range n.Elements() {
		if e.Name != "glyph" && e.Name != "missing-glyph" {
			continue
		}
		g := glyph{outline(e).Transform(toUnits), r.number(e, "horiz-adv-x", usual)}
		if !g.outline.Empty() && !g.outline.Bounds().In(path.Rect{}.Outset(maxCoordinate)) {
			return nil, fmt.Errorf("a glyph reaches more than %d ems from its origin", maxCoordinate/unitsPerEm)
		}
		if e.Name == "glyph" {
			r.glyphs, elements = append(r.glyphs, g), append(elements, e)
		} else {
			r.glyphs[0] = g
		}
	}
	r.mapCharacters(elements)
	if len(r.glyphs) > math.MaxUint16 {
		return nil, fmt.Errorf("it has more than %d glyphs", math.MaxUint16)
	}
	for e := range n.Elements() {
		if e.Name == "hkern" {
			r.addKerning(e)
		}
	}
	tables, err := r.tables()
	if err = cmp.Or(b.Err(), err); err != nil {
		return nil, err
	}
	return font.New(tables)
}

func (r *reader) number(n *dom.Node, name string, absent float64) float64 {
	if v, ok := svgvalue.Number(n.Attr(name)); ok {
		return float64(v * r.scale)
	}
	return absent
}

func (r *reader) readMetrics(n *dom.Node) error {
	for e := range n.Elements() {
		if e.Name == "font-face" {
			n = e
		}
	}
	r.scale = 1
	em := r.number(n, "units-per-em", 1000)
	if r.scale = unitsPerEm / em; !(r.scale > 0 && r.scale < svgvalue.Max) {
		return fmt.Errorf("it has %g units to the em", em)
	}
	r.ascent, r.descent = r.number(n, "ascent", 0.8*unitsPerEm), math.Abs(r.number(n, "descent", 0.2*unitsPerEm))
	r.xHeight = r.number(n, "x-height", 0)
	return nil
}

// mapCharacters gives each character its glyph, and makes substitutions of ligatures
// and of the forms of Arabic letters. The first glyph for a text counts.
func (r *reader) mapCharacters(elements []*dom.Node) {
	features := map[string]string{"initial": "init", "medial": "medi", "terminal": "fina"}
	for _, plain := range []bool{true, false} {
		for i, e := range elements {
			text, _ := e.Lookup("unicode")
			runes, feature := []rune(text), features[e.Attr("arabic-form")]
			if len(runes) == 0 || e.Attr("orientation") == "v" || plain != (len(runes) == 1 && feature == "") {
				continue
			}
			r.byText[text], r.byName[e.Attr("glyph-name")] = append(r.byText[text], i+1), append(r.byName[e.Attr("glyph-name")], i+1)
			if plain {
				r.characters[runes[0]] = cmp.Or(r.characters[runes[0]], i+1)
				continue
			}
			s := substitution{to: i + 1}
			for _, c := range runes {
				if r.characters[c] == 0 { // it needs a glyph of its own, to be replaced
					r.characters[c], r.glyphs = len(r.glyphs), append(r.glyphs, r.glyphs[0])
				}
				s.from = append(s.from, r.characters[c])
			}
			feature = cmp.Or(feature, "liga")
			r.substitutions[feature] = append(r.substitutions[feature], s)
		}
	}
}

func (r *reader) addKerning(e *dom.Node) {
	const pairSteps = 100
	firsts, seconds := r.named(e, "u1", "g1"), r.named(e, "u2", "g2")
	if !r.budget.Spend(budget.Steps, pairSteps*int64(len(firsts))*int64(len(seconds))) {
		return
	}
	for _, first := range firsts {
		for _, second := range seconds {
			if _, known := r.kerning[[2]int{first, second}]; !known {
				r.kerning[[2]int{first, second}] = -r.number(e, "k", 0)
			}
		}
	}
}

// named returns the glyphs that two attributes list, by their characters and by their names.
func (r *reader) named(e *dom.Node, texts, names string) []int {
	list, _ := e.Lookup(texts)
	glyphs := slices.Clone(r.byText[list]) // which may be a comma
	for text := range strings.SplitSeq(list, ",") {
		if r.budget.Spend(budget.Steps, int64(len(r.byText[text]))) {
			glyphs = append(glyphs, r.byText[text]...)
		}
	}
	for name := range strings.SplitSeq(e.Attr(names), ",") {
		if name = strings.TrimSpace(name); name != "" && r.budget.Spend(budget.Steps, 8*int64(len(r.byName[name]))) {
			glyphs = append(glyphs, r.byName[name]...)
		}
	}
	return glyphs
}
