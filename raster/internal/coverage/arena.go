package coverage

const (
	// pagePoints is the usual size of an arena's pages.
	pagePoints = 1 << 14
	// pointsPadding lets what is taken be read a vector at a time.
	pointsPadding = 8
)

// An arena hands out points from pages that it keeps for reuse. Unlike a growing
// slice, it never copies them.
type arena struct {
	pages [][]Point
	open  int     // how many pages are in use
	page  []Point // the last of those, up to what has been taken
	full  int     // points in the others
}

func (a *arena) reset() { a.open, a.page, a.full = 0, nil, 0 }

func (a *arena) size() int { return a.full + len(a.page) }

func (a *arena) take(n int) []Point {
	if n+pointsPadding > cap(a.page)-len(a.page) {
		a.nextPage(n)
	}
	a.page = a.page[:len(a.page)+n]
	return a.page[len(a.page)-n:]
}

// giveBack undoes the last take.
func (a *arena) giveBack(n int) { a.page = a.page[:len(a.page)-n] }

func (a *arena) nextPage(n int) {
	if a.open == len(a.pages) {
		a.pages = append(a.pages, nil)
	}
	if cap(a.pages[a.open]) < n+pointsPadding {
		a.pages[a.open] = make([]Point, 0, max(n+pointsPadding, pagePoints))
	}
	a.full += len(a.page)
	a.page = a.pages[a.open]
	a.open++
}
