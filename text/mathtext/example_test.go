package mathtext_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

func ExampleDraw() {
	s := scene.New(240, 60)
	mathtext.Draw(s, `Energy $E = \frac{1}{2} m v^2$`, 120, 36, text.Style{Size: 20, Anchor: text.Center})
	fmt.Println(s.Err(), s.Warnings())
	// Output: <nil> []
}

func ExampleNewLayout() {
	l, err := mathtext.NewLayout(`$x + y$`, text.Style{Size: 10})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f wide\n", l.Advance())
	// Output: 23.1 wide
}

func ExampleFont() {
	l, err := text.NewLayout("x ∈ ℝ", text.Style{Fallback: []*text.Font{mathtext.Font()}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(l.Warnings())
	// Output: []
}

func ExampleTypesetter() {
	typesetter, err := mathtext.NewTypesetter(mathtext.Options{Macros: `\newcommand{\R}{\mathbb{R}}`})
	if err != nil {
		log.Fatal(err)
	}
	l, err := typesetter.NewFormula(`f \colon \R \to \R`, text.Style{})
	if err != nil {
		log.Fatal(err)
	}
	for g := range l.Glyphs() {
		fmt.Print(g.Text)
	}
	// Output: 𝑓∶ℝ→ℝ
}

func ExampleSyntaxError() {
	_, err := mathtext.NewLayout(`Angle $\thetta$`, text.Style{})
	if mistake, ok := errors.AsType[*mathtext.SyntaxError](err); ok {
		fmt.Println(mistake.Command, mistake.Offset)
		fmt.Println(mistake)
	}
	// Output:
	// \thetta 7
	// \thetta at character 8 is not a known command
}
