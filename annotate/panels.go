package annotate

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// PanelOptions are the settings of [Panels]. The zero value gives one row, labelled (a), (b)
// and so on.
type PanelOptions struct {
	// Columns is the number of panels in a row. Zero means all of them.
	Columns int
	// Gap is the room between panels. Zero means 16.
	Gap float64
	// Labels, unless it is nil, has the label of each panel in place of its letter. A nil
	// label leaves its panel without one.
	Labels []*text.Layout
	// LetterStyle is the style of the letters.
	LetterStyle text.Style
}

// Panels returns a page with scenes in a grid, row by row, each at its own size and cut to
// its own page. A label stands above the left edge of each, where it hides nothing. Columns
// and rows are as large as their largest panels. A nil scene leaves its place empty.
//
// If the options are wrong or a scene has an error, so has the page.
func Panels(scenes []*scene.Scene, opts PanelOptions) *scene.Scene {
	labels, err := opts.labels(scenes)
	if err != nil {
		failed := scene.New(0, 0)
		ok(failed, "annotate.Panels", err)
		return failed
	}
	columns := min(cmp.Or(opts.Columns, len(scenes)), len(scenes))
	rows := (len(scenes) + columns - 1) / columns
	widths, heights, headings := make([]float64, columns), make([]float64, rows), make([]float64, rows)
	for i, s := range scenes {
		if s == nil {
			continue
		}
		width, height := s.Size()
		if labels[i] != nil {
			bounds := labels[i].Bounds()
			width, headings[i/columns] = max(width, bounds.Dx()), max(headings[i/columns], float64(1.2*bounds.Dy()))
		}
		widths[i%columns], heights[i/columns] = max(widths[i%columns], width), max(heights[i/columns], height)
	}
	for i := range heights {
		heights[i] += headings[i]
	}
	gap := cmp.Or(opts.Gap, 16)
	lefts, width := starts(widths, gap)
	tops, height := starts(heights, gap)
	page := scene.New(width, height)
	for i, s := range scenes {
		if s == nil {
			continue
		}
		x, y := lefts[i%columns], tops[i/columns]
		if label := labels[i]; label != nil {
			label.Draw(page, x-label.Bounds().Min.X, y-label.Bounds().Min.Y)
		}
		y += headings[i/columns]
		w, h := s.Size()
		page.Clip(path.Rectangle(x, y, w, h), func() { page.Place(s, path.Translate(x, y)) })
	}
	return page
}

// starts returns where lengths start if they are laid end to end with gaps, and where the last ends.
func starts(lengths []float64, gap float64) (at []float64, end float64) {
	next := 0.0
	for _, length := range lengths {
		at, end = append(at, next), next+length
		next = end + gap
	}
	return at, end
}

// labels checks the options, and returns a label or nil for each scene.
func (o *PanelOptions) labels(scenes []*scene.Scene) ([]*text.Layout, error) {
	switch err := checkLength("gap", o.Gap); {
	case err != nil:
		return nil, err
	case len(scenes) == 0:
		return nil, errors.New("there are no scenes")
	case o.Columns < 0:
		return nil, fmt.Errorf("the number of columns is %d", o.Columns)
	case o.Labels != nil && len(o.Labels) != len(scenes):
		return nil, fmt.Errorf("there are %d labels for %d scenes", len(o.Labels), len(scenes))
	case o.Labels != nil:
		return o.Labels, nil
	}
	labels, n := make([]*text.Layout, len(scenes)), 0
	for i, s := range scenes {
		if s == nil {
			continue
		}
		var err error
		if labels[i], err = text.NewLayout("("+letters(n)+")", o.LetterStyle); err != nil {
			return nil, err
		}
		n++
	}
	return labels, nil
}

// letters counts a to z, and then aa, ab and so on.
func letters(n int) string {
	last := string(rune('a' + n%26))
	if n < 26 {
		return last
	}
	return letters(n/26-1) + last
}
