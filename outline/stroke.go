package outline

import (
	"fmt"
	"math"

	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// Stroke returns the area that a pen covers along p, within tolerance, as polygons
// to fill by the non-zero rule. They overlap wherever the stroke does.
func Stroke(p *path.Path, pen Pen, tolerance float64) (*path.Path, error) {
	style, err := stroke.NewStyle(pen)
	if err == nil {
		err = checkStrokeTolerance(p, style.Width, tolerance)
	}
	if err == nil {
		p, err = stroke.Outline(p, &style, tolerance, stroke.Everywhere())
	}
	if err != nil {
		return nil, fmt.Errorf("outline.Stroke: %w", err)
	}
	return p, nil
}

func checkStrokeTolerance(p *path.Path, width, tolerance float64) error {
	if err := p.Err(); err != nil {
		return err
	}
	if err := checkPositive(tolerance); err != nil {
		return err
	}
	size := width
	for _, q := range p.Points() {
		size = max(size, math.Abs(q.X), math.Abs(q.Y))
	}
	if size > 1e150 {
		return fmt.Errorf("a coordinate or width of %g is too large", size)
	}
	if least := max(1e-13*size, 1e-11*width, 1e-140); tolerance < least {
		return fmt.Errorf("the tolerance %g is too small for these coordinates; the least is %.2g", tolerance, least)
	}
	return nil
}

// Dash returns the dashes of p as [Pen] describes them. Curves stay curves. A dash
// without length becomes a line of about 1e-7, which gives its caps a direction.
func Dash(p *path.Path, dashes []float64, offset float64) (*path.Path, error) {
	style, err := stroke.Style{Cap: stroke.RoundCap, Dashes: dashes, DashOffset: offset}.Normalize()
	if err == nil {
		err = p.Err()
	}
	if err == nil {
		p, err = stroke.Dash(p, &style, stroke.Everywhere())
	}
	if err != nil {
		return nil, fmt.Errorf("outline.Dash: %w", err)
	}
	return p, nil
}
