// Package syntax spells the numbers, paths and strings that SVG, PostScript and PDF
// have in common, and buffers the file that they go into.
package syntax
