package canvas

import (
	"slices"

	tdcanvas "github.com/tdewolff/canvas"
	tdtext "github.com/tdewolff/canvas/text"

	"github.com/casteljau/casteljau/interop/internal/glyphs"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// RenderText draws text as canvas has laid it out, mapped by m. It stays text
// in vector formats, unless a part of it has faux bold or a pattern, which only
// canvas can draw.
func (r *Renderer) RenderText(text *tdcanvas.Text, m tdcanvas.Matrix) {
	if text == nil {
		return
	}
	asPaths := false
	text.WalkSpans(func(_, _ float64, span tdcanvas.TextSpan) {
		asPaths = asPaths || span.Face.FauxBold != 0 || span.Face.Fill.IsPattern()
		lost := func(g tdtext.Glyph) bool { return g.ID == 0 && span.Face.Font.GlyphIndex(g.Text) != 0 }
		if slices.ContainsFunc(span.Glyphs, lost) {
			r.scene.Fail("canvas.RenderText", errUnrepairedFont)
		}
	})
	if asPaths {
		text.RenderAsPath(r, m, 0)
		return
	}
	text.WalkDecorations(func(with tdcanvas.Paint, p *tdcanvas.Path) { r.fill(p, tdcanvas.NonZero, with, m) })
	text.WalkLines(func(baseline float64, spans []tdcanvas.TextSpan) {
		for _, span := range spans {
			x, y := span.X, baseline
			if text.WritingMode != tdcanvas.HorizontalTB {
				x, y = -baseline, -span.X
			}
			for _, object := range span.Objects {
				object.RenderViewTo(r, m.Mul(object.View(x, y, span.Face)))
			}
			if span.IsText() {
				r.drawSpan(span, m.Translate(x, y).Rotate(float64(span.Rotation)))
			}
		}
	})
}

func (r *Renderer) drawSpan(span tdcanvas.TextSpan, m tdcanvas.Matrix) {
	face, f := span.Face, r.font(span.Face.Font)
	run := scene.GlyphRun{
		Font: f, Size: face.MmPerEm * float64(f.Info().UnitsPerEm), Text: span.Text,
		RightToLeft: span.Direction == tdtext.RightToLeft,
	}
	var bounds path.Rect
	x, y := face.XOffset, face.YOffset
	for i, characters := range clusters(span) {
		g := span.Glyphs[i]
		at := path.Pt(float64(x+g.XOffset), -float64(y+g.YOffset)).Mul(face.MmPerEm)
		run.Glyphs = append(run.Glyphs, scene.Glyph{ID: uint32(g.ID), At: at, Text: characters})
		bounds = bounds.Union(f.Outline(uint32(g.ID)).Bounds().Transform(run.Transform(i)))
		x, y = x+g.XAdvance, y+g.YAdvance
	}
	upright := path.Matrix(1, 0, -face.FauxItalic, -1, 0, 0)
	r.paint(face.Fill, upright.Then(affine(m)), bounds, func(ink scene.Paint) { r.scene.Glyphs(run, ink) })
}

// clusters returns the characters of each glyph of a span: those of its
// cluster for the first glyph of one, and none for the others.
func clusters(span tdcanvas.TextSpan) []string {
	starts := make([]uint32, len(span.Glyphs)) // in bytes of the whole text
	for i, g := range span.Glyphs {
		starts[i] = g.Cluster
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	offset := func(n int) int {
		if n == len(starts) {
			return len(span.Text)
		}
		return int(min(starts[n]-starts[0], uint32(len(span.Text))))
	}
	texts := make([]string, len(span.Glyphs))
	for i, g := range span.Glyphs {
		if i == 0 || g.Cluster != span.Glyphs[i-1].Cluster {
			n, _ := slices.BinarySearch(starts, g.Cluster)
			texts[i] = span.Text[offset(n):offset(n+1)]
		}
	}
	return texts
}

func (r *Renderer) font(source *tdcanvas.Font) scene.Font {
	if f, ok := r.fonts[source]; ok {
		return f
	}
	em := float64(source.Head.UnitsPerEm)
	ascent, descent, _ := source.VerticalMetrics()
	info := scene.FontInfo{
		Name: source.Name(), Family: source.Name(), Weight: source.Style().CSS(), Italic: source.Style().Italic(),
		UnitsPerEm: int(source.Head.UnitsPerEm), Ascent: float64(ascent) / em, Descent: float64(descent) / em,
	}
	const postScriptName = 6
	if names := source.SFNT.Name; names != nil && len(names.Get(postScriptName)) > 0 {
		info.Name = names.Get(postScriptName)[0].String()
	}
	if source.OS2 != nil {
		info.CapHeight = float64(source.OS2.SCapHeight) / em
	}
	r.fonts[source] = glyphs.InFontUnits(info, func(glyph uint32) (*path.Path, float64, error) {
		const unhinted = 0
		var outline tdcanvas.Path
		err := source.GlyphPath(&outline, uint16(glyph), 0, 0, 0, 1, unhinted)
		return FromCanvas(&outline).Transform(path.Scale(1, -1)), float64(source.GlyphAdvance(uint16(glyph))), err
	})
	return r.fonts[source]
}
