package weld

import (
	"cmp"
	"math"
	"slices"

	"github.com/casteljau/casteljau/internal/boxtree"
	"github.com/casteljau/casteljau/outline/internal/contour"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/path/bezier"
)

const (
	// A curve with more knots than crowd in its box is searched in halves, down to maxHalvings.
	crowd       = 32
	maxHalvings = 12
	// A knot must be near the curve's chords after this many halvings to be worth locating.
	filterHalvings = 4
)

// knots are the ends of curves. Ends within reach of an earlier one belong to its knot.
type knots struct {
	reach   float64
	curves  []*path.Segment
	ends    [][2]int32   // of each curve, among the points
	points  []path.Point // all different ends, numbered
	number  map[path.Point]int32
	knotOf  []int32 // for each point, the point that stands for it
	tied    []bool  // for each knot, whether a shared stretch ends there
	tree    *boxtree.Tree
	planted []int32 // the knots in the tree
	found   []int32
}

// A stop is where a curve passes a knot.
type stop struct {
	t    float64
	knot int32
}

func newKnots(contours []contour.Contour, reach float64) *knots {
	k := &knots{reach: reach}
	for _, c := range contours {
		for i := range c.Segments {
			if s := &c.Segments[i]; s.Verb != path.Line {
				k.curves = append(k.curves, s)
			}
		}
	}
	k.number, k.ends = make(map[path.Point]int32, len(k.curves)), make([][2]int32, len(k.curves))
	k.points = make([]path.Point, 0, 2*len(k.curves))
	for i, s := range k.curves {
		k.ends[i] = [2]int32{k.add(s.Points[0]), k.add(s.End())}
	}
	k.knotOf, k.tied = make([]int32, len(k.points)), make([]bool, len(k.points))
	for i := range k.knotOf {
		k.knotOf[i] = int32(i)
	}
	if k.plant(); !k.tree.Pairs(func(i, j int) bool { return !k.near(k.points[i], k.points[j]) }) {
		k.cluster()
		k.plant()
	}
	return k
}

// plant puts the knots in a tree, each with its reach.
func (k *knots) plant() {
	boxes := make([]path.Rect, 0, len(k.points))
	k.planted = make([]int32, 0, len(k.points))
	for i, knot := range k.knotOf {
		if int(knot) == i {
			boxes, k.planted = append(boxes, boxtree.Around(k.points[i]).Outset(k.reach)), append(k.planted, knot)
		}
	}
	k.tree = boxtree.New(boxes)
}

// add returns the number of an end.
func (k *knots) add(p path.Point) int32 {
	if last := len(k.points) - 1; last >= 0 && k.points[last] == p {
		return int32(last)
	}
	i, ok := k.number[p]
	if !ok {
		i = int32(len(k.points))
		k.number[p], k.points = i, append(k.points, p)
	}
	return i
}

// cluster lets each point that is still a knot take the later ones within its reach.
func (k *knots) cluster() {
	for i, p := range k.points {
		if int(k.knotOf[i]) != i {
			continue
		}
		k.tree.Search(boxtree.Around(p), func(j int) bool {
			if j > i && int(k.knotOf[j]) == j && k.near(p, k.points[j]) {
				k.knotOf[j] = int32(i)
			}
			return true
		})
	}
}

func (k *knots) near(p, q path.Point) bool { return p.Sub(q).Length() <= k.reach }

// moved returns where a vertex has to be to meet the shared stretches.
func (k *knots) moved(p path.Point) path.Point {
	if i, ok := k.number[p]; ok && k.tied[k.knotOf[i]] {
		return k.points[k.knotOf[i]]
	}
	return p
}

// stops lists the knots that a curve passes within reach, in order and with its ends.
func (k *knots) stops(stops []stop, curve int) []stop {
	s, first, last := k.curves[curve], k.knotOf[k.ends[curve][0]], k.knotOf[k.ends[curve][1]]
	k.found = k.found[:0]
	k.gather(s, first, last, 0)
	slices.Sort(k.found)
	stops = append(stops, stop{0, first})
	for _, knot := range slices.Compact(k.found) {
		t := bezier.Curve(s.Points[:s.Degree()+1]).Locate(k.points[knot])
		if t > 0 && t < 1 && k.near(s.At(t), k.points[knot]) {
			stops = append(stops, stop{t, knot})
		}
	}
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.t, b.t) })
	return append(slices.CompactFunc(stops, func(a, b stop) bool { return a.t == b.t }), stop{1, last})
}

// gather adds the knots that may be within reach of s, but for two.
func (k *knots) gather(s *path.Segment, first, last int32, depth int) {
	before, seen := len(k.found), 0
	if k.tree.Search(contour.Box(s), func(i int) bool {
		if knot := k.planted[i]; knot != first && knot != last {
			if seen++; k.mayPass(s, k.points[knot], filterHalvings) {
				k.found = append(k.found, knot)
			}
		}
		return seen <= crowd || depth == maxHalvings || contour.Size(s) <= 4*k.reach
	}) {
		return
	}
	k.found = k.found[:before]
	left, right := s.Split(0.5)
	k.gather(&left, first, last, depth+1)
	k.gather(&right, first, last, depth+1)
}

// mayPass reports false if s cannot come within reach of p. A curve is no farther from
// its chord than its control points are.
func (k *knots) mayPass(s *path.Segment, p path.Point, halvings int) bool {
	start, end := s.Points[0], s.End()
	bulge := max(contour.SquaredDistance(s.Points[1], start, end), contour.SquaredDistance(s.Points[2], start, end))
	if limit := math.Sqrt(bulge) + k.reach; contour.SquaredDistance(p, start, end) > limit*limit {
		return false
	}
	if halvings == 0 {
		return true
	}
	left, right := s.Split(0.5)
	return k.mayPass(&left, p, halvings-1) || k.mayPass(&right, p, halvings-1)
}
