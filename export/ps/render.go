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
)

// A scatter is drawn in strips, so that the renderer holds the edges of only a
// part of it at a time. Each strip draws again the marks across its borders.
const (
	marksPerStrip = 20_000
	thinnestStrip = 24 // units
)

// render draws b on a transparent backdrop, after warning of it.
func (d *document) render(s *surface, b *bitmap) {
	var warned [reasons]bool
	for _, m := range b.marks {
		if !warned[m.obstacle] {
			d.Fail(d.Report.WarnOfBitmap(m.obstacle.String(), d.DPI))
		}
		warned[m.obstacle] = true
	}
	// all has the colours. own has only the marks that need a bitmap, and becomes the stencil.
	all, own := d.draw(s.root.frame, nil, b.box), d.draw(s.root.frame, nil, b.box)
	// A scatter is not drawn twice: own then starts as all the rest, and shows what the scatter changes.
	scatter := slices.ContainsFunc(b.marks, (*mark).isScatter)
	strips := min(fp.Int(b.load()/marksPerStrip), fp.Int(b.box.Dy()/thinnestStrip)) + 1
	for i := 0; i < strips && d.Err == nil; i++ {
		strip := stripOf(b.box, i, strips)
		var marks []*mark
		s.overlapping(strip.Outset(all.Transform.MaxScale()), 0, b.end(), func(m *mark) bool {
			marks = append(marks, m)
			return true
		})
		sortMarks(marks)
		d.paste(all, d.draw(s.root.frame, regroup(s.root, marks, b.end()), strip))
		marks = slices.DeleteFunc(marks, func(m *mark) bool { return (m.obstacle != 0) == scatter })
		d.paste(own, d.draw(s.root.frame, regroup(s.root, marks, 0), strip))
	}
	if d.Err == nil {
		if scatter {
			keepChanges(own.Image.Pixels, all.Image.Pixels)
		}
		all.Image.Opaque = all.Image.Pixels.Opaque()
		b.picture, b.stencil = all, d.stencil(own.Image.Pixels)
	}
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

// draw returns the pixels of ops in a box of output space, unless the document has failed.
func (d *document) draw(f geometry.Frame, ops []display.Op, box path.Rect) (p picture.Picture) {
	if d.Err == nil {
		p, d.Err = picture.Bitmap(d.Ctx, f, ops, box, d.DPI, d.ExactAntialias)
	}
	return p
}

// paste copies a strip to its place in a picture on the same grid.
func (d *document) paste(whole, strip picture.Picture) {
	if d.Err != nil {
		return
	}
	toPixels, _ := whole.Transform.Invert()
	top := fp.Int(math.Round(strip.Transform.Then(toPixels).Apply(path.Point{}).Y))
	// As RGBA, the bytes are copied as they are.
	dst, src := (*image.RGBA)(whole.Image.Pixels), (*image.RGBA)(strip.Image.Pixels)
	draw.Draw(dst, src.Rect.Add(image.Pt(0, top)), src, image.Point{}, draw.Src)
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
