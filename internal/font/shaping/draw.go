package shaping

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/internal/solidcolor"
	"github.com/casteljau/casteljau/scene"
)

// Draw records a run, whose Font must come from a [Run]. Colour
// glyphs are drawn in their own colours, at the opacity of a plain paint, over
// invisible text to search and copy. The scene is warned of missing and damaged
// glyphs, and its errors name call.
func Draw(s *scene.Scene, call string, run *display.Run, paint scene.Paint) {
	recorder := sceneaccess.Recorder(s)
	if slices.ContainsFunc(run.Glyphs, func(g display.Glyph) bool { return !fp.AllFinite(g.At.X, g.At.Y, g.Angle) }) {
		recorder.Fail(call, fmt.Errorf("the text %q has a position that is not finite", run.Text))
		return
	}
	s.Warn(Warnings(run)...)
	if !(run.Size > 0) || len(run.Glyphs) == 0 {
		return
	}
	f := run.Font.(*font.Font)
	if !f.HasColor() {
		sceneaccess.DrawRun(s, call, run, paint)
		return
	}
	foreground, err := Foreground(paint)
	if err != nil {
		recorder.Fail(call, err)
		return
	}
	opacity := float64(foreground.A) / 0xff
	foreground.A = 0xff
	for start, end := 0, 0; start < len(run.Glyphs); start = end {
		var pictures []*scene.Scene
		pictures, end = picturesFrom(run, start, foreground)
		part := slice(run, start, end)
		if pictures[0] == nil {
			sceneaccess.DrawRun(s, call, part, paint)
			continue
		}
		sceneaccess.DrawRun(s, call, part, color.Transparent)
		placePictures(s, part, pictures, opacity)
	}
}

// Foreground returns the colour that colour glyphs take from paint: their opacity, and
// the colour of the parts that follow the text.
func Foreground(paint scene.Paint) (color.NRGBA, error) {
	c, err := display.Straight(paint)
	if !solidcolor.Is(paint) {
		c.A = 0xff // the alpha of the colour that stands in for it holds only in some places
	}
	return c, err
}

// picturesFrom returns the pictures of the glyphs from start up to end, which
// either all have one or all have none.
func picturesFrom(run *display.Run, start int, foreground color.NRGBA) (pictures []*scene.Scene, end int) {
	for _, g := range run.Glyphs[start:] {
		picture, _ := run.Font.(*font.Font).Picture(g.ID, foreground) // Warnings reports this
		if len(pictures) > 0 && (picture == nil) != (pictures[0] == nil) {
			break
		}
		pictures = append(pictures, picture)
	}
	return pictures, start + len(pictures)
}

func placePictures(s *scene.Scene, run *display.Run, pictures []*scene.Scene, opacity float64) {
	place := func() {
		for i, picture := range pictures {
			s.Place(picture, run.Transform(i))
		}
	}
	if opacity < 1 {
		s.Layer(opacity, scene.BlendNormal, place)
	} else {
		place()
	}
}

func slice(run *display.Run, start, end int) *display.Run {
	part := *run
	part.Glyphs = run.Glyphs[start:end]
	part.Text = TextOf(&part)
	return &part
}

// TextOf returns the characters of a run's glyphs, in logical order.
func TextOf(run *display.Run) string {
	var text strings.Builder
	text.Grow(len(run.Glyphs))
	for i := range run.Glyphs {
		if run.RightToLeft {
			i = len(run.Glyphs) - 1 - i
		}
		text.WriteString(run.Glyphs[i].Text)
	}
	return text.String()
}

// Warnings reports the missing and damaged glyphs of a run.
func Warnings(run *display.Run) []scene.Warning {
	f := run.Font.(*font.Font)
	var warnings []scene.Warning
	for _, err := range f.Faults() {
		warnings = append(warnings, scene.Warning{Kind: scene.Invalid, Message: err.Error()})
	}
	cluster := ""
	for _, g := range run.Glyphs {
		if g.Text != "" {
			cluster = g.Text
		}
		picture, err := f.Picture(g.ID, color.NRGBA{A: 0xff})
		if picture != nil {
			warnings = append(warnings, picture.Warnings()...)
		}
		if err == nil {
			err = f.Check(g.ID)
		}
		if err != nil {
			warnings = append(warnings, scene.Warning{Kind: scene.Invalid, Message: err.Error()})
		}
		if g.ID == 0 {
			warnings = append(warnings, missing(f, cluster))
		}
	}
	return warnings
}

func missing(f *font.Font, cluster string) scene.Warning {
	var names []string
	for _, r := range cluster {
		if f.Characters().Glyph(r) == 0 && !invisible([]rune{r}) && len(names) < 8 {
			names = append(names, fmt.Sprintf("%#U", r))
		}
	}
	if names == nil {
		names = []string{fmt.Sprintf("%q", cluster)}
	}
	return scene.Warning{Kind: scene.MissingGlyph, Message: "no font has a glyph for " + strings.Join(names, ", ")}
}
