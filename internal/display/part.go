package display

import "slices"

// A Part is all that is drawn under one name, inside the clips, layers, filters and
// placings that lie around it.
type Part struct {
	Name string
	*List
}

// Parts returns the parts of l whose names are wanted, in the order in which they first
// begin. It takes one pass, however many there are.
func (l *List) Parts(wanted func(name string) bool) []Part {
	return partFinder{wanted, map[*List][]Part{}}.ofList(l)
}

type partFinder struct {
	wanted func(string) bool
	lists  map[*List][]Part
}

func (f partFinder) ofList(l *List) []Part {
	parts, known := f.lists[l]
	if !known {
		parts = f.of(l.Content())
		f.lists[l] = parts
	}
	return parts
}

// A partSet gathers the parts of one sequence.
type partSet struct {
	parts  []Part
	byName map[string]*List
	open   map[string]bool // inside a name, the same name adds nothing
}

func (f partFinder) of(q Sequence) []Part {
	var set partSet
	f.gather(&set, q)
	for _, part := range set.parts {
		part.Summary = ListOf(part.Ops).Summary
	}
	return set.parts
}

func (f partFinder) gather(set *partSet, q Sequence) {
	for name, section := range q.Sections {
		switch {
		case name == "":
			for i := range section.Ops {
				f.gatherInside(set, &section.Ops[i])
			}
		case set.open[name] || !f.wanted(name):
			f.gather(set, section)
		default:
			set.add(name, section)
			set.open[name] = true
			f.gather(set, section)
			set.open[name] = false
		}
	}
}

// gatherInside adds a copy of op for each part that it holds, with only that part in it.
func (f partFinder) gatherInside(set *partSet, op *Op) {
	var inside []Part
	switch {
	case op.Kind == Place:
		inside = f.ofList(op.List)
	case op.Group != nil:
		inside = f.of(op.Group.Content())
	}
	for _, part := range inside {
		if set.open[part.Name] {
			continue
		}
		holder := *op
		if op.Kind == Place {
			holder.List = part.List
		} else {
			holder.Group = new(*op.Group)
			holder.Group.Ops, holder.Group.Names, holder.Group.Summary = part.Ops, part.Names, part.Summary
		}
		set.add(part.Name, Sequence{Ops: AppendVisible(nil, holder)})
	}
}

func (set *partSet) add(name string, q Sequence) {
	if set.byName == nil {
		set.byName, set.open = map[string]*List{}, map[string]bool{}
	}
	l := set.byName[name]
	if l == nil {
		l = ListOf(nil)
		set.byName[name] = l
		set.parts = append(set.parts, Part{name, l})
	}
	shift := len(l.Ops) - q.Start
	for _, n := range q.Names {
		l.Names = append(l.Names, Name{n.Text, n.First + shift, n.End + shift})
	}
	if l.Ops == nil {
		l.Ops = slices.Clip(q.Ops) // most names come once, and need no copy
	} else {
		l.Ops = append(l.Ops, q.Ops...)
	}
}
