package machine

// An Entry is a job with the key by which a heap orders it.
type Entry struct {
	Key int64
	Job int
}

func (a Entry) before(b Entry) bool { return a.Key < b.Key || a.Key == b.Key && a.Job < b.Job }

// A Heap has its least entry at index 0. Unlike container/heap it does not
// allocate for each push, which matters when a whole solve takes microseconds.
type Heap []Entry

func (h *Heap) Push(e Entry) {
	*h = append(*h, e)
	s := *h
	i := len(s) - 1
	for ; i > 0 && e.before(s[(i-1)/2]); i = (i - 1) / 2 {
		s[i] = s[(i-1)/2]
	}
	s[i] = e
}

func (h *Heap) Pop() Entry {
	s := *h
	top, e := s[0], s[len(s)-1]
	s = s[:len(s)-1]
	*h = s
	i := 0
	for child := 1; child < len(s); child = 2*i + 1 {
		if child+1 < len(s) && s[child+1].before(s[child]) {
			child++
		}
		if !s[child].before(e) {
			break
		}
		s[i], i = s[child], child
	}
	if len(s) > 0 {
		s[i] = e
	}
	return top
}
