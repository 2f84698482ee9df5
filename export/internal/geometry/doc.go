// Package geometry puts paths, pens and glyphs into a form that all readers of SVG,
// PostScript and PDF draw alike.
//
// Those readers work in single precision or fixed point, and differ on awkward
// strokes. So a back end does not copy a display list's coordinates and transforms.
// It asks a [Frame] for each operation in output space, where a unit is never larger
// than a unit of the page and nothing lies far from it. A fill, clip or stroke comes
// back as a [Shape].
package geometry
