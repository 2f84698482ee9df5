// Package paint prepares gradients and patterns for the SVG, PostScript and PDF back
// ends: in output space, within the precision of readers, and cut into pieces that
// the formats can express. It also recolours the content of masks.
package paint
