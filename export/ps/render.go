package ps

import (
	"image"
	"image/draw"
	"iter"
	"math"
	"slices"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// A scatter or a large bitmap is drawn in strips, so that the renderer holds only a
// part of it at a time. Each strip draws again the marks across its borders.
const (
	marksPerStrip  = 20_000
	thinnestStrip  = 24 // units
	pixelsPerStrip = 1 << 22
)

// render draws b on a transparent backdrop, after warning of it.
func (d *document) render(s *surface, b *bitmap) {
	dpi := d.Resolution(b.box)
	var warned [reasons]bool
	for _, m := range b.marks {
		if !warned[m.obstacle] {
			d.Fail(d.Report.WarnOfBitmap(m.obstacle.String(), dpi))
		}
		warned[m.obstacle] = true
	}
	dpi = min(dpi, s.enoughDPI(b))
	render := func(marks []*mark, end int, box path.Rect) (p picture.Picture) {
		if d.Err == nil {
			p, d.Err = picture.Bitmap(d.Ctx, s.root.frame, regroup(s.root, marks, end), box, dpi, d.ExactAntialias)
		}
		return p
	}
	whole := render(nil, 0, b.box)
	if d.Err != nil {
		return
	}
	size := whole.Image.Pixels.Rect.Size()
	stencil := newStencil(size)
	scatter := slices.ContainsFunc(b.marks, (*mark).isScatter)
	strips := max(min(fp.Int(b.load()/marksPerStrip), fp.Int(b.box.Dy()/thinnestStrip)), size.X*size.Y/pixelsPerStrip) + 1
	for i := range strips {
		strip := stripOf(b.box, i, strips)
		marks := s.marksOf(b, strip.Outset(whole.Transform.MaxScale()))
		all := render(marks, b.end(), strip)
		// The marks that need a bitmap give the stencil. A scatter is not drawn twice: then it
		// is the others that are drawn, and the stencil is where the scatter changes them.
		shown := len(marks)
		marks = slices.DeleteFunc(marks, func(m *mark) bool { return (m.obstacle != 0) == scatter })
		own := all
		if scatter || len(marks) < shown {
			own = render(marks, 0, strip)
		}
		if d.Err != nil {
			return
		}
		if scatter {
			keepChanges(own.Image.Pixels, all.Image.Pixels)
		}
		stencil.set(own.Image.Pixels, paste(whole, all))
	}
	whole.Image.Opaque = whole.Image.Pixels.Opaque()
	b.picture, b.stencil = whole, d.stencilSource(stencil)
}

// marksOf returns the marks that b shows in a box, in order.
func (s *surface) marksOf(b *bitmap, box path.Rect) (marks []*mark) {
	s.overlapping(box, 0, b.end(), func(m *mark) bool {
		marks = append(marks, m)
		return true
	})
	sortMarks(marks)
	return marks
}

// enoughDPI returns the resolution that b needs. That is infinite unless all it shows is
// blurred images, and flat colour behind the whole of it.
func (s *surface) enoughDPI(b *bitmap) (dpi float64) {
	for _, m := range s.marksOf(b, b.box) {
		switch {
		case m.cover && m.flat() && b.box.In(m.box):
		case m.op.Kind == display.Picture && m.op.Image.Soft && m.scope.upright && b.box.In(m.scope.box):
			dpi = max(dpi, scene.Inch/geometry.MinScale(m.scope.frame.Map(m.op).Then(m.scope.toSurface)))
		default:
			return math.Inf(1)
		}
	}
	return max(math.Ceil(dpi), scene.Inch) // the edge of its stencil must not show
}

// load returns how many marks b has. Those of a list or a scatter count for less, as they are
// not copied for each strip, and each strip has to look at all of them.
func (b *bitmap) load() (marks float64) {
	for _, m := range b.marks {
		if marks++; m.op.Kind == display.Place {
			marks += float64(float64(m.op.List.Count) / 16)
		}
	}
	return marks
}

// stripOf returns the i-th of n equal strips of a box, from the top.
func stripOf(box path.Rect, i, n int) path.Rect {
	top, bottom := box.Min.Y, box.Max.Y
	box.Min.Y, box.Max.Y = fp.Lerp(top, bottom, float64(i)/float64(n)), fp.Lerp(top, bottom, float64(i+1)/float64(n))
	return box
}

// paste copies a strip to its place in a picture on the same grid, and returns its first row there.
func paste(whole, strip picture.Picture) (top int) {
	toPixels, _ := whole.Transform.Invert()
	top = fp.Int(math.Round(strip.Transform.Then(toPixels).Apply(path.Point{}).Y))
	// As RGBA, the bytes are copied as they are.
	dst, src := (*image.RGBA)(whole.Image.Pixels), (*image.RGBA)(strip.Image.Pixels)
	draw.Draw(dst, src.Rect.Add(image.Pt(0, top)), src, image.Point{}, draw.Src)
	return top
}

// regroup returns the operations of some marks of root, which are in order,
// inside copies of the scopes that they were in. A shared list that is finished
// by the index end is taken whole, to save copying each of many markers.
func regroup(root *scope, marks []*mark, end int) []display.Op {
	count := 0
	for range children(root, marks) {
		count++
	}
	ops := make([]display.Op, 0, count)
	for inner, marks := range children(root, marks) {
		if inner == root {
			ops = append(ops, *marks[0].op)
			continue
		}
		op := *inner.op
		if op.Kind != display.Place {
			group := *op.Group
			group.Ops, group.Names, op.Group = regroup(inner, marks, end), nil, &group
		} else if !inner.shared || inner.end > end {
			op.List = &display.List{Ops: regroup(inner, marks, end), Summary: op.List.Summary}
		}
		ops = append(ops, op)
	}
	return ops
}

// children yields each scope directly inside root with those of marks that it
// holds, and root itself with each mark that is its own.
func children(root *scope, marks []*mark) iter.Seq2[*scope, []*mark] {
	return func(yield func(*scope, []*mark) bool) {
		for rest := marks; len(rest) > 0; {
			inner, count := rest[0].scope, 1
			for inner != root && inner.parent != root {
				inner = inner.parent
			}
			for inner != root && count < len(rest) && inner.holds(rest[count]) {
				count++
			}
			if !yield(inner, rest[:count]) {
				return
			}
			rest = rest[count:]
		}
	}
}
