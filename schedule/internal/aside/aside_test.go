package aside

import (
	"slices"
	"testing"

	"tardy/internal/random"
	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/recurrence"
	"tardy/schedule/internal/trial"
)

// mustBeSound holds a division against the recurrence. It returns the split, and what the long jobs really add.
func mustBeSound(t *testing.T, jobs []machine.Job, short, long []int) (s *Split, added int64) {
	t.Helper()
	s = split(t.Context(), jobs, short, long)
	added = recurrence.New(jobs).Optimum() - recurrence.New(machine.Pick(jobs, short)).Optimum()
	if s.Extra < 0 || s.Extra > added {
		t.Fatalf("%v: the jobs %v add %d, but are said to add %d", jobs, long, added, s.Extra)
	}
	if !slices.Equal(slices.Sorted(slices.Values(s.Long)), long) {
		t.Fatalf("%v is no order of %v", s.Long, long)
	}
	return s, added
}

// The proof asks nothing of which jobs are called long.
func TestAnyDivisionAgainstTheRecurrence(t *testing.T) {
	r := random.New(1, "divisions")
	for i := range 3000 {
		jobs := machine.NewPiece(trial.Block(r, 9)).Jobs
		if i%5 == 0 {
			jobs = trial.AtTheLimit(r).Jobs
		}
		all, cut := r.Perm(len(jobs)), 1+r.Intn(len(jobs)-1)
		slices.Sort(all[:cut])
		slices.Sort(all[cut:])
		mustBeSound(t, jobs, all[:cut], all[cut:])
	}
}

// amongLong draws heavy short jobs, which arrive while so many long ones keep the machine busy.
func amongLong(r *random.Stream, shortCount, longCount int) (jobs []machine.Job, short, long []int) {
	const longFrom = 10
	var work int64
	for range longCount {
		j := machine.Job{Release: r.Int63n(1 + work/4), Length: longFrom + r.Int63n(30), Weight: 1 + r.Int63n(2)}
		j.Due = j.Release + j.Length + r.Int63n(30)
		jobs, work = append(jobs, j), work+j.Length
	}
	for range shortCount {
		j := machine.Job{Release: r.Int63n(work), Length: 1 + r.Int63n(longFrom-1)}
		j.Due, j.Weight = j.Release+j.Length+r.Int63n(3), j.Length*(1+r.Int63n(2))
		jobs = append(jobs, j)
	}
	jobs = machine.Pick(jobs, machine.ByRelease(jobs))
	for i, j := range jobs {
		jobs[i].Due = min(j.Due, machine.EndOf(jobs))
		if j.Length >= longFrom {
			long = append(long, i)
		} else {
			short = append(short, i)
		}
	}
	return jobs, short, long
}

// Here the bound is close, so that a small fault in it shows.
func TestLongLightJobsAgainstTheRecurrence(t *testing.T) {
	r := random.New(1, "long")
	for _, c := range []struct{ draws, short, long int }{{1000, 7, 1}, {1000, 6, 3}, {100, 2, mostExact + 1}} {
		var found, all int64
		for range c.draws {
			jobs, short, long := amongLong(r, c.short, c.long)
			s, added := mustBeSound(t, jobs, short, long)
			found, all = found+s.Extra, all+added
		}
		if found < all*6/10 {
			t.Errorf("%d long jobs add %d in all, and the bounds find only %d", c.long, all, found)
		}
	}
}

func TestOnlyAJobThatIsLongAndLightIsSetAside(t *testing.T) {
	for _, c := range []struct {
		length, weight int64
		want           bool
	}{{1000, 1, true}, {1000, 5000, false}, {5, 1, false}} {
		jobs := append([]machine.Job{{Length: c.length, Due: c.length, Weight: c.weight}},
			slices.Repeat([]machine.Job{{Length: 2, Due: 2, Weight: 2}}, 30)...)
		if s := Find(t.Context(), jobs); (s != nil) != c.want || s != nil && !slices.Equal(s.Long, []int{0}) {
			t.Errorf("with a job of length %d and weight %d, the split is %v", c.length, c.weight, s)
		}
	}
}
