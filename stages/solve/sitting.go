package solve

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"strings"

	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// A sitting is those tasks of a unit that take turns on one machine. Only times from one sitting are compared.
//
// Its name has two halves. The first is drawn at random for each run. The second is a hash of the
// first, the machine and the tasks. So a run that was killed can tell, from the solves in its journal
// alone, that the tasks left are the rest of their sitting, and not an order that was added since.
type sitting struct {
	name  string
	tasks []*task // those still to solve, in the order in which they run
}

// halfName is the number of letters in each half. Two sittings then share a name once in 2·10¹¹ times.
const halfName = 4

// A scheduler turns units into sittings.
type scheduler struct {
	long          bool // whether long tasks are solved
	draw, machine string
}

func newScheduler(r *pipeline.Run) scheduler {
	host, _ := os.Hostname() // Without it the processor must tell machines apart.
	return scheduler{long: r.Long, draw: letters([]byte(rand.Text())), machine: host + " " + r.Machine.CPU}
}

// letters spells half a name. It has no digits, so that no spreadsheet takes a name for a number.
func letters(text []byte) string {
	sum := sha256.Sum256(text)
	for i := range halfName {
		sum[i] = 'a' + sum[i]%26
	}
	return string(sum[:halfName])
}

func (s scheduler) name(draw string, tasks []*task) string {
	text := []byte(draw + s.machine)
	for _, t := range tasks {
		text = fmt.Appendf(text, "|%s %d %d", t.key(), t.PivotLimit, t.TimeLimit)
	}
	return draw + letters(text)
}

// sittingOf returns what is to be solved of a unit, which may be nothing.
//
// With --long, a unit that is only partly recorded is made again whole. What it lacks would
// otherwise be timed apart from the rest. No long solve of the folder's own is repeated for that.
func (s scheduler) sittingOf(u *unit) sitting {
	tasks := data.Where(u.tasks, func(t *task) bool { return t.wanted && t.build.missing == nil && (s.long || !t.long) })
	hasLong := slices.ContainsFunc(tasks, func(t *task) bool { return t.long })
	if !hasLong && !slices.ContainsFunc(tasks, (*task).isOpen) || !slices.ContainsFunc(tasks, func(t *task) bool { return !t.isRecorded() }) {
		return sitting{}
	}
	due := func(t *task) bool { return t.isOpen() || t.isRecorded() || hasLong && !t.long }
	for _, done := range tasks {
		if name := done.sitting(); len(name) == 2*halfName && !done.isRecorded() {
			planned := data.Where(tasks, func(t *task) bool { return due(t) || t.sitting() == name })
			if s.name(name[:halfName], planned) == name {
				return sitting{name, data.Where(inTurn(planned), func(t *task) bool { return t.sitting() != name })}
			}
		}
	}
	if slices.ContainsFunc(tasks, func(t *task) bool { return t.long && due(t) }) {
		tasks = data.Where(tasks, due)
	} else {
		tasks = data.Where(tasks, (*task).isOpen)
	}
	return sitting{s.name(s.draw, tasks), inTurn(tasks)}
}

// inTurn orders the tasks of an instance so that, over a cell's instances, each goes first, and
// before each other one, equally often. Neighbouring cells start on different turns, so that odd
// sample sizes favour no order either. The naive tasks of one setup take one turn, and run as listed.
func inTurn(tasks []*task) []*task {
	var turns [][]*task
	for i, t := range tasks {
		if i == 0 || !t.IsNaive() || t.setup != tasks[i-1].setup {
			turns = append(turns, nil)
		}
		turns[len(turns)-1] = append(turns[len(turns)-1], t)
	}
	if len(turns) == 0 {
		return nil
	}
	for _, turn := range turns {
		listed := strings.Fields(turn[0].NaiveOrders)
		slices.SortFunc(turn, func(a, b *task) int { return slices.Index(listed, a.Order) - slices.Index(listed, b.Order) })
	}
	in, first := tasks[0].Instance, 0
	round := in.C + in.N + in.H
	if len(turns) > 2 {
		first = round / 2 % len(turns)
	}
	turns = slices.Concat(turns[first:], turns[:first])
	if round%2 == 1 {
		slices.Reverse(turns)
	}
	return slices.Concat(turns...)
}
