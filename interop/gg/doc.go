// Package gg has the API of github.com/fogleman/gg v1.3.0, and draws with
// casteljau. Change the import line, and a program keeps working and can also
// write SVG, PDF and EPS.
//
// The additions are [Context.SaveSVG], [Context.SavePDF], [Context.SaveEPS],
// [Context.Scene], [Context.Err], [Context.SetExactAntialias],
// [Context.SetFallbackFonts], [Context.SetUnicodeWrap] and [ParseFontFace].
// A pixel is 1/96 inch in vector formats.
//
// Paths, clips, gradients, the default font and the fonts of [LoadFontFace] and
// [ParseFontFace] stay vectors. These become bitmaps: text in any other
// font.Face, a [Pattern] of your own, the mask of [Context.SetMask], and pixels
// that are set one by one. The file docs/migrating.md lists the differences
// from the original.
package gg
