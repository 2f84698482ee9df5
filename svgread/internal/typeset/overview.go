package typeset

// How a text element becomes placed clusters
//
// The caller opens a Span for each element and adds its text (typeset.go). White space
// collapses as it comes, which leaves a flat list of characters, each with its span.
// Package shaping turns a stretch of those into clusters (shape.go): glyphs that move as
// one, such as a ligature or a letter with its accents. What stretch depends on the text:
//
//	chunk      in plain SVG text, the characters from one absolute x or y to the next. Each
//	           is shaped and anchored alone, then fitted to textLength, moved by dx, dy and
//	           rotate, and bent along a textPath (layout.go)
//	paragraph  in text that wraps, the characters between two forced breaks. A Flow holds
//	           them shaped, and sets them in lines of any width (flow.go, breaks.go).
//	           SVG stacks those lines here (area.go); package html stacks its own
//
// Layout works in line coordinates: x along the line and y down across it, whatever the
// writing mode. Breaking, justifying and bending are package shaping's, as for package text.
