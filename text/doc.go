// Package text loads fonts, shapes and lays out text, and draws it on a scene or
// returns it as a path.
//
// [Draw] needs no set-up: the Go fonts are built in, and give the same result on
// every machine. A [Style] picks the font, the anchor and the wrapping, and a
// [Span] changes the style for part of a text. [NewLayout] does the same work
// without drawing, to measure text, take its outline, place a caret in it or bend
// it along a path. A style can also fit text to a box, by shrinking it or cutting it
// short; [Layout.Rest] sets what was cut in another box.
//
// Other fonts come from [LoadFont] or, by family and style, from a [Collection],
// which can include those of the system.
//
// Text is shaped with its font's kerning and ligatures, in any script, and
// ordered by the Unicode bidirectional algorithm. Each cluster of characters
// takes the first font that has it. One that no font has is drawn as .notdef,
// and the scene gets a warning. Layout is never hinted, so text scales exactly;
// package raster can fit glyphs to its pixels as it draws them.
package text
