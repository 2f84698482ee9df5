package text_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// monospace has glyphs 6 wide, which makes positions easy to state.
func monospace() text.Style {
	f := must((*text.Collection)(nil).Match(text.Style{Family: "monospace"}))
	id, _ := f.Glyph('a')
	return text.Style{Font: f, Size: 6 / f.GlyphAdvance(id, 1)}
}

func visualOrder(l *text.Layout) string {
	var s strings.Builder
	for g := range l.Glyphs() {
		s.WriteString(g.Text)
	}
	return s.String()
}

func TestSizeScalesExactly(t *testing.T) {
	style := multilingual()
	style.Size = 1
	unit := lay(sample("latin"), style).Advance()
	for _, style.Size = range []float64{0.01, 10.01, 10.5, 1e6} {
		near(t, "the advance over the size", lay(sample("latin"), style).Advance()/style.Size, unit, 1e-12)
	}
}

func TestAnchors(t *testing.T) {
	m := (*text.Font)(nil).Metrics(20)
	height, width := m.Ascent+m.Descent+m.LineGap, lay("HHH", text.Style{Size: 20}).Advance()
	for anchor, left := range map[text.Anchor]float64{text.Left: 0, text.Center: -width / 2, text.Right: -width} {
		for vertical, baseline := range map[text.VerticalAnchor]float64{
			text.Baseline: 0, text.Top: m.Ascent + m.LineGap/2, text.Middle: (m.CapHeight - height) / 2, text.Bottom: -height - m.Descent - m.LineGap/2,
		} {
			l := lay("HHH\nH", text.Style{Size: 20, Anchor: anchor, VerticalAnchor: vertical})
			nearRect(t, "the box", l.Bounds(), path.XYWH(left, baseline-m.Ascent-m.LineGap/2, width, 2*height), 1e-9)
			g := glyphs(l)
			nearRect(t, "the line starts", path.Rect{Min: g[0].At, Max: g[3].At}, path.Rect{Min: path.Pt(left, baseline), Max: path.Pt(left/3, baseline+height)}, 1e-9)
		}
	}
	ink := lay("H", text.Style{VerticalAnchor: text.Middle}).InkBounds()
	near(t, "the middle of a capital", ink.Min.Y+ink.Max.Y, 0, 1e-9)
}

func TestLineEndsAndHeight(t *testing.T) {
	l := lay("a\r\nb\rc\u2028\nd\te\n", text.Style{Size: 10, LineHeight: 2})
	if want := []string{"a", "b", "c", "", "d\te", ""}; !slices.Equal(l.Lines(), want) || l.Warnings() != nil {
		t.Errorf("the lines are %q, with the warnings %v", l.Lines(), l.Warnings())
	}
	_, height := l.Size()
	near(t, "the height", height, 120, 1e-9)
	near(t, "the fifth baseline", glyphs(l)[3].At.Y, 80, 1e-9)

	empty := lay("", text.Style{Width: 10})
	if _, height := empty.Size(); height == 0 || empty.Advance() != 0 || empty.InkBounds() != (path.Rect{}) {
		t.Errorf("empty text has the box %v and the ink %v", empty.Bounds(), empty.InkBounds())
	}
}

func TestWrapping(t *testing.T) {
	for _, c := range []struct {
		text    string
		columns float64
		want    string
	}{
		{"aaa bbb ccc", 7, "aaa bbb|ccc"},
		{"aaa bbb ccc", 6.99, "aaa|bbb|ccc"},
		{"aaa      bbb", 4, "aaa|bbb"},
		{"  aaa bbb", 6, "  aaa|bbb"},
		{"well-known fact", 9, "well-|known|fact"},
		{"a 10\u00a0km", 6, "a|10\u00a0km"},
		{"a abcdefghij k", 4, "a|abcd|efgh|ij k"},
		{"abc", 0.1, "a|b|c"},
		{"e\u0301e\u0301", 1, "e\u0301|e\u0301"},
		{"ab\u00adcd\u00adef", 5, "ab\u00adcd\u00ad|ef"},
		{"ab\u00adcd\u00adef", 4, "ab\u00ad|cd\u00adef"},
		{"aa bb\n\ncc", 2, "aa|bb||cc"},
	} {
		style := monospace()
		style.Width = 6 * c.columns
		if got := strings.Join(lay(c.text, style).Lines(), "|"); got != c.want {
			t.Errorf("%q in %g columns is %q, want %q", c.text, c.columns, got, c.want)
		}
	}
}

func TestSoftHyphenShowsOnlyAtABreak(t *testing.T) {
	style := monospace()
	near(t, "the unbroken advance", lay("ab\u00adcd", style).Advance(), 24, 1e-9)
	style.Width = 20
	if got := visualOrder(lay("ab\u00adcd", style)); got != "ab-cd" {
		t.Errorf("the glyphs are %q", got)
	}
}

func TestWrappedLinesFitAndLoseNothing(t *testing.T) {
	var words []string
	for _, script := range []string{"latin", "arabic", "hebrew", "devanagari", "thai", "japanese"} {
		words = append(words, strings.Fields(sample(script))...)
	}
	random, style := rand.New(rand.NewPCG(1, 2)), multilingual()
	for range 100 {
		random.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
		style.Width, style.LetterSpacing, style.Align = 40+300*random.Float64(), float64(random.IntN(3)-1), text.Align(random.IntN(5))
		l := lay(strings.Join(words, " "), style)
		if l.Advance() > style.Width+1e-6 || l.Warnings() != nil {
			t.Fatalf("in a width of %g, the advance is %g, with the warnings %v", style.Width, l.Advance(), l.Warnings())
		}
		if got := strings.ReplaceAll(strings.Join(l.Lines(), ""), " ", ""); got != strings.Join(words, "") {
			t.Fatalf("the lines are %q", l.Lines())
		}
	}
}

func TestTextFitsItsOwnMeasure(t *testing.T) {
	style := multilingual()
	for _, style.LetterSpacing = range []float64{0, 0.7} {
		style.Width = 0
		style.Width = lay(sample("latin"), style).Advance()
		if lines := lay(sample("latin"), style).Lines(); len(lines) != 1 {
			t.Errorf("the lines are %q", lines)
		}
	}
}

func TestAlignment(t *testing.T) {
	for align, want := range map[text.Align][]float64{
		text.AlignLeft:    {0, 6, 12, 18, 24, 0},
		text.AlignCenter:  {3, 9, 15, 21, 27, 15},
		text.AlignRight:   {6, 12, 18, 24, 30, 30},
		text.AlignJustify: {0, 6, 15, 21, 30, 0},
	} {
		style := monospace()
		style.Width, style.Align = 36, align
		for i, g := range glyphs(lay("a b c d", style)) {
			near(t, fmt.Sprintf("with alignment %d, glyph %d", align, i), g.At.X, want[i], 1e-9)
		}
	}
	style := monospace()
	style.Width, style.Align = 36, text.AlignJustify
	indented := glyphs(lay("  a b cd", style))
	near(t, "the letter after an indent", indented[2].At.X, 12, 1e-9)
	near(t, "the last letter of an indented line", indented[4].At.X, 30, 1e-9)
	style = multilingual()
	style.Size, style.Width, style.Align = 10, 45, text.AlignJustify
	near(t, "the last character of a Japanese line", glyphs(lay("日本語の文章", style))[3].At.X, 35, 1e-9)
	style.Align = text.AlignAuto
	l := lay("שלום", style)
	near(t, "the start of a right-to-left line", glyphs(l)[0].At.X, 45-l.Advance(), 1e-9)
}

// Capitals stand for Hebrew letters.
func TestBidiOrder(t *testing.T) {
	hebrew := strings.NewReplacer("A", "ש", "B", "ל", "C", "ו", "D", "ם")
	for _, c := range []struct {
		text      string
		direction text.Direction
		want      string
	}{
		{"ab AB CD cd", text.AutoDirection, "ab DC BA cd"},
		{"AB ab cd CD", text.AutoDirection, "DC ab cd BA"},
		{"x AB 12 CD y", text.AutoDirection, "x DC 12 BA y"}, // three levels
		{"x AB 12cd", text.AutoDirection, "x 12 BAcd"},       // level 2 beside level 0
		{"12 AB!", text.AutoDirection, "!BA 12"},
		{"AB!", text.LeftToRight, "BA!"},
		{"ab!", text.RightToLeft, "!ab"},
		{"AB\nab!", text.AutoDirection, "BAab!"},
		{"A \u2066b C\u2069 D", text.AutoDirection, "D \u2069b C\u2066 A"},
	} {
		style := multilingual()
		style.Direction = c.direction
		if got, want := visualOrder(lay(hebrew.Replace(c.text), style)), hebrew.Replace(c.want); got != want {
			t.Errorf("%q is ordered %+q, want %+q", c.text, got, want)
		}
	}
	style := multilingual()
	closing, _ := style.Font.Glyph(')')
	if g := glyphs(lay("ש(ל", style))[1]; g.ID != closing || g.Text != "(" {
		t.Errorf("the bracket is not mirrored: %v", g)
	}
}

func TestFallbackKeepsClustersWhole(t *testing.T) {
	// Go has the q but not its accents, and can compose the e with its accent.
	var got []string
	for g := range lay("aq\u0323\u0307e\u0301\u2009日", text.Style{Fallback: []*text.Font{testFont("latin.ttf"), testFont("japanese.otf")}}).Glyphs() {
		got = append(got, g.Font.Family())
	}
	if want := []string{"Go", "Noto Sans", "Noto Sans", "Noto Sans", "Go", "Go", "Noto Sans CJK JP"}; !slices.Equal(got, want) {
		t.Errorf("the fonts are %q, want %q", got, want)
	}
}

func TestMissingGlyphIsDrawnAndReported(t *testing.T) {
	l := lay("語\u200d\ufe0f\xff", text.Style{})
	if g := glyphs(l)[0]; g.ID != 0 || l.InkBounds().Empty() {
		t.Errorf("the glyph is %v", g)
	}
	s := scene.New(50, 50)
	l.Draw(s, 0, 20)
	wantWarning(t, s.Warnings(), scene.MissingGlyph, "U+8A9E")
	if len(s.Warnings()) != 1 || !slices.Equal(s.Warnings(), l.Warnings()) {
		t.Errorf("the scene has the warnings %v, and the layout %v", s.Warnings(), l.Warnings())
	}
}

func TestFeaturesAndLetterSpacing(t *testing.T) {
	style := multilingual()
	if g := glyphs(lay("ffi", style)); len(g) != 1 || g[0].Text != "ffi" {
		t.Errorf("there is no ligature: %v", g)
	}
	arabic := lay("مرحبا", style).Advance()
	style.Features = "-liga"
	plain := lay("ffi", style)
	style.Features, style.LetterSpacing = "", 2.5
	near(t, "the spaced advance", lay("ffi", style).Advance(), plain.Advance()+5, 1e-9)
	near(t, "spaced Arabic", lay("مرحبا", style).Advance(), arabic, 0)
}

func TestSpans(t *testing.T) {
	style, red := multilingual(), color.RGBA{R: 255, A: 255}
	for _, parts := range [][2]string{{"A", "V"}, {"مر", "حبا"}} {
		split := must(text.NewSpanLayout([]text.Span{{Text: parts[0]}, {}, {Text: parts[1], Paint: red}}, style))
		if whole := lay(parts[0]+parts[1], style); split.Path().String() != whole.Path().String() {
			t.Errorf("a change of colour reshapes %q", parts)
		}
	}
	l := must(text.NewSpanLayout([]text.Span{{Text: "x"}, {Text: "2", Position: text.Superscript}, {Text: "2", Position: text.Subscript},
		{Text: "b", Weight: text.Bold, Italic: true, Size: 8}, {Text: "m", Family: "Go Mono"}}, text.Style{Size: 20}))
	g := glyphs(l)
	if g[1].At.Y > -4 || g[2].At.Y < 1 || g[1].Size > 15 || g[2].Size > 15 || g[3].At.Y != 0 {
		t.Errorf("the scripts are misplaced: %v", g)
	}
	if g[3].Font.Name() != "Go-BoldItalic" || g[3].Size != 8 || g[4].Font.Family() != "Go Mono" || g[4].Size != 20 {
		t.Errorf("the spans are in %s and %s", g[3].Font.Name(), g[4].Font.Name())
	}
	near(t, "the top of the box", l.Bounds().Min.Y, lay("x", text.Style{Size: 20}).Bounds().Min.Y, 0)
}

func TestRulesTakeTheFontsMeasures(t *testing.T) {
	style := text.Style{Font: testFont("latin.ttf"), Size: 1000, Underline: true}
	nearRect(t, "the underline", lay("  ", style).InkBounds(), path.XYWH(0, 100, 520, 50), 1e-9)
	style.Underline, style.Strikethrough = false, true
	nearRect(t, "the strike-through", lay("  ", style).InkBounds(), path.XYWH(0, -322, 520, 50), 1e-9)
}

// Glyphs of both winding directions overlap each other and the strike-through.
func TestPathFillsSolid(t *testing.T) {
	style := multilingual()
	style.Size, style.LetterSpacing, style.Strikethrough = 100, -50, true
	l := lay("H本H", style)
	var parts []*path.Path
	for g := range l.Glyphs() {
		parts = append(parts, must(g.Font.GlyphPath(g.ID, g.Size)).Transform(path.Translate(g.At.X, g.At.Y)))
	}
	whole := l.Path()
	for i := range 60 * 40 {
		q := path.Pt(float64(i%60)*2+0.123, float64(i/60)*-2+0.123)
		if slices.ContainsFunc(parts, func(p *path.Path) bool { return p.Contains(q, path.NonZero) }) && !whole.Contains(q, path.NonZero) {
			t.Fatalf("there is a hole at %v", q)
		}
	}
}

func paintedArea(m *image.RGBA) path.Rect {
	var r path.Rect
	for i := 3; i < len(m.Pix); i += 4 {
		if m.Pix[i] != 0 {
			r = r.Union(path.XYWH(float64(i%m.Stride/4), float64(i/m.Stride), 1, 1))
		}
	}
	return r
}

func TestMeasuresAgreeWithPixels(t *testing.T) {
	style := multilingual()
	style.Fallback = append(style.Fallback, testFont("sbix.ttf"))
	style.Size, style.Anchor, style.VerticalAnchor = 31.7, text.Center, text.Middle
	for i, s := range []string{"fjörd", sample("thai"), "مرحبا\n日本語"} {
		for _, style.Angle = range []float64{0, 0.7, -math.Pi / 2} {
			style.Underline = i == 0
			l := lay(s, style)
			drawn, filled := scene.New(400, 400), scene.New(400, 400)
			text.Draw(drawn, s, 200, 200, style)
			filled.Fill(l.Path().Transform(path.Translate(200, 200)), color.Black)
			want := l.InkBounds().Transform(path.Translate(200, 200))
			nearRect(t, "the painted area", paintedArea(render(t, drawn)), want, 1.5)
			nearRect(t, "the filled area", paintedArea(render(t, filled)), want, 1.5)
			nearRect(t, "the path's bounds", l.Path().Bounds(), l.InkBounds(), 1e-9)
		}
	}
}

func TestGradientStaysInTheScenesCoordinates(t *testing.T) {
	s := scene.New(100, 100)
	paint := scene.LinearGradient{To: path.Pt(100, 0), Stops: []scene.Stop{{Offset: 0.5, Color: color.Black}, {Offset: 0.5, Color: color.White}}}
	text.Draw(s, "█", 50, 50, text.Style{Size: 60, Paint: paint, Anchor: text.Center, VerticalAnchor: text.Middle, Angle: math.Pi / 2})
	if m := render(t, s); m.RGBAAt(45, 50) != (color.RGBA{A: 255}) || m.RGBAAt(55, 50) != (color.RGBA{255, 255, 255, 255}) {
		t.Errorf("the colours are %v and %v", m.RGBAAt(45, 50), m.RGBAAt(55, 50))
	}
}

func TestAlong(t *testing.T) {
	style := monospace()
	style.Anchor, style.Underline = text.Center, true
	l := lay("abcdefghij", style)
	// On a circle, the text straddles the start.
	for i, g := range glyphs(must(l.Along(path.Circle(0, 0, 20), 0))) {
		angle := (float64(i) - 4.5) * 6 / 20
		middle := g.At.Add(path.Rotate(g.Angle).Apply(path.Pt(3, 0)))
		near(t, "a glyph's distance from its place", middle.Sub(path.Pt(math.Cos(angle), math.Sin(angle)).Mul(20)).Length(), 0, 0.02)
		near(t, "a glyph's tilt", math.Remainder(g.Angle-angle-math.Pi/2, 2*math.Pi), 0, 0.005)
	}
	// On a line that is too short, it is the same as turned text.
	style.Angle = math.Pi / 2
	got, want := must(l.Along(path.Polyline(path.Pt(0, -5), path.Pt(0, 5)), 5)), lay("abcdefghij", style)
	nearRect(t, "the ink", got.InkBounds(), want.InkBounds(), 1e-9)
	nearRect(t, "the box", got.Bounds(), want.Bounds(), 1e-9)

	_, err := l.Along(nil, 0)
	wantError(t, err, "no length")
	_, err = l.Along(path.Circle(0, 0, 1), math.NaN())
	wantError(t, err, "distance")
	_, err = l.Along(path.Circle(0, 0, math.NaN()), 0)
	wantError(t, err, "path.Circle")
}

func TestBadStylesAreErrors(t *testing.T) {
	for want, style := range map[string]text.Style{
		"size -1": {Size: -1}, "size NaN": {Size: math.NaN()}, "size 1e+300": {Size: 1e300}, "weight 1001": {Weight: 1001},
		"stretch": {Stretch: -1}, "angle": {Angle: math.Inf(1)}, "width": {Width: -1}, "line height": {LineHeight: -1},
		"letter spacing": {LetterSpacing: math.NaN()}, "anchor 9": {Anchor: 9}, "vertical anchor": {VerticalAnchor: 9},
		"alignment": {Align: 9}, "direction": {Direction: 9}, "fallback": {Fallback: []*text.Font{nil}},
		`"ligature"`: {Features: "ligature"}, `"salt=x"`: {Features: "salt=x"}, "NRGBA": {Paint: color.RGBA{R: 9}},
	} {
		s := scene.New(10, 10)
		text.Draw(s, "a", 0, 0, style)
		wantError(t, s.Err(), "text.Draw", want)
	}
	s := scene.New(10, 10)
	text.Draw(s, "a", math.NaN(), 0, text.Style{})
	wantError(t, s.Err(), "not finite")
	_, err := text.NewSpanLayout([]text.Span{{}, {Position: 9}}, text.Style{})
	wantError(t, err, "span 1", "position")
}

// The goroutines start on cold caches, and must draw what a warm font does.
func TestFontsAreSafeToShare(t *testing.T) {
	draw := func(style text.Style, i int) []byte {
		style.Weight = 300 + 100*(i%4)
		l := lay(sample("latin")[:20]+" مرحبا नमस्ते 日本 😀", style)
		s := scene.New(l.Advance(), l.InkBounds().Dy()+4)
		l.Draw(s, 0.3, 16)
		text.Draw(s, "aw9", 0, 16, text.Style{Collection: style.Collection, Family: "Paints"})
		return render(t, s).Pix
	}
	fresh := func() text.Style {
		return text.Style{Font: testFont("variable.ttf"), Collection: text.NewCollection(text.CollectionOptions{Paths: []string{fontFolder}})}
	}
	shared, results := fresh(), make([][]byte, 100)
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() { results[i] = draw(shared, i) })
	}
	group.Wait()
	alone := fresh()
	for i, got := range results {
		if !bytes.Equal(got, draw(alone, i)) {
			t.Fatalf("goroutine %d drew other pixels", i)
		}
	}
}

func BenchmarkLabel(b *testing.B) {
	for b.Loop() {
		text.Draw(scene.New(100, 20), "Voltage (mV)", 50, 10, text.Style{Anchor: text.Center})
	}
}

func BenchmarkWrap(b *testing.B) {
	for _, words := range []int{1000, 10000} {
		b.Run(fmt.Sprint(words), func(b *testing.B) {
			s := strings.Repeat("paragraph ", words)
			for b.Loop() {
				lay(s, text.Style{Width: 400})
			}
		})
	}
}

func TestUnderlineBreaksWhereItsPathDoes(t *testing.T) {
	style, p := monospace(), path.Polyline(path.Pt(0, 0), path.Pt(24, 0))
	style.Underline = true
	p.Append(path.Polyline(path.Pt(0, 50), path.Pt(24, 50)))
	l, err := lay("abcdefgh", style).Along(p, 0)
	if err != nil {
		t.Fatal(err)
	}
	straight := lay("abcdefgh", style).Path()
	near(t, "the length of all outlines", l.Path().Length(), straight.Length(), 2)
}
