// Package job holds the state of one export to SVG, PostScript or PDF: its options,
// its first error and its warnings, and the fallback to a bitmap that causes most of those.
package job
