// Package convert draws an SVG document on a scene.
package convert

// How an element becomes operations
//
// There is no render tree. The walk over the elements makes an object of each, draws it,
// and lets it go. Take
//
//	<circle r="5" transform="scale(2)" clip-path="url(#c)" opacity=".5" fill="url(#g)" stroke="red"/>
//
//	prepare      computes its style, outline and transform               object.go
//	newObject    counts it, and finds the region of #c                   object.go, clip.go
//	draw         opens scopes, outermost first: transform, clip,         element.go
//	             opacity and blend mode, mask, filter
//	drawContent  picks by the kind of element; a container calls         element.go
//	             newObject and draw for each child
//	drawShape    fills, strokes and adds markers, in paint order         shape.go, paint.go
//
// The gradient #g is in fractions of the circle's bounding box, so it calls box. That is
// a second and much smaller walk (measure.go), which prepares objects too but draws
// nothing. It runs only on demand, and once for an object.
//
// The words:
//
//	object    an element with its computed style, outline and transform
//	canvas    the scene that is being drawn on, with the viewport and the map to the page
//	port      a viewport's rectangle, seen from outside
//	user      the use element that an object is the target of
//	context   the element whose paints context-fill and context-stroke are
//	pass      one drawing of the document; cropping takes a second, as does the first
//	          blend mode, which makes it matter which groups are isolated
//
// This package only draws and measures. What it draws is read by its neighbours, none of
// which calls back except where it needs a bounding box or a drawing:
//
//	document   parsed files, styles, attribute values, references and warnings
//	resource   files and data URLs
//	geometry   outlines, pens and the vertices for markers
//	gradient   gradients as paints
//	primitive  filters as graphs
//	clippath   unions and intersections of clips
//	fontface   the choice of fonts
//	svgtext    text elements as clusters and glyph runs
//	instance   content that is drawn once and placed many times
//
// Nothing here returns an error. Each step spends from a budget, which keeps the first
// error and refuses all that follows, so that every loop ends. A document that would
// expand beyond it is refused before it is drawn (expand.go). The work of rendering the
// scene is no concern of this package. Plots with a million marks owe their speed to pool.go.
