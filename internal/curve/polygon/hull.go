package polygon

import "github.com/casteljau/casteljau/path"

// Hull returns the box around points, or the zero Rect if there are none.
func Hull(points []path.Point) path.Rect {
	if len(points) == 0 {
		return path.Rect{}
	}
	r := path.Rect{Min: points[0], Max: points[0]}
	for _, q := range points[1:] {
		r.Min.X, r.Max.X = min(r.Min.X, q.X), max(r.Max.X, q.X)
		r.Min.Y, r.Max.Y = min(r.Min.Y, q.Y), max(r.Max.Y, q.Y)
	}
	return r
}
