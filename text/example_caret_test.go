package text_test

import (
	"fmt"
	"log"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/text"
)

func ExampleLayout_CaretAt() {
	const s = "naïve\ncode"
	layout, err := text.NewLayout(s, text.Style{Family: "Go Mono", Size: 20})
	if err != nil {
		log.Fatal(err)
	}
	caret := layout.CaretAt(path.Pt(34, -5))
	start, end, _ := layout.CharacterAt(path.Pt(34, -5))
	fmt.Printf("%s|%s at x = %.0f, on %s\n", s[:caret.Offset], s[caret.Offset:6], caret.Top.X, s[start:end])
	fmt.Println(len(layout.Selection(caret.Offset, len(s))), "boxes to the end")
	// Output:
	// naï|ve at x = 36, on ï
	// 2 boxes to the end
}

func ExampleWritingMode() {
	layout, err := text.NewLayout("Go", text.Style{WritingMode: text.VerticalUpright})
	if err != nil {
		log.Fatal(err)
	}
	width, height := layout.Size()
	fmt.Printf("%.0f wide and %.0f high\n", width, height)
	// Output: 18 wide and 37 high
}
