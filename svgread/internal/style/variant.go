package style

import (
	"iter"
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
)

const capsKeywords = "small-caps all-small-caps petite-caps all-petite-caps unicase titling-caps"

// Each keyword of a font-variant property, with the features that it stands for.
const (
	ligatureFeatures = `none='liga'0,'clig'0,'dlig'0,'hlig'0,'calt'0
		common-ligatures='liga','clig' no-common-ligatures='liga'0,'clig'0
		discretionary-ligatures='dlig' no-discretionary-ligatures='dlig'0
		historical-ligatures='hlig' no-historical-ligatures='hlig'0 contextual='calt' no-contextual='calt'0`
	numericFeatures = `lining-nums='lnum' oldstyle-nums='onum' proportional-nums='pnum' tabular-nums='tnum'
		diagonal-fractions='frac' stacked-fractions='afrc' ordinal='ordn' slashed-zero='zero'`
	positionFeatures  = `sub='subs' super='sups'`
	eastAsianFeatures = `jis78='jp78' jis83='jp83' jis90='jp90' jis04='jp04' simplified='smpl' traditional='trad'
		full-width='fwid' proportional-width='pwid' ruby='ruby'`
)

// addVariant appends the features of a keyword to list, if table has it.
func addVariant(list *string, table, word string) bool {
	for entry := range strings.FieldsSeq(table) {
		if name, features, _ := strings.Cut(entry, "="); strings.EqualFold(name, word) && !strings.Contains(*list, features+",") {
			*list += features + ","
			return true
		}
	}
	return false
}

func variants(table string) parser[string] {
	return or("normal", func(_ *target, v string) (list string, ok bool) {
		for word := range strings.FieldsSeq(v) {
			if !addVariant(&list, table, word) {
				return "", false
			}
		}
		return list, true
	})
}

func variantShorthand() *property {
	return &property{early: true, text: true,
		copy: func(to, from *Style) { to.Text.setVariants(from.Text) },
		parse: func(t *target, v string) bool {
			var font Text
			for word := range strings.FieldsSeq(strings.ToLower(v)) {
				if hasWord(capsKeywords, word) {
					font.Caps = Keyword(word)
				} else if word != "normal" && !addVariant(&font.Ligatures, ligatureFeatures, word) &&
					!addVariant(&font.Numeric, numericFeatures, word) && !addVariant(&font.Position, positionFeatures, word) &&
					!addVariant(&font.EastAsian, eastAsianFeatures, word) {
					return false
				}
			}
			t.Text.setVariants(&font)
			return true
		},
	}
}

func (t *Text) setVariants(from *Text) {
	t.Caps, t.Ligatures, t.Numeric, t.Position, t.EastAsian = from.Caps, from.Ligatures, from.Numeric, from.Position, from.EastAsian
}

func tagList(_ *target, v string) (string, bool) {
	for item := range svgvalue.Items(v) {
		if _, _, ok := tagSetting(item); !ok {
			return "", false
		}
	}
	return v, true
}

// tagSetting parses a tag of four letters in quotes, and its value.
func tagSetting(item string) (tag string, v float64, ok bool) {
	const quotedLength = len(`"liga"`)
	if len(item) < quotedLength || !svgvalue.IsQuoted(item[:quotedLength]) {
		return "", 0, false
	}
	switch tag, item = item[1:quotedLength-1], svgvalue.TrimLeft(item[quotedLength:]); item {
	case "", "on":
		return tag, 1, true
	case "off":
		return tag, 0, true
	}
	v, ok = svgvalue.Number(item)
	return tag, v, ok
}

// Settings yields the tags and values of a list of features or variations.
func Settings(list string) iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		for item := range svgvalue.Items(list) {
			if tag, v, ok := tagSetting(item); ok && !yield(tag, v) {
				return
			}
		}
	}
}
