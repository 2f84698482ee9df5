package ps

// How transparency becomes opaque paint
//
// PostScript can only paint over what is there. But the colour of a point depends
// only on which marks lie over it, its stack, and that colour can be worked out
// here. The areas that share a stack need not be: the interpreter's clip finds them.
//
// So a translucent mark is first painted as if nothing were beneath it. Then, clipped
// to it, each mark beneath is painted again, bottom first, in the colour of the two
// together, and so on down while those are translucent too. Later paints hide earlier
// ones, which leaves each point with the colour of its own stack.
//
// Take an opaque red A, then a blue B and a green C of alpha 1/2, all overlapping on
// white paper. A is painted as it is. The plans of the others are:
//
//	B:  paint B          B over paper          (.5  .5  1)
//	    clip to B
//	        paint A      B over A              (.5  0   .5)
//	C:  paint C          C over paper          (.5  1   .5)
//	    clip to C
//	        paint A      C over A              (.5  .5  0)
//	        paint B      C over B over paper   (.25 .75 .5)
//	        clip to B
//	            paint A  C over B over A       (.25 .5  .25)
//
// Each further translucent mark on the pile doubles the plan. Hence the budget, and
// bitmaps for what exceeds it.
//
// What is drawn (surface.go, mark.go):
//
//	surface   a page, shared list or tile, as a flat sequence of marks in painting order
//	mark      one operation that leaves ink; its index is its place in that order
//	region    where a mark has ink, whatever its colour; its box holds that
//	scope     a clip, layer or placed list around a run of marks, which keeps the nesting
//	parts     the marks inside a shared list, which follow the mark for the whole
//	flat      of one colour, translucent or not
//	varying   not flat: a gradient, pattern, image or shared list
//	scatter   a long run of translucent markers, as in a dense scatter plot, taken as one mark
//	cover     a mark that has ink all over its box, such as the panel of a chart
//
// How it is planned (plan.go, mix.go, budget.go, marktree.go):
//
//	stack     the marks over a point, down to the first that hides the rest
//	mix       a stack reduced to a function, from the colour of its one varying mark to
//	          the colour that shows; it recolours stops or pixels, and leaves vectors be
//	plan      the steps that paint one mark: paint a region, clip to one, end that clip
//	budget    the repaints that a page has left; a mark's share is its allowance
//	policy    how it is shared: greedily at first, and by area if that does not fit
//	markTree  the spatial index that finds the marks beneath a box
//	method    how a mark is painted: direct, planned, rasterized, or replaced by its whole or parts
//	obstacle  the reason that a mark cannot be repainted, which also stops the plans of
//	          those that it shows through
//
// How it is written (canvas.go, tracing.go, bitmap.go, render.go):
//
//	canvas    turns plans into PostScript, under a last mix that puts the paper beneath
//	tracing   the PostScript that builds a region; a procedure if it is repainted
//	bitmap    the renderer's pixels for neighbouring marks that have no plan
//	stencil   a bit for each pixel, which keeps a bitmap off the vectors around those marks
