// Package field makes the distance fields of paths, from which a GPU draws a shape at
// any size. Package text/atlas packs those of glyphs.
//
// A texel holds the signed distance from its centre to the edge of the filled shape: 127.5
// on the edge, and more inside. Overlaps are no edges, and either winding will do. [SDF]
// has one channel, and rounds corners when it is enlarged. [MSDF] has three, whose median
// keeps them sharp. The bytes are the same on every machine.
//
// The multi-channel field is that of Viktor Chlumský's thesis, "Shape Decomposition for
// Multi-channel Distance Fields" (Czech Technical University, 2015). The stages are:
//
//  1. Remove overlaps, so that every curve has the inside on its right, and flatten the
//     curves to chords. A run of chords between two corners is an edge (shape.go).
//  2. Have each chord offer itself to the texels around it, which keep the nearest. The sign
//     comes from scanlines (nearest.go). That is all for a single channel.
//  3. Give each edge a colour, which is two of the channels, so that the edges at a corner
//     share only one. A channel holds the distance to its nearest edge, extended in a straight
//     line past its corners. Those lines survive interpolation, and the median of the three
//     channels is where they meet (channels.go).
//  4. Sample the field as a shader would, compare that with the shape, and change the texels
//     where features are so close that the channels mislead (correct.go).
package field
