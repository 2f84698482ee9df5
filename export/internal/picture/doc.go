// Package picture prepares pixels for the SVG, PostScript and PDF back ends. It crops,
// enlarges and compresses images, and renders the bitmaps that stand in for vectors.
package picture
