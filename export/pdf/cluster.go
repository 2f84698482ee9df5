package pdf

import (
	"slices"
	"unicode/utf8"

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
	if s.run.RightToLeft && utf8.RuneCountInString(first.Text) > 1 {
		s.addJoined(cluster, visualOrder(first.Text))
		return
	}
	if len(cluster) == 1 {
		if char, ok := s.subsets.Add(font, first.ID, first.Text); ok {
			s.characters = append(s.characters, character{char, first})
			s.inked = s.inked || !font.Outline(first.ID).Empty()
			return
		}
	}
	s.addJoined(cluster, []string{first.Text})
}

// visualOrder splits the text of a right-to-left cluster. Readers turn such text round
// to copy it, and differ on whether they also turn the characters of one glyph.
func visualOrder(text string) []string {
	var texts []string
	for _, r := range text {
		texts = append(texts, string(r))
	}
	slices.Reverse(texts)
	return texts
}

// addJoined adds a character for each text, side by side. The first has all the ink.
func (s *spelling) addJoined(cluster []geometry.Glyph, texts []string) {
	span := geometry.Measure(s.run.Font, cluster)
	advance := fp.Clamp(span.Advance/float64(len(texts)), 0, maxKern)
	parts, apart := s.parts(cluster, span.First)
	for i, text := range texts {
		char, ok := s.subsets.Join(s.run.Font, parts, advance, text)
		if !ok {
			parts, apart = nil, cluster
			char, ok = s.subsets.Join(s.run.Font, nil, advance, text)
		}
		if ok {
			place := span.First
			place.Transform = path.Translate(float64(float64(i)*advance), 0).Then(place.Transform)
			s.characters = append(s.characters, character{char, place})
		}
		s.inked, parts = s.inked || parts != nil, nil
	}
	s.loose = append(s.loose, apart...)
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
