// Package boxtree finds the boxes among many that overlap a shape or each other.
package boxtree

import "github.com/casteljau/casteljau/path"

// A Tree is a hierarchy of boxes, each of which holds its two children.
type Tree struct {
	// Work counts the boxes that Search and Pairs have tested.
	Work  int64
	nodes []node
}

// A node is a leaf, or is followed by its first child.
type node struct {
	box    path.Rect
	second int32 // the other child, or 0 in a leaf
	item   int32 // of a leaf
}

// maxUnevenDepth is how deep boxes are divided by place. Deeper ones are divided
// by count, which bounds the depth when they crowd towards a point.
const maxUnevenDepth = 32

// New returns a tree of finite boxes, which it then knows by their indices.
func New(boxes []path.Rect) *Tree {
	leaves := make([]node, len(boxes))
	for i, box := range boxes {
		leaves[i] = node{box: box, item: int32(i)}
	}
	t := &Tree{nodes: make([]node, 0, 2*len(boxes))}
	if len(leaves) > 0 {
		t.grow(leaves, 0)
	}
	return t
}

func (t *Tree) grow(leaves []node, depth int) {
	at := len(t.nodes)
	if t.nodes = append(t.nodes, leaves[0]); len(leaves) == 1 {
		return
	}
	cut := len(leaves) / 2
	if len(leaves) > 2 && depth < maxUnevenDepth {
		if n := partition(leaves); n > 0 && n < len(leaves) {
			cut = n
		}
	}
	t.grow(leaves[:cut], depth+1)
	second := len(t.nodes)
	t.grow(leaves[cut:], depth+1)
	box := Including(Including(t.nodes[at+1].box, t.nodes[second].box.Min), t.nodes[second].box.Max)
	t.nodes[at] = node{box: box, second: int32(second)}
}

// partition cuts the spread of the leaves in half, across its longer side. It moves
// those of the first half to the front, and counts them.
func partition(leaves []node) (n int) {
	spread := Around(leaves[0].box.Min)
	for i := range leaves {
		spread = Including(spread, leaves[i].box.Min)
	}
	wide, middle := spread.Dx() > spread.Dy(), spread.Min.Lerp(spread.Max, 0.5)
	for i := range leaves {
		if p := leaves[i].box.Min; wide && p.X < middle.X || !wide && p.Y < middle.Y {
			leaves[i], leaves[n] = leaves[n], leaves[i]
			n++
		}
	}
	return n
}

// Around returns the box of one or more points.
func Around(points ...path.Point) path.Rect {
	box := path.Rect{Min: points[0], Max: points[0]}
	for _, p := range points[1:] {
		box = Including(box, p)
	}
	return box
}

// Including returns a box grown to hold p.
func Including(box path.Rect, p path.Point) path.Rect {
	if p.X < box.Min.X {
		box.Min.X = p.X
	}
	if p.X > box.Max.X {
		box.Max.X = p.X
	}
	if p.Y < box.Min.Y {
		box.Min.Y = p.Y
	}
	if p.Y > box.Max.Y {
		box.Max.Y = p.Y
	}
	return box
}

// Search visits the boxes that overlap the given one, until visit returns false.
// It reports whether it got to the end.
func (t *Tree) Search(box path.Rect, visit func(i int) bool) bool {
	return len(t.nodes) == 0 || t.search(0, &box, visit)
}

func (t *Tree) search(at int32, box *path.Rect, visit func(i int) bool) bool {
	t.Work++
	switch n := &t.nodes[at]; {
	case !n.box.Overlaps(*box):
		return true
	case n.second == 0:
		return visit(int(n.item))
	default:
		return t.search(at+1, box, visit) && t.search(n.second, box, visit)
	}
}

// Pairs visits each two boxes that overlap, once, until visit returns false. It
// reports whether it got to the end.
func (t *Tree) Pairs(visit func(i, j int) bool) bool {
	for at, n := range t.nodes {
		if n.second != 0 && !t.between(int32(at)+1, n.second, visit) {
			return false
		}
	}
	return true
}

func (t *Tree) between(i, j int32, visit func(i, j int) bool) bool {
	t.Work++
	switch a, b := &t.nodes[i], &t.nodes[j]; {
	case !a.box.Overlaps(b.box):
		return true
	case a.second == 0 && b.second == 0:
		return visit(int(a.item), int(b.item))
	case b.second == 0 || a.second != 0 && a.box.Dx()+a.box.Dy() > b.box.Dx()+b.box.Dy():
		return t.between(i+1, j, visit) && t.between(a.second, j, visit)
	default:
		return t.between(i, j+1, visit) && t.between(i, b.second, visit)
	}
}
