package boolean

// An event is the end of the edge lower, or its crossing with the edge upper.
type event struct {
	due          point
	lower, upper int32
}

// A queue is a binary heap of events with the earliest first. Package
// container/heap would allocate for each one.
type queue []event

// dueBy reports whether an event is due at or before p.
func (q queue) dueBy(p point) bool { return len(q) > 0 && !p.before(q[0].due) }

func (q *queue) push(e event) {
	*q = append(*q, e)
	heap, i := *q, len(*q)-1
	for ; i > 0 && e.due.before(heap[(i-1)/2].due); i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = e
}

func (q *queue) pop() event {
	heap, n := *q, len(*q)-1
	first, last := heap[0], heap[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && heap[child+1].due.before(heap[child].due) {
			child++
		}
		if !heap[child].due.before(last.due) {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i], *q = last, heap[:n]
	return first
}
