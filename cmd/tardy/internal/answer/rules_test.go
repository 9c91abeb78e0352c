package answer

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"tardy/internal/decimal"
	"tardy/internal/jobfile"
	"tardy/internal/random"
	"tardy/schedule"
)

// slotBySlot follows a rule one unit of time after another. key is less for the job that goes first.
func slotBySlot(name string, jobs []schedule.Job, key func(j schedule.Job, left int64) float64) Outcome {
	o, done := Outcome{Name: name}, make([]int64, len(jobs))
	var flow int64
	for now := int64(-5); now < 100; now++ {
		best := -1
		keyOf := func(i int) []float64 {
			return []float64{key(jobs[i], jobs[i].Length-done[i]), float64(jobs[i].Release)}
		}
		for i, j := range jobs {
			if j.Release <= now && done[i] < j.Length && (best < 0 || slices.Compare(keyOf(i), keyOf(best)) < 0) {
				best = i
			}
		}
		if best < 0 {
			continue
		}
		done[best]++
		if done[best] == jobs[best].Length {
			flow += now + 1 - jobs[best].Release
		}
		if late := now + 1 - jobs[best].Due; done[best] == jobs[best].Length && late > 0 {
			o.Cost, o.Late, o.Greatest = o.Cost+jobs[best].Weight*late, o.Late+1, max(o.Greatest, late)
		}
	}
	o.MeanFlow = decimal.Quotient(flow, int64(len(jobs)), 0)
	return o
}

func TestRulesAgainstASimulation(t *testing.T) {
	r := random.New(1, "rules")
	for range 500 {
		jobs, spread := make([]schedule.Job, 1+r.Intn(8)), 1+r.Int63n(2)*25
		for i := range jobs {
			jobs[i] = schedule.Job{Release: r.Int63n(spread) - 5, Length: 1 + r.Int63n(6), Due: r.Int63n(25), Weight: r.Int63n(5)}
		}
		a, err := Exact(context.Background(), &jobfile.File{Jobs: jobs}, time.Minute, nil)
		if err == nil {
			a, err = a.Compared()
		}
		want := []Outcome{
			slotBySlot("first come", jobs, func(j schedule.Job, _ int64) float64 { return float64(j.Release) }),
			slotBySlot("earliest due date", jobs, func(j schedule.Job, _ int64) float64 { return float64(j.Due) }),
			slotBySlot("shortest first", jobs, func(_ schedule.Job, left int64) float64 { return float64(left) }),
			slotBySlot("most weight for the length", jobs, func(j schedule.Job, left int64) float64 { return -float64(j.Weight) / float64(left) }),
		}
		if err != nil || !slices.Equal(a.Rules, want) {
			t.Fatalf("%v: %v\n got %v\nwant %v", jobs, err, a.Rules, want)
		}
	}
}

func TestARuleBelowTheBoundIsABug(t *testing.T) {
	a := Answer{File: &jobfile.File{Jobs: []schedule.Job{{Length: 2, Due: 1, Weight: 1}}}, Result: schedule.Result{LowerBound: 2}}
	if _, err := a.Compared(); err == nil || !strings.Contains(err.Error(), "bug") {
		t.Error(err)
	}
}

// In each file two jobs of length 2 and 1 arrived 3 and 1 before work can begin, so first come gives them flow times of 5 and 4.
func TestFlowTimeCountsFromTheReleaseInTheFile(t *testing.T) {
	for text, start := range map[string]string{
		"r,p,d\n7,2,20\n9,1,20":                                       "10",
		"r (min),p (h),d (h)\n420,2,20\n540,1,20":                     "600",
		"r,p (d),d\n2026-03-07,2,2026-03-20\n2026-03-09,1,2026-03-20": "2026-03-10",
	} {
		f, err := jobfile.Read("j.csv", strings.NewReader(text), jobfile.Options{Start: start})
		if err != nil {
			t.Fatal(err)
		}
		if a, err := (Answer{File: f}).Compared(); err != nil || a.Rules[0].MeanFlow != "4.5" {
			t.Errorf("%q: %v, %v", text, a.Rules, err)
		}
	}
}
