package convert

import (
	"image/color"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A plot may have a million marks. This file keeps each from allocating more than the
// scene holds on to.

// An objectRoom is the memory of an object that the next can use again.
type objectRoom struct {
	style   style.Style
	ellipse path.Path
}

// spareObject returns an object of which only the room is set.
func (c *converter) spareObject() *object {
	n := len(c.spare) - 1
	if n < 0 {
		return &object{room: new(objectRoom)}
	}
	o := c.spare[n]
	c.spare = c.spare[:n]
	return o
}

// recycle takes back an object that has been drawn, if it is a mark: a shape or a use.
// Nothing may keep a pointer to such an object or to its style.
func (c *converter) recycle(o *object) {
	if o.outline != nil || o.node.Name == "use" {
		c.spare = append(c.spare, o)
	}
}

// ellipsePoints is what an ellipse counts for if the scene stores it by its centre and radii.
const ellipsePoints = 3

// ownShape is [attributes.shape], but builds a circle or an ellipse in the object's room.
func (o *object) ownShape() *path.Path {
	if name := o.node.Name; name != "circle" && name != "ellipse" {
		return o.shape()
	}
	e, ok := o.attributes.ellipse()
	if !ok || !o.c.Budget.Spend(budget.Points, ellipsePoints) {
		return nil
	}
	o.ellipse = e
	e.Trace(&o.room.ellipse)
	return &o.room.ellipse
}

// record fills p, or strokes it if there is a pen. Where p is the object's outline in a
// plain colour, the scene takes it as it is, without the copy that its methods make.
func (o *object) record(s *scene.Scene, p *path.Path, rule path.FillRule, paint scene.Paint, pen *outline.Pen) {
	const call = "svgread"
	solid, isSolid := paint.(color.NRGBA)
	if isSolid && p == o.outline && p.Err() == nil {
		op := display.Op{Kind: display.Fill, Path: p, Rule: rule, Paint: display.Paint{Color: solid}}
		r := (*display.Recorder)(s)
		if pen != nil {
			normal, err := stroke.NewStyle(*pen)
			if err != nil {
				r.Fail(call, err)
				return
			}
			op.Kind, op.Pen = display.Stroke, r.KeepPen(normal)
		}
		if p != &o.room.ellipse {
			r.Add(call, op)
			return
		}
		if r.AddEllipse(call, op, o.ellipse) {
			return
		}
	}
	if p == &o.room.ellipse && !o.c.Budget.Spend(budget.Points, int64(len(p.Points())-ellipsePoints)) {
		return
	}
	if pen != nil {
		s.Stroke(p, paint, *pen)
	} else {
		fillByRule(s, p, rule, paint)
	}
}

// A forecast judges from the first of many siblings how many operations they will all
// record, so that the scene's list is allocated once and not copied as it doubles.
type forecast struct{ drawn, recordedBefore int }

// after is called for each sibling that has been drawn, with the first that is yet to come.
func (f *forecast) after(cv canvas, next *dom.Node) {
	const sample = 512
	r := (*display.Recorder)(cv.scene)
	if f.drawn++; r == nil || f.drawn > sample {
		return
	}
	switch f.drawn {
	case 1:
		f.recordedBefore = r.Len()
	case sample:
		// Counting stops where the siblings no longer look alike, and may have another clip.
		left := 0
		for n := next; n != nil && n.Attr("clip-path") == next.Attr("clip-path"); n = n.Next {
			left++
		}
		each := min((r.Len()-f.recordedBefore+sample/2)/sample, 2)
		r.Reserve(each * left)
	}
}
