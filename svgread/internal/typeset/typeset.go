// Package typeset lays out the characters of a text element, by the text layout
// algorithm of SVG.
package typeset

import (
	"unicode"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A Span is the text element or an element inside it.
type Span struct {
	Node  *dom.Node
	Style *style.Style
	Face  *Face
	// These hold a value for each of its characters, as far as they go. Rotate
	// is in radians.
	X, Y, DX, DY, Rotate []float64
	// Length is the textLength, or negative. Stretches is set if glyphs take part.
	Length    float64
	Stretches bool
	// TextPath is the path that the span, or one around it, follows.
	TextPath *TextPath

	// Room is the length of a span that holds an object, and ID is the caller's.
	Room float64
	ID   int

	// Parent is set by [Text.Open].
	Parent     *Span
	start, end int
	rotation   *Span   // the nearest span with angles
	embeddings []*Span // those around it, itself included, that set unicode-bidi
	shift      float64 // of its baseline, upward
}

// A TextPath is a path for text, and the distance along it where the text starts.
type TextPath struct {
	Measure *path.Measure
	Offset  float64
}

// A character is one that is left once white space has collapsed.
type character struct {
	span       *Span
	at, delta  path.Point // x and y, and dx and dy
	hasX, hasY bool
	r          rune
	kind       kind
}

// A kind is what a character stands for besides itself.
type kind uint8

const (
	plain            kind = iota
	collapsibleSpace      // which vanishes at the end of a line
	lineFeed              // a space, where lines do not break
	tab                   // a space, where there are no tab stops
	atom                  // an object that lines may break around
	spacer                // room that clings to its neighbours
)

// A Text collects the content of a text element.
type Text struct {
	// HTML makes white space follow CSS alone, and xml:space have no effect.
	HTML bool
	// Area is where the text is set in lines, if it is not nil.
	Area *Area

	characters []character
	spans      []*Span // in document order
	current    *Span
	previous   rune // the last character that is not a spacer, or zero
	vertical   bool
	upward     bool // as well as vertical
	skipped    int  // how many characters there were when text was last left out
}

// maxEmbeddings is about the most levels that Unicode's bidi algorithm has.
const maxEmbeddings = 62

// Open starts a span inside the current one.
func (t *Text) Open(s *Span) {
	s.Parent, s.start = t.current, len(t.characters)
	if p := s.Parent; p == nil {
		t.vertical, t.upward = s.Style.Text.WritingMode != "", s.Style.Text.WritingMode == "sideways-lr"
	} else {
		if s.TextPath == nil {
			s.TextPath = p.TextPath
		}
		s.rotation, s.embeddings, s.shift = p.rotation, p.embeddings, p.shift+baselineShift(s)
	}
	if len(s.Rotate) > 0 {
		s.rotation = s
	}
	if n := len(s.embeddings); s.Style.UnicodeBidi != "" && n < maxEmbeddings {
		s.embeddings = append(s.embeddings[:n:n], s)
	}
	t.spans = append(t.spans, s)
	t.current = s
}

// Close ends the current span.
func (t *Text) Close() {
	t.current.end = len(t.characters)
	t.current = t.current.Parent
}

// Add appends characters to the current span.
func (t *Text) Add(text string) {
	properties := t.current.Style.Text
	keepsSpace := properties.KeepsSpace
	if t.HTML {
		keepsSpace = properties.KeepsSpaces()
	}
	for _, r := range text {
		c := character{span: t.current, r: r}
		switch isSpace := r == ' ' || r == '\n' || r == '\t' || r == '\r'; {
		case r == '\n' && properties.KeepsBreaks() && (t.HTML || keepsSpace || t.previous != 0):
			c.r, c.kind = ' ', lineFeed
		case isSpace && keepsSpace:
			c.r = ' '
			if r == '\t' {
				c.kind = tab
			}
		case isSpace:
			if t.followsSpace() {
				continue
			}
			c.r, c.kind = ' ', collapsibleSpace
		case properties.Case == "uppercase":
			c.r = unicode.ToUpper(r)
		case properties.Case == "lowercase":
			c.r = unicode.ToLower(r)
		case properties.Case == "capitalize" && !continuesWord(t.previous):
			c.r = unicode.ToTitle(r)
		}
		t.characters = append(t.characters, c)
		t.previous = c.r
	}
}

func (t *Text) followsSpace() bool {
	return t.previous == 0 || t.previous == ' ' && t.skipped < len(t.characters)
}

// Break ends a line.
func (t *Text) Break() {
	t.characters = append(t.characters, character{span: t.current, r: ' ', kind: lineFeed})
	t.previous = ' '
}

// AddAtom fills the current span with an object that is set like a word.
func (t *Text) AddAtom() {
	const zeroWidthSpace = '\u200b'
	t.characters = append(t.characters, character{span: t.current, r: zeroWidthSpace, kind: atom})
	t.previous = zeroWidthSpace
}

// AddSpacer fills the current span with room, such as the padding of the span around it.
func (t *Text) AddSpacer() {
	const wordJoiner = '\u2060'
	t.characters = append(t.characters, character{span: t.current, r: wordJoiner, kind: spacer})
}

// Len returns the number of characters so far.
func (t *Text) Len() int { return len(t.characters) }

// Skip stands for text that cannot be drawn. The spaces on its two sides stay apart.
func (t *Text) Skip() { t.skipped = len(t.characters) }

func continuesWord(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) || r == '\'' || r == '’'
}

// finish drops a space at the end, and hands out the spans' coordinates.
func (t *Text) finish() {
	if n := len(t.characters) - 1; n >= 0 && t.characters[n].kind == collapsibleSpace {
		t.characters = t.characters[:n]
	}
	for _, s := range t.spans {
		s.end = min(s.end, len(t.characters))
		s.start = min(s.start, s.end)
		own := t.characters[s.start:s.end]
		for i := range min(len(own), max(len(s.X), len(s.Y), len(s.DX), len(s.DY))) {
			c := &own[i]
			if i < len(s.X) {
				c.at.X, c.hasX = s.X[i], true
			}
			if i < len(s.Y) {
				c.at.Y, c.hasY = s.Y[i], true
			}
			if i < len(s.DX) {
				c.delta.X = s.DX[i]
			}
			if i < len(s.DY) {
				c.delta.Y = s.DY[i]
			}
		}
	}
}

// angle returns the rotation of the i-th character. The last angle repeats.
func (t *Text) angle(i int) float64 {
	s := t.characters[i].span.rotation
	if s == nil {
		return 0
	}
	return s.Rotate[min(i-s.start, len(s.Rotate)-1)]
}

// baselineShift returns how far a span's baseline is above its parent's.
func baselineShift(s *Span) float64 {
	shift, outer := s.Style.BaselineShift, s.Parent.Face
	switch shift.Keyword {
	case "sub":
		return -float64(outer.Metrics.SubscriptOffset * outer.Size)
	case "super":
		return float64(outer.Metrics.SuperscriptOffset * outer.Size)
	}
	return shift.Length.Of(s.Style.Text.Size)
}

// baselineOffset returns how far below the line of the text position a cluster's
// alphabetic baseline lies, or an upright cluster's centre line.
func (t *Text) baselineOffset(c *Cluster) float64 {
	s := c.Span
	baseline := s.Style.AlignmentBaseline
	if baseline == "" {
		baseline = s.Style.Text.DominantBaseline
	}
	if baseline == "" && t.spans[0].Style.Text.WritingMode == "vertical" {
		baseline = "central"
		if !c.Upright {
			return float64(heightOf(baseline, c.Font.Metrics())*c.Size) - s.shift
		}
	}
	height := heightOf(baseline, s.Face.Metrics)
	if c.Upright {
		height -= heightOf("central", s.Face.Metrics)
	}
	return float64(height*s.Face.Size) - s.shift
}

// heightOf returns the height of a baseline in ems. Like browsers, it derives all
// from the ascent, the descent and the x-height.
func heightOf(baseline style.Keyword, m font.Metrics) float64 {
	switch baseline {
	case "text-before-edge", "before-edge", "text-top", "top":
		return m.Ascent
	case "hanging":
		return float64(m.Ascent * 0.8)
	case "mathematical":
		return float64(m.Ascent / 2)
	case "central", "center":
		return shaping.CentralHeight(m)
	case "middle":
		return float64(m.XHeight / 2)
	case "ideographic", "text-after-edge", "after-edge", "text-bottom", "bottom":
		return -m.Descent
	}
	return 0
}
