package paint

import (
	"math"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// A Wedge is a polygon of one colour. A sweep gradient is a fan of them.
type Wedge struct {
	Shape        geometry.Shape
	display.Stop // whose offset means nothing
}

const (
	wedgeLevels = 2 // the most that neighbours differ by, so each is within 1 of the truth
	maxWedges   = 1 << 14
	quarter     = math.Pi / 2
)

// wedges returns the fan that paints area with g, which is in output space.
// Each wedge runs on under the next ones, so anti-aliasing leaves no seams.
func wedges(f geometry.Frame, g *display.Gradient, area path.Rect) ([]Wedge, bool) {
	turn := 2 * math.Pi / g.Angle
	if g.Spread != display.Pad && turn*float64(len(g.Stops)) > maxWedges {
		return nil, false
	}
	stops := unroll(g, 0, turn)
	back, _ := g.Transform.Invert()
	// A square around the origin of g's space that holds area.
	half := float64(1.01 * geometry.Extent(area.Transform(back)))
	bearing, spread := subtended(area.Transform(back))
	f.Visible, f.Margin = area, min(f.Margin, max(area.Dx(), area.Dy()))
	fan := flat(f, stops[0], area).Wedges
	for i, s := range stops[1:] {
		from := stops[i]
		if s.Offset == from.Offset {
			continue
		}
		n := display.Contrast(from.Color, s.Color)/wedgeLevels + 1
		for j := range n {
			start := float64(fp.Lerp(from.Offset, s.Offset, float64(j)/float64(n)) * g.Angle)
			end := float64(fp.Lerp(from.Offset, s.Offset, float64(j+1)/float64(n)) * g.Angle)
			if math.Abs(math.Remainder(float64((start+end)/2)-bearing, 2*math.Pi)) > spread+float64((end-start)/2) {
				continue
			}
			p := sector(start, min(end+quarter, 2*math.Pi), half)
			fan = append(fan, Wedge{f.Fill(p, path.NonZero, g.Transform), display.MixStops(from, s, (float64(j)+0.5)/float64(n))})
		}
		if len(fan) > maxWedges {
			return nil, false
		}
	}
	return fan, true
}

// subtended returns the direction of r from the origin, and an angle to either side of
// that which holds it.
func subtended(r path.Rect) (bearing, spread float64) {
	middle := geometry.Center(r)
	radius, distance := r.Max.Sub(middle).Length(), middle.Length()
	if !(radius < distance) {
		return 0, math.Pi
	}
	return fp.Atan2(middle.Y, middle.X), quarter - fp.Acos(radius/distance)
}

// sector returns the part of a square around the origin between two angles.
func sector(start, end, half float64) *path.Path {
	edge := func(angle float64) path.Point {
		sin, cos := fp.Sincos(angle)
		return path.Pt(cos, sin).Mul(half / max(math.Abs(sin), math.Abs(cos)))
	}
	points := []path.Point{{}, edge(start)}
	for _, corner := range [...]float64{0.5 * quarter, 1.5 * quarter, 2.5 * quarter, 3.5 * quarter} {
		if start < corner && corner < end {
			points = append(points, edge(corner))
		}
	}
	return path.Polygon(append(points, edge(end))...)
}
