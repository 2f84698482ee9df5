package font

import (
	"slices"
	"sync"
	"sync/atomic"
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
	ID            uint32
	Cluster       int // the index in the text of its cluster's first character
	Offset        path.Point
	Advance       float64 // rightward or, if upright, downward
	UnsafeToBreak bool    // its cluster and the one before it in the text would shape differently apart
}

// A shaper holds caches that belong to one instance and one goroutine.
type shaper struct {
	font     *harfbuzz.Font
	buffer   *harfbuzz.Buffer
	features []harfbuzz.Feature
	changes  int // of settings, each of which may have added a plan to the buffer's cache
}

type shapers struct {
	font func() *gotext.Font
	// A shaper is slow to make, so one is kept where the collector does not clear it.
	spare atomic.Pointer[shaper]
	idle  sync.Pool // of *shaper
}

func (all *shapers) get(c coords) *shaper {
	if s := all.spare.Swap(nil); s != nil {
		return s
	}
	if s, ok := all.idle.Get().(*shaper); ok {
		return s
	}
	face := gotext.NewFace(all.font())
	if c != nil {
		face.SetCoords(c)
	}
	return &shaper{font: harfbuzz.NewFont(face), buffer: harfbuzz.NewBuffer()}
}

func (all *shapers) put(s *shaper) {
	const maxChanges, maxGlyphs = 1024, 1 << 16
	if s.changes > maxChanges || cap(s.buffer.Info) > maxGlyphs {
		s.buffer, s.changes = harfbuzz.NewBuffer(), 0
	}
	if !all.spare.CompareAndSwap(nil, s) {
		all.idle.Put(s)
	}
}

// Shape returns the glyphs for an item, in visual order. It works in font
// units, so the result scales exactly to any size.
func (f *Font) Shape(item Item) []Shaped { return f.AppendShaped(nil, item) }

// AppendShaped appends what [Font.Shape] returns.
func (f *Font) AppendShaped(glyphs []Shaped, item Item) []Shaped {
	if plain, ok := f.appendPlain(glyphs, item); ok {
		return plain
	}
	err := sfnt.Guard(func() error {
		// Marks are placed by their bounds where GPOS is missing or, for Hebrew,
		// does not name the script.
		all := &f.quick
		if item.Upright || item.Script == language.Hebrew || f.face.layout().GPOS.Lookups == nil && mayHaveMarks(item) {
			all = &f.measured
		}
		s := all.get(f.coords)
		s.shape(item)
		glyphs = f.appendResult(glyphs, s.buffer)
		all.put(s)
		return nil
	})
	if err != nil {
		f.misshaped.Store(true)
		return append(glyphs, f.unshaped(item)...)
	}
	return glyphs
}

// mayHaveMarks allows for characters that the shaper decomposes.
func mayHaveMarks(item Item) bool {
	return slices.ContainsFunc(item.Text[item.Start:item.End], func(r rune) bool { return r > unicode.MaxASCII })
}

func (s *shaper) shape(item Item) {
	props := harfbuzz.SegmentProperties{Script: item.Script, Language: language.NewLanguage(item.Language), Direction: harfbuzz.LeftToRight}
	if item.Upright {
		props.Direction = harfbuzz.TopToBottom
	} else if item.RightToLeft {
		props.Direction = harfbuzz.RightToLeft
	}
	old := len(s.features)
	for _, feature := range item.Features {
		s.features = append(s.features, harfbuzz.Feature{Tag: opentype.Tag(sfnt.Data(feature.Tag+"    ").Uint(0, 4)), Value: feature.Value,
			Start: harfbuzz.FeatureGlobalStart, End: harfbuzz.FeatureGlobalEnd})
	}
	b := s.buffer
	if props.Language != b.Props.Language || !slices.Equal(s.features[:old], s.features[old:]) {
		s.changes++
	}
	s.features = slices.Delete(s.features, 0, old)
	b.Clear()
	b.AddRunes(item.Text, item.Start, item.End-item.Start)
	b.Props = props
	b.Shape(s.font, s.features)
}

func (f *Font) appendResult(glyphs []Shaped, b *harfbuzz.Buffer) []Shaped {
	glyphs = slices.Grow(glyphs, len(b.Info))
	for i := range b.Info {
		p := &b.Pos[i]
		g := Shaped{ID: uint32(b.Info[i].Glyph), Cluster: b.Info[i].Cluster, Advance: f.ems(int(p.XAdvance)),
			UnsafeToBreak: b.Info[i].Mask&harfbuzz.GlyphUnsafeToBreak != 0}
		if b.Props.Direction == harfbuzz.TopToBottom {
			g.Advance = f.ems(-int(p.YAdvance))
		}
		if p.XOffset != 0 || p.YOffset != 0 {
			g.Offset = path.Pt(f.ems(int(p.XOffset)), f.ems(-int(p.YOffset)))
		}
		glyphs = append(glyphs, g)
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
