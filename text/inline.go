package text

import (
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/path"
)

// standIn holds the place of a [shaping.Inline] among the characters. Lines break
// around it as around a letter, but it has no script or direction of its own.
const standIn = "&"

// addInline adds an inline as a whole, with its origin at pen and turned about that.
func (l *Layout) addInline(inline *shaping.Inline, pen path.Point, angle float64) {
	m := path.Rotate(angle).Then(path.Translate(pen.X, pen.Y))
	for _, r := range inline.Runs {
		glyphs := slices.Clone(r.Glyphs)
		for i := range glyphs {
			glyphs[i].At, glyphs[i].Angle = m.Apply(glyphs[i].At), glyphs[i].Angle+angle
		}
		r.Glyphs = glyphs
		l.runs = append(l.runs, paintedRun{r.Run, r.Paint})
	}
	for _, s := range inline.Shapes {
		l.rules = append(l.rules, paintedRule{s.Path.Transform(m), s.Paint, s.Over})
	}
}

// String returns the text of the line, with each inline called by its name.
func (l *line) String() string {
	var text strings.Builder
	text.Grow(l.end - l.start)
	for i := l.start; i < l.end; i++ {
		if s := l.styles[i]; s.inline != nil {
			text.WriteString(s.inlineName)
		} else {
			text.WriteRune(l.text[i])
		}
	}
	return text.String()
}
