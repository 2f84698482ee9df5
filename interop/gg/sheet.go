package gg

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"slices"

	"github.com/casteljau/casteljau/interop/internal/paint"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

const (
	// batch is how many marks wait to be rasterized together.
	batch = 4096
	// maxHistory bounds the memory of the marks. A program for gg may draw on one
	// picture for hours, so beyond this they give way to their pixels.
	maxHistory = 256 << 20
	// markBytes is about what a mark takes besides its points.
	markBytes = 256
)

// A sheet is a picture kept in two forms: as pixels, which is all that gg has,
// and as the marks that made them, for vector formats.
type sheet struct {
	pixels *image.RGBA
	shared bool // the program can see the pixels, so no mark may wait
	edited bool // the pixels may hold more than the marks give
	exact  bool // anti-aliasing, for which marks wait however many they are

	base     *image.RGBA // what lies under the marks, or nil for nothing
	marks    []mark
	drawn    int    // how many marks are in the pixels
	passes   []pass // all but the last marks, unless those are exact
	bytes    int64  // that the marks take, but for images
	images   paint.Images
	bitmaps  []string // warnings of what could not stay vectors
	firstErr error
}

// A mark is a drawing call, with all its arguments copied.
type mark struct {
	call string
	clip *clip
	draw func(*scene.Scene)
}

func (h *sheet) fail(call string, err error) {
	h.firstErr = cmp.Or(h.firstErr, fmt.Errorf("gg.%s was left out: %w", call, err))
}

func (h *sheet) warnOfBitmap(message string) {
	if !slices.Contains(h.bitmaps, message) {
		h.bitmaps = append(h.bitmaps, message)
	}
}

func (h *sheet) page() *path.Path {
	r := h.pixels.Rect
	return path.Rectangle(float64(r.Min.X), float64(r.Min.Y), float64(r.Dx()), float64(r.Dy()))
}

func (h *sheet) add(m mark, bytes int) {
	h.marks = append(h.marks, m)
	h.bytes += int64(markBytes + bytes)
	switch {
	case h.bytes+h.images.Bytes > maxHistory:
		h.flush()
		h.startFromPixels()
		h.warnOfBitmap(fmt.Sprintf("the drawing passed %d MiB, so its earlier part is a bitmap", maxHistory>>20))
	case h.shared || !h.exact && len(h.marks)-h.drawn >= batch:
		h.flush()
	}
}

// erase makes the picture transparent, and forgets how it was drawn.
func (h *sheet) erase() {
	for y := range h.pixels.Rect.Dy() {
		clear(row(h.pixels, y))
	}
	h.forget()
}

func (h *sheet) forget() {
	*h = sheet{pixels: h.pixels, shared: h.shared, exact: h.exact, firstErr: h.firstErr}
}

// startFromPixels takes the pixels as they are for what lies under later marks.
func (h *sheet) startFromPixels() {
	h.forget()
	for y := range h.pixels.Rect.Dy() {
		if slices.ContainsFunc(row(h.pixels, y), func(v uint8) bool { return v != 0 }) {
			h.base = copyPixels(h.pixels)
			return
		}
	}
}

// flush brings the pixels up to date.
func (h *sheet) flush() {
	if h.drawn == len(h.marks) || h.pixels.Rect.Empty() {
		return
	}
	s := h.record(nil, h.marks[h.drawn:], clipEach)
	if s.Err() != nil {
		h.dropFaultyMarks()
		s = h.record(nil, h.marks[h.drawn:], clipEach)
	}
	if err := rasterize(atOrigin(h.pixels), s, h.exact); err != nil {
		h.firstErr = cmp.Or(h.firstErr, fmt.Errorf("gg: the picture is incomplete: %w", err))
	}
	if h.drawn = len(h.marks); h.exact {
		h.endPass()
	}
}

// redraw returns the pixels that the marks give.
func (h *sheet) redraw() (*image.RGBA, error) {
	pixels, under, start := image.NewRGBA(atOrigin(h.pixels).Rect), h.base, 0
	for _, p := range append(slices.Clip(h.passes), pass{end: len(h.marks)}) {
		if err := rasterize(pixels, h.record(under, h.marks[start:p.end], clipEach), p.exact); err != nil {
			return nil, err
		}
		under, start = nil, p.end
	}
	return pixels, nil
}

// dropFaultyMarks keeps one bad call from costing the whole picture.
func (h *sheet) dropFaultyMarks() {
	kept := slices.DeleteFunc(h.marks[h.drawn:], func(m mark) bool {
		err := h.record(nil, []mark{m}, clipEach).Err()
		if err != nil {
			h.fail(m.call, err)
		}
		return err != nil
	})
	h.marks = h.marks[:h.drawn+len(kept)]
}

// A clipping says how marks with the same clip are recorded. The two ways differ
// only in the anti-aliasing of the clip's edge.
type clipping bool

const (
	clipEach     clipping = false // as in gg, so that pixels do not depend on the batches
	clipTogether clipping = true  // for compact vector files
)

// record returns a scene of the marks, over an image unless that is nil.
func (h *sheet) record(under *image.RGBA, marks []mark, how clipping) *scene.Scene {
	r := h.pixels.Rect
	s := scene.New(float64(r.Dx()), float64(r.Dy()))
	if under != nil {
		drawPixels(s, under, image.Point{})
	}
	s.Transform(moveTo(r.Min.Mul(-1)), func() {
		for len(marks) > 0 {
			n, clip := 1, marks[0].clip
			for how == clipTogether && n < len(marks) && marks[n].clip == clip && !clip.hasBitmap() { // a mask acts on each mark alone
				n++
			}
			clip.apply(s, func() {
				for _, m := range marks[:n] {
					m.draw(s)
				}
			})
			marks = marks[n:]
		}
	})
	return s
}

// scene returns the whole picture.
func (h *sheet) scene() *scene.Scene {
	h.flush()
	s := h.record(h.base, h.marks, clipTogether)
	if (h.shared || h.edited) && !h.pixels.Rect.Empty() {
		s = h.withEdits(s)
	}
	for _, message := range h.bitmaps {
		s.Warn(scene.Warning{Kind: scene.Rasterized, Message: message})
	}
	if h.firstErr != nil {
		s.Warn(scene.Warning{Kind: scene.Invalid, Message: h.firstErr.Error()})
	}
	return s
}

// rasterize draws the part of s that dst covers.
func rasterize(dst *image.RGBA, s *scene.Scene, exact bool) error {
	return raster.Draw(context.Background(), dst, s, raster.Options{ExactAntialias: exact})
}
