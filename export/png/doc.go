// Package png writes scenes and images as PNG files.
//
// The encoder is tuned for drawings. It picks the smallest colour type that
// loses nothing, and compresses strips of rows in parallel. The bytes depend
// only on the picture and the options: not on the number of threads, the
// processor or the version of Go.
//
// Strips of about 250,000 pixels are compressed independently, each by whichever of these
// does best on a sample of its rows:
//
//   - No filter, and repeats of whole pixels: the one to the left, the one above, or the last
//     of the same colour. That suits flat artwork.
//   - No filter, and runs of one byte, for grey text.
//   - The Paeth filter, and runs of one byte, for photographs and piles of translucent shapes.
//   - Either, and any earlier run of bytes. That is tried only on gradients.
//
// To read a PNG file, use image/png.
package png
