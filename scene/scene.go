// Package scene records a drawing, which packages raster and export then turn
// into pixels or a file.
//
// One unit is a CSS pixel, 1/96 inch, and y points down. Drawing is stateless:
// the path, paint and pen are arguments, and a transform, clip, layer or mask
// lasts for the function that is given to it.
//
// Drawing calls return nothing. A scene keeps its first error, which names the
// call, and rendering or exporting returns it.
package scene

import (
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

// Lengths in the units of a scene: 80*scene.Millimeter is 80 mm in every format.
const (
	Inch       = 96.0
	Point      = Inch / 72
	Millimeter = Inch / 25.4
)

// A Scene is a page and what has been drawn on it. It copies what it is given,
// so a path, gradient or placed scene can be changed afterwards. Once drawing
// has finished, it is safe to share between goroutines.
type Scene struct{ recording display.Recorder }

// New returns an empty, transparent page. A scene that is only placed in others
// or used as a mask may have the size 0 by 0.
func New(width, height float64) *Scene {
	s := blank(width, height)
	if !fp.AllFinite(width, height) || width < 0 || height < 0 {
		s.ok("scene.New", fmt.Errorf("the size %g by %g must be finite and not negative", width, height))
	}
	return s
}

// blank is New without the check, for a caller that reports a bad size in its own words.
func blank(width, height float64) *Scene {
	s := new(Scene)
	s.recording.SetSize(width, height)
	return s
}

// holding returns a scene that has recorded list.
func holding(list *display.List) *Scene {
	s := new(Scene)
	s.recording.Restore(list)
	return s
}

func (s *Scene) recorder() *display.Recorder {
	if s == nil {
		return (*display.Recorder)(nil).OrFailed()
	}
	return &s.recording
}

// Size returns the size of the page.
func (s *Scene) Size() (width, height float64) { return s.recorder().Size() }

// Err returns the first error that a drawing call met.
func (s *Scene) Err() error { return s.recorder().Err() }

// Fail gives s an error that names a call, unless s has one or err is nil. It lets a
// function of your own that draws report as the built-in ones do.
func (s *Scene) Fail(call string, err error) { s.ok(call, err) }

// Fill paints the inside of p by the non-zero rule. Open subpaths are closed.
func (s *Scene) Fill(p *path.Path, paint Paint) {
	s.draw("scene.Fill", display.Op{Kind: display.Fill, Path: p}, paint)
}

// FillEvenOdd is Fill by the even-odd rule.
func (s *Scene) FillEvenOdd(p *path.Path, paint Paint) {
	s.draw("scene.FillEvenOdd", display.Op{Kind: display.Fill, Path: p, Rule: path.EvenOdd}, paint)
}

// Stroke paints a line along p. A transform applies to the pen too.
func (s *Scene) Stroke(p *path.Path, paint Paint, pen outline.Pen) {
	style, err := stroke.NewStyle(pen)
	if s.ok("scene.Stroke", err) {
		s.draw("scene.Stroke", display.Op{Kind: display.Stroke, Path: p, Pen: &style}, paint)
	}
}

func (s *Scene) draw(call string, op display.Op, paint Paint) {
	if !s.ok(call, op.Path.Err()) {
		return
	}
	var ok bool
	if op.Paint, ok = s.paint(call, paint); ok {
		op.Path = op.Path.Clone()
		s.recorder().Add(call, op)
	}
}

// paint resolves a paint, and takes on its error or the warnings of its tile.
func (s *Scene) paint(call string, paint Paint) (display.Paint, bool) {
	resolved, err := resolve(paint)
	if resolved.Pattern != nil {
		s.recorder().Warn(resolved.Pattern.Tile.Warnings...)
	}
	return resolved, s.ok(call, err)
}

// Place draws what other holds now, mapped by m. It is stored once however often
// it is placed, in memory and in vector files. The page of other does not clip
// it, so a marker can be drawn around its origin.
func (s *Scene) Place(other *Scene, m path.Affine) {
	const call = "scene.Place"
	list, err := other.recorder().List()
	if !s.ok(call, err) {
		return
	}
	r := s.recorder()
	r.Warn(list.Warnings...)
	r.Transformed(call, m, func() {
		r.Add(call, display.Op{Kind: display.Place, List: list})
		for i := 0; i < len(list.Links) && r.Err() == nil; i++ {
			r.Link(call, list.Links[i])
		}
	})
}

// Link makes an area lead to a URL in the vector formats. It draws nothing. Under a
// rotation, the area grows to its upright bounds, and a clip cuts it to the clip's.
//
// In a PDF or PostScript document, "#page=3" leads to the third page, and "#legend" to the
// part that has that [Scene.Name]: on the same page, or else on the first that has one.
func (s *Scene) Link(area path.Rect, url string) {
	s.recorder().Link("scene.Link", display.Link{Area: area, URL: url})
}

// Bookmark adds an entry to the outline that a viewer shows beside a PDF or PostScript
// document. It leads to a point of this page, and draws nothing. Levels count from 1, as those
// of headings do: an entry lies under the last one with a lower level, on this page or before.
func (s *Scene) Bookmark(at path.Point, title string, level int) {
	const call = "scene.Bookmark"
	switch {
	case title == "":
		s.Fail(call, errors.New("the title is empty"))
	case level < 1:
		s.Fail(call, fmt.Errorf("the level is %d; levels count from 1", level))
	default:
		s.recorder().Link(call, display.Link{Area: path.Rect{Min: at}, Title: title, Level: level})
	}
}

// ok records err, if there is one, and reports whether there was none.
func (s *Scene) ok(call string, err error) bool {
	if err != nil {
		s.recorder().Fail(call, err)
	}
	return err == nil
}
