package boolean

import "slices"

// A link is a directed piece of the result's boundary, with the inside on its left.
type link struct{ from, to point }

// boundary returns the fragments that have the inside on just one side.
func boundary(fragments []edge, inside Rule) []link {
	var links []link
	left := make([]winding, len(fragments))
	line := newSweep(fragments)
	line.onVertex = func(_ point, below int32, leaving []int32) {
		var w winding
		if below != none {
			w = left[below]
		}
		for _, i := range leaving {
			e := &fragments[i]
			left[i] = w.add(e.step)
			switch onRight, onLeft := inside(w[0], w[1]), inside(left[i][0], left[i][1]); {
			case onLeft && !onRight:
				links = append(links, link{e.a, e.b})
			case onRight && !onLeft:
				links = append(links, link{e.b, e.a})
			}
			w = left[i]
		}
	}
	line.run()
	return links
}

// compareLinks orders links by their starts, and then by angle, turning left.
func compareLinks(k, l link) int {
	if k.from != l.from {
		return k.from.compare(l.from)
	}
	if order := k.to.compare(k.from) - l.to.compare(l.from); order != 0 {
		return -order
	}
	return turn(l.to.sub(l.from), k.to.sub(k.from))
}

// successor returns the index of the link that follows l around the same piece
// of the inside, and that of the first link from the same vertex, which serves
// as the vertex's number.
func successor(links []link, l link) (next, vertex int) {
	vertex, _ = slices.BinarySearchFunc(links, l.to, func(k link, p point) int { return k.from.compare(p) })
	if vertex+1 == len(links) || links[vertex+1].from != l.to {
		return vertex, vertex
	}
	rest := links[vertex:]
	n, _ := slices.BinarySearchFunc(rest, link{l.to, l.from}, compareLinks)
	if n == 0 { // wrap around to the last link from the vertex
		n, _ = slices.BinarySearchFunc(rest, point{l.to.x, l.to.y + 1}, func(k link, p point) int { return k.from.compare(p) })
	}
	return vertex + n - 1, vertex
}

// trace joins links into loops that visit no vertex twice. Pieces of the inside
// that touch at a point get a loop each, and so does a hole that touches.
func trace(links []link) [][]point {
	slices.SortFunc(links, compareLinks)
	var loops [][]point
	var walk []int                    // vertices not yet in a loop
	depth := make([]int, len(links))  // of each vertex in walk, from 1
	taken := make([]bool, len(links)) // for each link
	arrive := func(vertex int) {
		if d := depth[vertex]; d > 0 {
			loop := make([]point, 0, len(walk)-d+1)
			for _, v := range walk[d-1:] {
				loop, depth[v] = append(loop, links[v].from), 0
			}
			loops, walk = append(loops, loop), walk[:d-1]
		}
		walk = append(walk, vertex)
		depth[vertex] = len(walk)
	}
	for start := range links {
		if taken[start] {
			continue
		}
		for at, vertex := start, 0; !taken[at]; arrive(vertex) {
			taken[at] = true
			at, vertex = successor(links, links[at])
		}
		first := walk[0]
		arrive(first)
		walk, depth[first] = walk[:0], 0
	}
	return loops
}
