package atlas

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"
)

// sideStep divides the sides of the image, so that its rows have the alignment that OpenGL assumes.
const sideStep = 4

// A shelf is a row of tiles, filled from the left.
type shelf struct{ top, height, used int }

// pack finds room for the jobs' tiles, tallest first, and returns the shelves and the size of image that this takes.
func (a *Atlas) pack(jobs []job) ([]shelf, image.Point, error) {
	slices.SortStableFunc(jobs, func(j, k job) int { return cmp.Or(k.box.Dy()-j.box.Dy(), k.box.Dx()-j.box.Dx()) })
	area := 0.0
	for _, j := range jobs {
		area += float64(j.box.Dx() * j.box.Dy())
	}
	size, fixed := a.page.size, a.opts.Width != 0
	square := func(side int) image.Point {
		side = min((side+sideStep-1)/sideStep*sideStep, maxSide)
		return image.Pt(side, side)
	}
	if a.shelves == nil && !fixed {
		size = square(max(size.X, int(math.Sqrt(area))))
	}
	for {
		switch shelves, ok := place(slices.Clone(a.shelves), size, jobs); {
		case ok:
			return shelves, size, nil
		case fixed || size == square(maxSide):
			return nil, size, fmt.Errorf("%w: %d more glyphs, of %.0f texels in all, do not fit in %d by %d", ErrFull, len(jobs), area, size.X, size.Y)
		case a.shelves == nil:
			size = square(size.X + size.X/128 + 1)
		case size.X <= size.Y:
			size.X = min(2*size.X, maxSide)
		default:
			size.Y = min(2*size.Y, maxSide)
		}
	}
}

// place moves each job's box to the lowest shelf that takes it, and reports whether all found one.
func place(shelves []shelf, size image.Point, jobs []job) ([]shelf, bool) {
	for i := range jobs {
		tile := jobs[i].box.Size()
		if tile == (image.Point{}) {
			continue
		}
		var best *shelf
		top := 0
		for j := range shelves {
			s := &shelves[j]
			if s.height >= tile.Y && s.used+tile.X <= size.X && (best == nil || s.height < best.height) {
				best = s
			}
			top = s.top + s.height
		}
		// A shelf of twice the height is better kept for taller glyphs.
		if (best == nil || best.height > 2*tile.Y) && top+tile.Y <= size.Y && tile.X <= size.X {
			shelves = append(shelves, shelf{top: top, height: tile.Y})
			best = &shelves[len(shelves)-1]
		}
		if best == nil {
			return nil, false
		}
		jobs[i].box = image.Rectangle{Max: tile}.Add(image.Pt(best.used, best.top))
		best.used += tile.X
	}
	return shelves, true
}
