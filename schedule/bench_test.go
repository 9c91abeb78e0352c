package schedule_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"tardy/internal/family"
	"tardy/internal/orlib"
	"tardy/internal/random"
	"tardy/schedule"
)

var orlibFolder = flag.String("orlib", "", "the folder that holds OR-Library's wt40.txt and wtopt40.txt")

// timeSolve returns the result, checked, and the time of a solve that may take up to limit.
func timeSolve(b *testing.B, jobs []schedule.Job, limit time.Duration) (schedule.Result, time.Duration) {
	ctx, cancel := context.WithTimeout(b.Context(), limit)
	defer cancel()
	begin := time.Now()
	result, err := schedule.Solve(ctx, jobs)
	elapsed := time.Since(begin)
	if err != nil {
		b.Fatal(err)
	}
	mustCost(b, jobs, result.Schedule, result.Objective)
	return result, elapsed
}

// worstOf reports the slowest proof among some instances, and the most that one allocated.
func worstOf(b *testing.B, instances [][]schedule.Job) {
	var worst time.Duration
	var most uint64
	for b.Loop() {
		for _, jobs := range instances {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			result, elapsed := timeSolve(b, jobs, time.Minute)
			if runtime.ReadMemStats(&after); !result.Optimal() {
				b.Fatalf("no proof: %d against %d", result.Objective, result.LowerBound)
			}
			worst, most = max(worst, elapsed), max(most, after.TotalAlloc-before.TotalAlloc)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(instances)), "instances")
	b.ReportMetric(1e3*worst.Seconds(), "worst-ms")
	b.ReportMetric(float64(most)/1e6, "MB-allocated")
}

// These are the reference run's 22,500 instances. An instance's time is the least of five
// rounds over all of them, each the mean of ten solves: an interrupt is not the instance's fault.
func BenchmarkLattice(b *testing.B) {
	var instances [][]schedule.Job
	for n := 2; n <= 10; n++ {
		for h := 2; h <= 6; h++ {
			for next, want := (family.Family{Like: "equal"}).Source(2020, n, h), len(instances)+500; len(instances) < want; {
				if jobs := next().Jobs(h); family.Screen(jobs) == family.Kept {
					instances = append(instances, jobs)
				}
			}
		}
	}
	const rounds, solves = 5, 10
	least := slices.Repeat([]float64{math.Inf(1)}, len(instances))
	for b.Loop() {
		for k := range rounds * len(instances) {
			i, begin := k%len(instances), time.Now()
			for range solves {
				if result, err := schedule.Solve(b.Context(), instances[i]); err != nil || !result.Optimal() {
					b.Fatal(instances[i], err)
				}
			}
			least[i] = min(least[i], 1e6*time.Since(begin).Seconds()/solves)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(stat.Mean(least, nil), "mean-µs")
	b.ReportMetric(slices.Max(least), "worst-µs")
}

func BenchmarkPapersKind(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var instances [][]schedule.Job
			for _, h := range []int{2, 3, 6, 50, 1_000_000} {
				next := family.Family{Like: "equal"}.Source(1, n, h)
				instances = append(instances, next().Jobs(h), next().Jobs(h))
			}
			worstOf(b, instances)
		})
	}
}

// arrivals draws jobs that come at random, at a load, each due within slack lengths of its earliest end.
func arrivals(r *random.Stream, n int, load, slack float64, unit int64, equal bool) []schedule.Job {
	jobs := make([]schedule.Job, n)
	for i := range jobs {
		j := schedule.Job{Release: r.Int63n(1 + int64(float64(unit)*float64(n)/load)), Length: unit, Weight: 1}
		if !equal {
			j.Length, j.Weight = 1+r.Int63n(2*unit-1), 1+r.Int63n(10)
		}
		j.Due = j.Release + j.Length + r.Int63n(1+int64(slack*float64(unit)))
		jobs[i] = j
	}
	return jobs
}

func benchmarkArrivals(b *testing.B, n int, loads, slacks []float64, equal bool) {
	// The second set is the first with every time multiplied; the third is drawn on that finer scale.
	for _, c := range []struct{ unit, scale int64 }{{5, 1}, {5, 200_000}, {1_000_000, 1}} {
		b.Run(fmt.Sprintf("length=%dx%d", c.unit, c.scale), func(b *testing.B) {
			var instances [][]schedule.Job
			r := random.New(1, "arrivals")
			for k := range 5 * len(loads) * len(slacks) {
				jobs := arrivals(r, n, loads[k/5/len(slacks)], slacks[k/5%len(slacks)], c.unit, equal)
				for i, j := range jobs {
					jobs[i] = schedule.Job{Release: c.scale * j.Release, Length: c.scale * j.Length, Due: c.scale * j.Due, Weight: j.Weight}
				}
				instances = append(instances, jobs)
			}
			worstOf(b, instances)
		})
	}
}

func BenchmarkEqualArrivals1000(b *testing.B) {
	benchmarkArrivals(b, 1000, []float64{0.9, 1, 1.2, 1.5, 2}, []float64{1, 3, 10, 100, 500}, true)
}

func BenchmarkAnyJobs20(b *testing.B) {
	benchmarkArrivals(b, 20, []float64{1.2, 2, 5, 1e9}, []float64{0, 1, 3, 6, 12}, false)
}

func BenchmarkORLibrary40(b *testing.B) {
	if *orlibFolder == "" {
		b.Skip("give OR-Library's folder as -orlib")
	}
	read := func(file string) []byte {
		data, err := os.ReadFile(filepath.Join(*orlibFolder, file))
		if err != nil {
			b.Fatal(err)
		}
		return data
	}
	instances, err1 := orlib.Read("wt40.txt", read("wt40.txt"), 40)
	published, _, err2 := orlib.Numbers("wtopt40.txt", read("wtopt40.txt"))
	if err1 != nil || err2 != nil {
		b.Fatal(err1, err2)
	}
	for b.Loop() {
		var matched, proved float64
		var worst, total time.Duration
		for i, jobs := range instances {
			result, elapsed := timeSolve(b, jobs, 2*time.Second)
			if worst, total = max(worst, elapsed), total+elapsed; result.LowerBound > published[i] {
				b.Errorf("instance %d: the bound %d is above the published %d", i+1, result.LowerBound, published[i])
			}
			if result.Objective == published[i] {
				matched++
			}
			if result.Optimal() {
				proved++
			}
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(matched, "at-published-value")
		b.ReportMetric(proved, "proved")
		b.ReportMetric(1e3*total.Seconds(), "total-ms")
		b.ReportMetric(1e3*worst.Seconds(), "worst-ms")
	}
}
