package job

import (
	"image"
	"math"
	"slices"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/export/internal/library"
	"github.com/casteljau/casteljau/export/internal/picture"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/display/simplify"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// RemoveFilters replaces each page of a started job by one that looks the same without
// filters, for a format that has none. What cannot be vectors becomes images.
func (j *Job) RemoveFilters(pages []*display.List) {
	u, changed := unfilterer{j, map[*display.List]*display.List{}, map[*display.List]*display.List{}}, false
	for i, page := range pages {
		if page.FilterDepth > 0 {
			pages[i], changed = u.list(geometry.PageFrame(page), page), true
		}
	}
	if changed {
		j.Library = library.New(pages...)
	}
}

type unfilterer struct {
	*Job
	shared, tiles map[*display.List]*display.List
}

func (u unfilterer) list(f geometry.Frame, l *display.List) *display.List {
	return l.With(u.appendOps(nil, f, l.Ops))
}

func (u unfilterer) appendOps(out []display.Op, f geometry.Frame, ops []display.Op) []display.Op {
	for _, op := range ops {
		switch {
		case !op.HasFilters():
			out = append(out, op)
		case !f.Shows(&op) || u.Stopped():
		case op.Kind != display.Filtered:
			out = display.AppendVisible(out, u.inside(f, op))
		default:
			if plain, ok := simplify.ForDocument(&op); ok {
				out = u.appendOps(out, f, plain)
			} else {
				out = append(out, u.FilterImage(f, op, "PDF and PostScript have no filters")...)
			}
		}
	}
	return out
}

// inside returns op without the filters in what it holds or uses.
func (u unfilterer) inside(f geometry.Frame, op display.Op) display.Op {
	switch {
	case op.Kind == display.Place:
		op.List = u.placed(f, &op, op.List)
	case op.Group != nil:
		group := op.Group.With(u.appendOps(nil, f.Within(&op), op.Group.Ops))
		if group.Mask != nil {
			group.Mask = u.placed(f, &op, group.Mask)
		}
		op.Group = group
	default:
		pattern := *op.Paint.Pattern
		pattern.Tile = u.tile(pattern.Tile, pattern.Transform.Then(f.Map(&op)).MaxScale())
		op.Paint.Pattern = &pattern
	}
	return op
}

// placed returns the list that op places, or its mask. One with many uses stays shared.
func (u unfilterer) placed(f geometry.Frame, op *display.Op, l *display.List) *display.List {
	if l.FilterDepth == 0 {
		return l
	}
	use, shared := u.Library.Share(f, op, l)
	if !shared {
		return u.list(f.Inline(op), l)
	}
	if u.shared[l] == nil {
		u.shared[l] = u.list(use.Frame, l)
	}
	return u.shared[l]
}

func (u unfilterer) tile(l *display.List, scale float64) *display.List {
	if u.tiles[l] == nil {
		largest, _ := u.Library.Scale(l)
		f := u.Library.Frame()
		f.Transform = path.Scale(max(scale, largest), max(scale, largest))
		f.Visible = l.Page().Transform(f.Transform)
		u.tiles[l] = u.list(f, l)
	}
	return u.tiles[l]
}

// FilterImage warns of the reason, and returns the image that shows a filtered group, if any.
func (j *Job) FilterImage(f geometry.Frame, op display.Op, reason string) []display.Op {
	group := *op.Group
	group.Filter, op.Group = withCell(group.Filter, f.Map(&op)), &group
	dpi := affordable(j.DPI, f.Area(&op))
	f = fitted(f, f.Area(&op), dpi)
	back, ok := f.Transform.Invert()
	if j.Fail(j.Report.WarnOfBitmap(reason, dpi)); !ok || j.Err != nil {
		return nil
	}
	p, err := picture.Bitmap(j.Ctx, f, []display.Op{op}, f.Visible, dpi, j.ExactAntialias)
	if j.Fail(err); err != nil {
		return nil
	}
	evenOut(p.Image.Pixels)
	return display.AppendVisible(nil, display.Op{Kind: display.Picture, Image: p.Image, Nearest: p.Nearest, Transform: p.Transform.Then(back)})
}

// affordable lowers the resolution for an area as large as a poster, whose shadow should
// not need a gigabyte. One above the default has been asked for, and stays.
func affordable(dpi float64, area path.Rect) float64 {
	const mostPixels = 32e6
	if dpi > picture.DefaultDPI {
		return dpi
	}
	return min(dpi, max(scene.Inch, math.Floor(scene.Inch*math.Sqrt(mostPixels/area.Dx()/area.Dy()))))
}

// fitted returns f, stretched a little so that an area is whole pixels of a bitmap. A filter
// often ends in a sharp edge there, which readers would thicken if it were within a pixel.
func fitted(f geometry.Frame, area path.Rect, dpi float64) geometry.Frame {
	pixel := scene.Inch / dpi
	size := path.Pt(math.Ceil(area.Dx()/pixel), math.Ceil(area.Dy()/pixel)).Mul(pixel)
	f.Transform = f.Transform.Then(path.Translate(-area.Min.X, -area.Min.Y)).Then(path.Scale(size.X/area.Dx(), size.Y/area.Dy()))
	f.Visible = path.Rect{Max: size}.Outset(-pixel / 4) // which rounding cannot take into further pixels
	return f
}

// withCell returns f with kernels that step by a unit of the page where they stepped by
// a pixel. At any resolution it then looks as it does in a PNG of 96 dpi.
func withCell(f *display.Filter, toPage path.Affine) *display.Filter {
	width, height := display.Stretch(toPage)
	or := func(cell path.Point) path.Point {
		if cell == (path.Point{}) {
			return path.Pt(1/width, 1/height)
		}
		return cell
	}
	steps := slices.Clone(f.Steps)
	for i := range steps {
		switch e := steps[i].Effect.(type) {
		case display.Convolve:
			e.Cell = or(e.Cell)
			steps[i].Effect = e
		case display.Lighting:
			e.Cell = or(e.Cell)
			steps[i].Effect = e
		}
	}
	return &display.Filter{Steps: steps}
}

// evenOut gives all pixels one colour, if they differ from it only by having been
// premultiplied. A shadow's colour then takes no room in the file.
func evenOut(m *image.NRGBA) {
	strongest := m.Pix[:4]
	for p := range slices.Chunk(m.Pix, 4) {
		if p[3] > strongest[3] {
			strongest = p
		}
	}
	only := [3]uint8(strongest)
	for p := range slices.Chunk(m.Pix, 4) {
		for c, v := range only {
			if int(max(v, p[c])-min(v, p[c]))*int(p[3]) > 3*0xff/2 {
				return
			}
		}
	}
	for p := range slices.Chunk(m.Pix, 4) {
		copy(p, only[:])
	}
}
