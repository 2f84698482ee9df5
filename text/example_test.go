package text_test

import (
	"fmt"
	"image/color"
	"log"
	"math"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func Example() {
	s := scene.New(300, 200)
	text.Draw(s, "Hello", 40, 30, text.Style{})
	text.Draw(s, "Voltage (mV)", 20, 100, text.Style{Size: 12, Anchor: text.Center, Angle: -math.Pi / 2})
	text.Draw(s, "語", 40, 60, text.Style{})
	fmt.Println(s.Err(), s.Warnings())
	// Output: <nil> [no font has a glyph for U+8A9E '語']
}

func ExampleDrawSpans() {
	s := scene.New(200, 50)
	text.DrawSpans(s, []text.Span{
		{Text: "Area", Weight: text.Bold}, {Text: " in m"}, {Text: "2", Position: text.Superscript},
	}, 10, 30, text.Style{Size: 20})
	fmt.Println(s.Err())
	// Output: <nil>
}

func ExampleNewLayout() {
	l, err := text.NewLayout("Sphinx of black quartz, judge my vow", text.Style{Size: 10, Width: 90, LineHeight: 1.2})
	if err != nil {
		log.Fatal(err)
	}
	width, height := l.Size()
	fmt.Printf("%q\n%.0f by %.0f\n", l.Lines(), width, height)
	// Output:
	// ["Sphinx of black" "quartz, judge my" "vow"]
	// 90 by 36
}

func ExampleLayout_Path() {
	l, err := text.NewLayout("Outline", text.Style{Size: 60, Weight: text.Bold, VerticalAnchor: text.Top})
	if err != nil {
		log.Fatal(err)
	}
	s := scene.New(l.Size())
	s.Stroke(l.Path(), color.Black, outline.Pen{Width: 1.5})
	fmt.Println(s.Err(), l.Path().Bounds() == l.InkBounds())
	// Output: <nil> true
}

func ExampleLayout_Along() {
	circle := path.Circle(100, 100, 70)
	l, err := text.NewLayout("over the top", text.Style{Anchor: text.Center})
	if err == nil {
		l, err = l.Along(circle, 0.75*circle.Length())
	}
	if err != nil {
		log.Fatal(err)
	}
	s := scene.New(200, 200)
	l.Draw(s, 0, 0)
	fmt.Println(l.InkBounds().Contains(path.Pt(100, 30)))
	// Output: true
}

func ExampleCollection() {
	fonts := text.NewCollection(text.CollectionOptions{Paths: []string{"testdata/fonts"}})
	l, err := text.NewLayout("a語", text.Style{Collection: fonts, Family: "Helvetica Neue, Inter", Weight: 650})
	if err != nil {
		log.Fatal(err)
	}
	for g := range l.Glyphs() {
		fmt.Println(g.Text, g.Font.Name())
	}
	// Output:
	// a Inter_650wght
	// 語 NotoSansCJKjp-Regular
}

func ExampleFont_Vary() {
	inter, err := text.LoadFont("testdata/fonts/variable.ttf")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(inter.Axes())
	leaning, err := inter.Vary(map[string]float64{"slnt": -5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(leaning.Name())
	// Output:
	// [{wght Weight 100 400 900} {slnt Slant -10 0 0}]
	// Inter_-5slnt
}

// A glyph keeps its font's control points, which are quadratic in TrueType.
func ExampleFont_GlyphPath() {
	var font *text.Font // Go Regular; LoadFont reads any other
	id, _ := font.Glyph('o')
	glyph, err := font.GlyphPath(id, 100)
	if err != nil {
		log.Fatal(err)
	}
	count := map[path.Verb]int{}
	for segment := range glyph.Segments() {
		count[segment.Verb]++
	}
	fmt.Println(count[path.Move], "contours of", count[path.Quad], "quadratics")
	// Output: 2 contours of 12 quadratics
}
