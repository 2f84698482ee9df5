package display

import (
	"errors"
	"slices"
)

// A Name marks a stretch of the operations of a list or group. It is no operation itself,
// so a back end that has no use for names never meets one, and draws the same.
//
// Names are kept in the order in which they began. Any two are apart or nested.
type Name struct {
	Text       string
	First, End int // the operations
}

// Named calls draw, and names what it records.
func (r *Recorder) Named(call, name string, draw func()) {
	if name == "" {
		r.Fail(call, errors.New("the name is empty"))
	}
	index := len(r.names)
	r.names = append(r.names, Name{name, len(r.ops), len(r.ops)})
	r.open++
	defer func() {
		r.open--
		r.names[index].End = len(r.ops)
		if r.names[index].First == len(r.ops) { // nothing was drawn
			r.names = r.names[:index]
		}
		r.finished.Store(nil)
	}()
	r.run(call, draw)
}

// A Sequence is operations with their names, which count from the operation Start.
type Sequence struct {
	Ops   []Op
	Names []Name
	Start int
}

// Content returns the operations of l.
func (l *List) Content() Sequence { return Sequence{Ops: l.Ops, Names: l.Names} }

// Content returns the operations of g.
func (g *Group) Content() Sequence { return Sequence{Ops: g.Ops, Names: g.Names} }

// From returns q without its first n operations.
func (q Sequence) From(n int) Sequence {
	rest := Sequence{Ops: q.Ops[n:], Start: q.Start + n}
	for _, name := range q.Names {
		if name.End > rest.Start {
			rest.Names = append(rest.Names, Name{name.Text, max(name.First, rest.Start), name.End})
		}
	}
	return rest
}

// Sections yields q in order, cut where its outermost names begin and end. Each section
// comes with its name, or with "" if it lies between names, and with the names inside it.
func (q Sequence) Sections(yield func(name string, section Sequence) bool) {
	for len(q.Ops) > 0 {
		name, length, inside := "", len(q.Ops), 0
		switch {
		case len(q.Names) == 0:
		case q.Names[0].First > q.Start:
			length = q.Names[0].First - q.Start
		default:
			outer := q.Names[0]
			name, length, q.Names = outer.Text, outer.End-outer.First, q.Names[1:]
			inside, _ = slices.BinarySearchFunc(q.Names, outer.End, func(n Name, end int) int { return n.First - end })
		}
		if !yield(name, Sequence{q.Ops[:length:length], q.Names[:inside:inside], q.Start}) {
			return
		}
		q = Sequence{q.Ops[length:], q.Names[inside:], q.Start + length}
	}
}
