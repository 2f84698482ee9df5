package job

import (
	"errors"
	"fmt"
	"slices"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/scene"
)

// A Report collects the warnings of one export.
type Report struct {
	Strict   bool
	Warnings []scene.Warning
}

// Warn keeps a warning, unless it has the same one. If the report is strict, it
// returns the warning as an error.
func (r *Report) Warn(kind scene.WarningKind, format string, args ...any) error {
	w := scene.Warning{Kind: kind, Message: fmt.Sprintf(format, args...)}
	if !slices.Contains(r.Warnings, w) {
		r.Warnings = append(r.Warnings, w)
	}
	if r.Strict {
		return w
	}
	return nil
}

// Page returns the list of s, after taking its warnings.
func (r *Report) Page(s *scene.Scene) (*display.List, error) {
	if _, err := sceneaccess.Recorder(s).PageList(); err != nil {
		return nil, err
	}
	return r.List(s)
}

// List is [Report.Page] for a scene that need not have a page.
func (r *Report) List(s *scene.Scene) (*display.List, error) {
	l, err := sceneaccess.Recorder(s).List()
	if err != nil {
		return nil, err
	}
	for _, w := range s.Warnings() {
		if err := r.Warn(w.Kind, "%s", w.Message); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// Pages is [Report.Page] for the pages of a PDF or PostScript document.
func (r *Report) Pages(pages []*scene.Scene) ([]*display.List, error) {
	if len(pages) == 0 {
		return nil, errors.New("there are no pages")
	}
	lists := make([]*display.List, len(pages))
	for i, s := range pages {
		var err error
		if lists[i], err = r.Page(s); err != nil {
			return nil, fmt.Errorf("page %d: %w", i+1, err)
		}
		if w, h := s.Size(); min(w, h) < minSide || max(w, h) > maxSide {
			return nil, fmt.Errorf("page %d is %g by %g; its sides must be from %g to %g", i+1, w, h, minSide, maxSide)
		}
	}
	return lists, nil
}

// The sides of a page whose coordinates the numbers of those formats can hold.
const minSide, maxSide = 1e-6, 1e8
