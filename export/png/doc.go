// Package png writes scenes and images as PNG files.
//
// The encoder is tuned for drawings. It picks the smallest colour type that
// loses nothing, and compresses strips of rows in parallel. The bytes depend
// only on the picture and the options: not on the number of threads, the
// processor or the version of Go.
//
// To read a PNG file, use image/png.
package png
