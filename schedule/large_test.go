package schedule_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"tardy/internal/cases"
	"tardy/internal/random"
	"tardy/internal/slow"
	"tardy/schedule"
)

var largeSeed = flag.Uint64("seed", 1, "the seed of BenchmarkLarge's draws")

// docs/performance.md gives the recipe of each kind.
var (
	largeKinds = []string{"loose", "tight", "skewed", "common", "static", "giants", "steady", "rush", "background"}
	variations = []string{"load-0.9", "load-1.1", "bursts", "early", "five-long", "fifty-long"}
)

// between draws a whole number from least to most.
func between(r *random.Stream, least, most int64) int64 { return least + r.Int63n(most-least+1) }

// large draws jobs of one of largeKinds or variations.
func large(r *random.Stream, kind string, n int) []schedule.Job {
	switch kind {
	case "giants":
		return giants(r, int64(n))
	case "steady":
		return busy(r, n, 0.99, 200)
	case "rush":
		return busy(r, n, 0.99, 0)
	case "load-0.9":
		return busy(r, n, 0.9, 200)
	case "load-1.1":
		return busy(r, n, 1.1, 200)
	case "bursts":
		return bursts(r, n)
	case "background", "early":
		jobs, end, idle := withRoom(r, n-1)
		if kind == "early" {
			end /= 2
		}
		return append(jobs, schedule.Job{Length: idle + 1, Due: end, Weight: 1})
	case "five-long":
		return severalLong(r, n, 5)
	case "fifty-long":
		return severalLong(r, n, 50)
	}
	jobs, work := make([]schedule.Job, n), int64(0)
	for i := range jobs {
		jobs[i] = schedule.Job{Length: between(r, 1, 100), Weight: between(r, 1, 10)}
		if kind == "skewed" {
			jobs[i].Length = int64(math.Pow(10_000, r.Float64()))
		}
		work += jobs[i].Length
	}
	lastRelease, mostSlack := work/2, work/4
	switch kind {
	case "tight":
		mostSlack = 500
	case "static":
		lastRelease, mostSlack = 0, work/2
	}
	for i := range jobs {
		j := &jobs[i]
		j.Release = between(r, 0, lastRelease)
		j.Due = j.Release + j.Length + between(r, 0, mostSlack)
		if kind == "common" {
			j.Due = work * 2 / 5
		}
	}
	return jobs
}

// giants draws ten jobs that are most of the work, among short ones whose weights rise with their release.
func giants(r *random.Stream, n int64) (jobs []schedule.Job) {
	const count = 10
	for range count {
		jobs = append(jobs, schedule.Job{
			Release: between(r, 0, 100), Length: between(r, 700*n, 1400*n), Due: between(r, 0, 7000*n), Weight: between(r, 1, 700),
		})
	}
	for range n - count {
		release := between(r, 0, 10_000*n)
		jobs = append(jobs, schedule.Job{
			Release: release, Length: between(r, 1, 3000), Due: release + between(r, 0, 10_000), Weight: 1 + release/(10*n),
		})
	}
	return jobs
}

// busy draws jobs that arrive all the time, and keep the machine busy for a share of it.
func busy(r *random.Stream, n int, load float64, mostSlack int64) []schedule.Job {
	jobs, work := make([]schedule.Job, n), int64(0)
	for i := range jobs {
		jobs[i] = schedule.Job{Length: between(r, 1, 100), Weight: between(r, 1, 10)}
		work += jobs[i].Length
	}
	for i := range jobs {
		j := &jobs[i]
		j.Release = between(r, 0, int64(float64(work)/load))
		j.Due = j.Release + j.Length + between(r, 0, mostSlack)
	}
	return jobs
}

// bursts draws jobs that arrive 30 at a time.
func bursts(r *random.Stream, n int) []schedule.Job {
	jobs := busy(r, n, 0.95, 200)
	for i := range jobs {
		shift := jobs[i-i%30].Release - jobs[i].Release
		jobs[i].Release += shift
		jobs[i].Due += shift
	}
	return jobs
}

// withRoom draws jobs at a load of 0.7. It also returns their last due date, and the time that they leave idle until then.
func withRoom(r *random.Stream, n int) (jobs []schedule.Job, end, idle int64) {
	jobs = busy(r, n, 0.7, 200)
	var work int64
	for _, j := range jobs {
		end, work = max(end, j.Due), work+j.Length
	}
	return jobs, end, end - work
}

// severalLong draws so many long, light jobs, which share the time that the others leave idle.
func severalLong(r *random.Stream, n, count int) []schedule.Job {
	jobs, end, idle := withRoom(r, n-count)
	for range count {
		release := between(r, 0, end/2)
		jobs = append(jobs, schedule.Job{Release: release, Length: idle / int64(count), Due: between(r, release, end), Weight: between(r, 1, 3)})
	}
	return jobs
}

func BenchmarkLarge(b *testing.B) {
	for _, c := range []struct {
		n, draws int
		limit    time.Duration
		kinds    []string
	}{
		{1000, 1, 10 * time.Second, largeKinds},
		{4000, 1, 10 * time.Second, largeKinds},
		{30_000, 1, 10 * time.Second, slices.Concat(largeKinds, variations)},
		{100_000, 1, 10 * time.Second, largeKinds},
		{10_000, 3, 2 * time.Second, largeKinds},
		{1_000_000, 1, 30 * time.Second, []string{"loose"}},
	} {
		for _, kind := range c.kinds {
			name := fmt.Sprintf("%d-in-%v/%s", c.n, c.limit, kind)
			b.Run(name, func(b *testing.B) {
				var all []cases.Case
				r := random.New(*largeSeed, name)
				for range c.draws {
					all = append(all, unknown(large(r, kind, c.n)))
				}
				reach(b, all, c.limit)
			})
		}
	}
}

// solveUntil ends the search once the gap is at most so many per cent. Work is counted, so it ends at
// the same point on any machine. The time limit is only there to turn a hang into a failure.
func solveUntil(t *testing.T, jobs []schedule.Job, percent int64) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	within := func(objective, bound int64) bool { return objective-bound <= bound/100*percent }
	result, err := schedule.Watch(ctx, jobs, func(objective, bound int64) {
		if within(objective, bound) {
			cancel()
		}
	})
	if err != nil || result.LowerBound > result.Objective || !within(result.Objective, result.LowerBound) {
		t.Fatalf("Watch = %d ≥ %d, %v; want a gap of at most %d %%", result.Objective, result.LowerBound, err, percent)
	}
	mustCost(t, jobs, result.Schedule, result.Objective)
}

// One size can be searched, and the other cannot.
func TestLargeInstancesComeCloseToTheirBounds(t *testing.T) {
	slow.Test(t, "it solves instances of thousands of jobs")
	for kind, percent := range map[string]int64{"loose": 2, "tight": 2, "skewed": 2, "common": 2, "static": 2, "giants": 20} {
		for _, n := range []int{1500, 5000} {
			t.Run(fmt.Sprint(kind, n), func(t *testing.T) { solveUntil(t, large(random.New(1, "close"), kind, n), percent) })
		}
	}
}

// Coarse levels and the search alone leave these at far wider gaps.
func TestABusyMachineComesCloseToItsBound(t *testing.T) {
	slow.Test(t, "it solves instances of 30,000 jobs")
	for kind, percent := range map[string]int64{"steady": 5, "rush": 3, "background": 0, "early": 1, "five-long": 10} {
		t.Run(kind, func(t *testing.T) { solveUntil(t, large(random.New(1, "close"), kind, 30_000), percent) })
	}
}

// With over 500 jobs to search, this instance gets every method. Its optimum is the sum of those of its blocks, which get only the search.
func TestAProofByAllMethodsIsTheSameOnAnyNumberOfCores(t *testing.T) {
	slow.Test(t, "it proves 1,000 jobs three times")
	r := random.New(1, "cores")
	var jobs []schedule.Job
	var optimum int64
	for block := range int64(20) {
		own := large(r, []string{"tight", "rush", "background", "early"}[block%4], 50)
		optimum += mustSolve(t, own).Objective
		const apart = 20_000 // more than the last release and all the work
		for _, j := range own {
			j.Release += block * apart
			j.Due += block * apart
			jobs = append(jobs, j)
		}
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := mustSolve(t, jobs)
	runtime.GOMAXPROCS(4)
	if several := mustSolve(t, jobs); alone.Objective != optimum || !slices.Equal(alone.Schedule, several.Schedule) {
		t.Errorf("one core finds %d, and four %d or another schedule; the optimum is %d", alone.Objective, several.Objective, optimum)
	}
}
