package export

// Readers disagree on some valid drawings, so the vector formats write those in another way.
// These are the cases, each with what is written.
//
//   - Geometry more than twice the page's size away from it: the part near the page; dashes keep
//     their phase.
//   - A cusp, or a turn tighter than the pen: the curve in pieces if joins are round and the pen
//     is at most 3 pixels wide, or else the stroke's outline.
//   - A subpath or dash of no length: a very short line, or the stroke's outline.
//   - A pen wider than the page, or squashed more than 64 to 1: the stroke's outline.
//   - In PDF, a stroke painted with a pattern: the stroke's outline.
//   - In PDF, a stroke painted with a gradient, if its pen is squashed or has miter joins or
//     square caps: the stroke's outline.
//   - In PDF, a pen wider than a closed subpath, or one over 3 pixels wide at a corner with a
//     very short side: the stroke's outline, since PDFium would leave a hole.
//   - In PDF, a curve in a layer or with a gradient, whose pen is over 3 pixels wide and reaches
//     beyond its control points: the stroke's outline, since PDFium would cut off the bulge.
//   - In PDF, clips nested more than 12 deep: clips that share a saved graphics state, since PDF
//     allows only 28 of those.
//   - In PDF, a placed scene that has a pattern, or a pattern within another's tile: a copy for
//     each use or repeat, up to 2,048 operations in a document.
//   - In PDF, transparent pixels of an image: the colour of their neighbours, so that no black
//     shows when a reader resamples.
//   - A dash around the corner where a subpath closes: the dashes as separate subpaths.
//   - An image, other than a JPEG, shown at twice its size or more: the image enlarged by a whole
//     factor on each side. SVG does this for a Nearest image, up to 4 megapixels, and PDF for a
//     Smooth one, up to 512 by 512 pixels.
