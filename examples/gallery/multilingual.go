package main

import (
	"embed"
	"io/fs"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// fonts has only the characters of this file; text/testdata/make.py cuts them.
//
//go:embed fonts
var fonts embed.FS

// multilingual sets a paragraph whose scripts each fall back to their own font.
func multilingual() (*scene.Scene, error) {
	spans := []text.Span{
		{Text: "One paragraph, eight scripts.", Weight: text.Bold},
		{Text: " To greet the world, Greek says "}, {Text: "Γεια σου κόσμε", Paint: blue},
		{Text: " and Russian "}, {Text: "Привет, мир", Paint: violet},
		{Text: ". Arabic joins its letters in "}, {Text: "مرحبا بالعالم", Paint: teal},
		{Text: " and, like Hebrew in "}, {Text: "שָׁלוֹם עוֹלָם", Paint: rose},
		{Text: ", runs from right to left. Hindi fuses consonants and moves a vowel in "}, {Text: "नमस्ते दुनिया", Paint: blue},
		{Text: ", Thai stacks marks in "}, {Text: "สวัสดีชาวโลก", Paint: violet},
		{Text: ", and Japanese needs no spaces to wrap: "}, {Text: "こんにちは世界。日本語は文字の間で改行できます。", Paint: teal, Language: "ja"},
		{Text: "\nيبدأ هذا السطر من اليمين، وفيه العدد 2048 وكلمة Bézier.", Paint: rose},
	}
	paragraph, err := text.NewSpanLayout(spans, text.Style{
		Collection: text.NewCollection(text.CollectionOptions{FS: []fs.FS{fonts}}),
		Size:       22, Paint: ink, Width: 688, LineHeight: 1.7, Align: text.AlignJustify, VerticalAnchor: text.Top,
	})
	if err != nil {
		return nil, err
	}
	width, height := paragraph.Size()
	s := page(height + 72)
	s.Stroke(path.RoundedRectangle(32, 20, width+48, height+32, 8, 8), rule, pen(1))
	paragraph.Draw(s, 56, 36)
	return s, nil
}
