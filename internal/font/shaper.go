package font

import (
	"slices"
	"sync"
	"unicode"

	gotext "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/path"
)

// A Feature sets an OpenType feature: 0 is off, 1 on, and more picks an alternate.
type Feature struct {
	Tag   string
	Value uint32
}

// An Item is text of one script and direction.
type Item struct {
	Text        []rune // of which Start to End is shaped, and the rest is context
	Start, End  int
	Script      language.Script
	Language    string // BCP 47
	RightToLeft bool
	Upright     bool // top to bottom
	Features    []Feature
}

// A Shaped glyph has its measures in ems, with y down.
type Shaped struct {
	ID      uint32
	Cluster int // the index in the text of its cluster's first character
	Offset  path.Point
	Advance float64 // rightward or, if upright, downward
}

// A shaper holds caches that belong to one instance and one goroutine.
type shaper struct {
	font   *harfbuzz.Font
	buffer *harfbuzz.Buffer
}

type shapers struct {
	font func() *gotext.Font
	idle sync.Pool // of *shaper
}

func (all *shapers) get(c coords) *shaper {
	if s, ok := all.idle.Get().(*shaper); ok {
		return s
	}
	face := gotext.NewFace(all.font())
	if c != nil {
		face.SetCoords(c)
	}
	return &shaper{harfbuzz.NewFont(face), harfbuzz.NewBuffer()}
}

// Shape returns the glyphs for an item, in visual order. It works in font
// units, so the result scales exactly to any size.
func (f *Font) Shape(item Item) (glyphs []Shaped) {
	err := guard(func() error {
		// Marks are placed by their bounds where GPOS is missing or, for Hebrew,
		// does not name the script.
		all := &f.quick
		if item.Upright || item.Script == language.Hebrew || f.face.layout().GPOS.Lookups == nil && mayHaveMarks(item) {
			all = &f.measured
		}
		s := all.get(f.coords)
		glyphs = s.shape(item, f.face)
		all.idle.Put(s)
		return nil
	})
	if err != nil {
		return f.unshaped(item)
	}
	return glyphs
}

// mayHaveMarks allows for characters that the shaper decomposes.
func mayHaveMarks(item Item) bool {
	return slices.ContainsFunc(item.Text[item.Start:item.End], func(r rune) bool { return r > unicode.MaxASCII })
}

func (s *shaper) shape(item Item, f *face) []Shaped {
	b := s.buffer
	b.Clear()
	b.AddRunes(item.Text, item.Start, item.End-item.Start)
	b.Props = harfbuzz.SegmentProperties{Script: item.Script, Language: language.NewLanguage(item.Language), Direction: harfbuzz.LeftToRight}
	if item.Upright {
		b.Props.Direction = harfbuzz.TopToBottom
	} else if item.RightToLeft {
		b.Props.Direction = harfbuzz.RightToLeft
	}
	features := make([]harfbuzz.Feature, len(item.Features))
	for i, feature := range item.Features {
		features[i] = harfbuzz.Feature{Tag: opentype.Tag(sfnt.Data(feature.Tag+"    ").Uint(0, 4)), Value: feature.Value,
			Start: harfbuzz.FeatureGlobalStart, End: harfbuzz.FeatureGlobalEnd}
	}
	b.Shape(s.font, features)
	glyphs := make([]Shaped, len(b.Info))
	for i, info := range b.Info {
		p := b.Pos[i]
		advance := p.XAdvance
		if item.Upright {
			advance = -p.YAdvance
		}
		glyphs[i] = Shaped{uint32(info.Glyph), info.Cluster, f.toEms(float64(p.XOffset), float64(p.YOffset)), float64(advance) / f.unitsPerEm}
	}
	return glyphs
}

// unshaped sets one glyph for each character, for a font whose layout tables
// turn out to be damaged only when they are applied.
func (f *Font) unshaped(item Item) []Shaped {
	glyphs := make([]Shaped, item.End-item.Start)
	for i := range glyphs {
		at := item.Start + i
		if item.RightToLeft && !item.Upright {
			at = item.End - 1 - i
		}
		id := f.face.characters.Glyph(item.Text[at])
		glyphs[i] = Shaped{ID: id, Cluster: at, Advance: f.Advance(id)}
		if item.Upright {
			glyphs[i].Offset, glyphs[i].Advance = path.Pt(-f.Advance(id)/2, f.Metrics().Ascent), 1
		}
	}
	return glyphs
}
