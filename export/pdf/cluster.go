package pdf

import (
	"slices"
	"strings"
	"unicode"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/subset"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A spelling is a run in the form that readers agree on when they copy it: every
// character of a font has text of its own. They invent text for one that has none,
// and only some heed ActualText. So the glyphs of a cluster are joined into one,
// and a glyph that cannot be is filled as a path.
type spelling struct {
	characters []character
	inked      bool             // some of the characters have an outline
	loose      []geometry.Glyph // to be filled as paths

	subsets *subset.Set
	run     *display.Run
	opaque  bool // the paint does not show where glyphs overlap
}

// A character is shown in the place of a glyph.
type character struct {
	subset.Char
	place geometry.Glyph
}

func (c *canvas) spell(f geometry.Frame, op *display.Op) *spelling {
	glyphs := slices.Collect(f.Glyphs(op))
	if !c.Embeds(op.Run.Font) {
		return &spelling{loose: glyphs}
	}
	alpha := op.Paint.Color.A
	s := &spelling{subsets: &c.subsets, run: op.Run, opaque: !op.Paint.Solid() || alpha == 0 || alpha == 0xff}
	for cluster := range geometry.Clusters(glyphs) {
		s.add(cluster)
	}
	return s
}

func (s *spelling) add(cluster []geometry.Glyph) {
	font, first := s.run.Font, cluster[0]
	if first.Text == "" || slices.ContainsFunc(cluster, func(g geometry.Glyph) bool { return g.Far }) {
		s.loose = append(s.loose, cluster...)
		return
	}
	texts := pieces(first.Text, s.run.RightToLeft)
	if len(cluster) == 1 && len(texts) == 1 && font.Advance(first.ID) != 0 {
		if char, ok := s.subsets.Add(font, first.ID, first.Text); ok {
			s.characters = append(s.characters, character{char, first})
			s.inked = s.inked || !font.Outline(first.ID).Empty()
			return
		}
	}
	s.addJoined(cluster, texts)
}

// pieces splits the text of a cluster among characters, from left to right. Readers turn
// right-to-left text round to copy it, and differ on whether they also turn the text of
// one character. And pdf.js gives no width to a character whose text has a mark.
func pieces(text string, rightToLeft bool) []string {
	if rightToLeft {
		texts := strings.Split(text, "")
		slices.Reverse(texts)
		return texts
	}
	if i := strings.IndexFunc(text, isMark); i > 0 {
		return []string{text[:i], text[i:]}
	}
	return []string{text}
}

func isMark(r rune) bool { return unicode.In(r, unicode.Mn, unicode.Cf) }

// leastAdvance is that of a mark, in ems. pdf.js finds a space after a letter that has none.
const leastAdvance = 0.001

// addJoined adds a character for each text, side by side. Those without marks share the
// width of the cluster, and the first of them has all the ink.
func (s *spelling) addJoined(cluster []geometry.Glyph, texts []string) {
	isLetter := func(text string) bool { return !strings.ContainsFunc(text, isMark) }
	letters := 0
	for _, text := range texts {
		if isLetter(text) {
			letters++
		}
	}
	span, inked := geometry.Measure(s.run.Font, cluster), max(slices.IndexFunc(texts, isLetter), 0)
	rest := span.Advance - float64(leastAdvance*float64(len(texts)-letters))
	place := span.First
	for i, text := range texts {
		advance := leastAdvance
		if isLetter(text) || i == inked {
			advance = fp.Clamp(rest/float64(max(letters, 1)), leastAdvance, maxKern)
		}
		if i != inked {
			s.addBlank(place, advance, text)
		} else if !s.addInk(cluster, place, advance, text) {
			s.addBlank(place, advance, text)
			s.loose = append(s.loose, cluster...)
		}
		place.Transform = path.Translate(advance, 0).Then(place.Transform)
	}
}

func (s *spelling) addBlank(place geometry.Glyph, advance float64, text string) {
	if char, ok := s.subsets.Join(s.run.Font, nil, advance, text); ok {
		s.characters = append(s.characters, character{char, place})
	}
}

// addInk adds a character that draws a cluster, and reports whether a font can hold that.
func (s *spelling) addInk(cluster []geometry.Glyph, place geometry.Glyph, advance float64, text string) bool {
	parts, apart := s.parts(cluster, place)
	char, ok := s.subsets.Join(s.run.Font, parts, advance, text)
	if ok {
		s.characters, s.inked = append(s.characters, character{char, place}), s.inked || parts != nil
		s.loose = append(s.loose, apart...)
	}
	return ok
}

// maxJoined is how many ems a part may lie from its glyph's origin. A larger glyph
// would need a coarser grid.
const maxJoined = 2.5

// parts returns the glyphs of a cluster that look the same when they are filled as
// one outline, in the ems of origin, and the others.
func (s *spelling) parts(cluster []geometry.Glyph, origin geometry.Glyph) (parts []subset.Part, apart []geometry.Glyph) {
	toOrigin, _ := origin.Transform.Invert()
	var ink path.Rect
	var clockwise bool
	for _, g := range cluster {
		outline, m := s.run.Font.Outline(g.ID), g.Transform.Then(toOrigin)
		if outline.Empty() {
			continue
		}
		box := outline.Bounds().Transform(m)
		if parts == nil {
			clockwise = outline.Area() > 0
		}
		// Where outlines of opposite directions overlap, they would cancel.
		if m.Apply(path.Point{}).Length() > maxJoined || box.Overlaps(ink) && (!s.opaque || clockwise != (outline.Area() > 0)) {
			apart = append(apart, g)
		} else {
			parts, ink = append(parts, subset.Part{Glyph: g.ID, Transform: m}), ink.Union(box)
		}
	}
	return parts, apart
}
