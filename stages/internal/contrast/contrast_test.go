package contrast

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"tardy/internal/random"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

var (
	armA, armB = pipeline.Arm{Experiment: "e", Order: "asc"}, pipeline.Arm{Experiment: "e", Order: "desc"}
	forward    = pipeline.Contrast{Base: armA, Variant: armB}
)

// cell makes the solves of a cell of n jobs, from each pair's two efforts in turn.
func cell(n int, efforts ...float64) (trials []data.Trial) {
	for i, effort := range efforts {
		trials = append(trials, data.Trial{Inner: effort, Outer: effort, Solve: data.Solve{Experiment: "e", Family: "equal", Solver: "glpk",
			Cell: pipeline.Cell{N: n, H: 2}, C: 1 + i/2, Order: []string{"asc", "desc"}[i%2], Status: data.Optimal, Pivots: int64(effort)}})
	}
	return trials
}

func times(n int, efforts ...float64) []float64 { return slices.Repeat(efforts, n) }

// with changes the solves at some places.
func with(trials []data.Trial, change func(*data.Trial), places ...int) []data.Trial {
	for _, i := range places {
		change(&trials[i])
	}
	return trials
}

func pooledPivots(trials []data.Trial) data.Ratio {
	rows := Rows(forward, data.Pivots, Cells(ArmsOf(trials).Pairs(forward), data.Pivots))
	return rows[len(rows)-1]
}

// heavyTailed draws pairs whose instances differ a hundredfold, and whose variant has a mean of ratio times the base's.
func heavyTailed(r *random.Stream, pairs int, ratio float64) (efforts []float64) {
	for range pairs {
		hardness := 1000 * math.Exp(1.2*r.NormFloat64())
		efforts = append(efforts, hardness*math.Exp(0.5*r.NormFloat64()), ratio*hardness*math.Exp(0.5*r.NormFloat64()))
	}
	return efforts
}

func TestAnArmAgainstItselfIsOne(t *testing.T) {
	r := random.New(1, "itself")
	trials := slices.Concat(cell(2, heavyTailed(r, 8, 2)...), cell(3, heavyTailed(r, 30, 2)...))
	rows := Measure(trials, pipeline.Contrast{Base: armB, Variant: armB})
	for _, row := range rows {
		if row.Value != 1 || row.Low != 1 || row.High != 1 || row.Median != 1 || row.Cheaper+row.Dearer+row.Apart != 0 || row.Verdict != data.NoEffect {
			t.Errorf("%+v", row)
		}
	}
	if len(rows) != 9 {
		t.Errorf("%d rows, want two cells and their pool in three measures", len(rows))
	}
}

func TestSwappingTheArmsInvertsAContrast(t *testing.T) {
	r, seen := random.New(1, "swap"), map[data.Verdict]bool{}
	for range 50 {
		var trials []data.Trial
		for n := range 4 {
			trials = append(trials, cell(n, heavyTailed(r, 1+r.Intn(80), math.Exp(r.NormFloat64()))...)...)
		}
		trials[r.Intn(len(trials))].Status, trials[r.Intn(len(trials))].Status, trials[r.Intn(len(trials))].Pivots = data.Failed, data.WorkLimit, 0
		swapped := Measure(trials, pipeline.Contrast{Base: armB, Variant: armA})
		for i, want := range Measure(trials, forward) {
			want.Value, want.Low, want.High, want.Median = 1/want.Value, 1/want.High, 1/want.Low, 1/want.Median
			want.Base, want.Variant, want.Cheaper, want.Dearer, want.Reason = want.Variant, want.Base, want.Dearer, want.Cheaper, swapped[i].Reason
			if other, turns := map[data.Verdict]data.Verdict{data.Cheaper: data.Dearer, data.Dearer: data.Cheaper}[want.Verdict]; turns {
				want.Verdict = other
			}
			if diff := cmp.Diff(want, swapped[i], cmpopts.EquateApprox(1e-9, 0), cmpopts.EquateNaNs()); diff != "" {
				t.Fatal(diff)
			}
			if seen[want.Verdict] = true; want.Verdict != suggestedBy(want) && want.Reason == "" {
				t.Errorf("no reason for a verdict that its interval does not give: %+v", want)
			}
		}
	}
	if len(seen) < 5 {
		t.Errorf("only %v came up", seen)
	}
}

func suggestedBy(r data.Ratio) data.Verdict {
	switch {
	case r.High < 1:
		return data.Cheaper
	case r.Low > 1:
		return data.Dearer
	case r.Low >= 1/1.05 && r.High <= 1.05:
		return data.NoEffect
	}
	return data.Inconclusive
}

func TestAWorkedCell(t *testing.T) {
	// Leaving each pair out gives the ratios 17/9, 16/8, 13/7 and 11/6. The pairs' own run from 1.5 to 2.
	logs := []float64{math.Log(17. / 9), math.Log(2), math.Log(13. / 7), math.Log(11. / 6)}
	variance := math.Pow(math.Log(1.5*2/1.5)/4, 2)
	for _, log := range logs {
		off := log - (logs[0]+logs[1]+logs[2]+logs[3])/4
		variance += 0.75 * off * off
	}
	factor := math.Exp(3.182446 * math.Sqrt(variance)) // Student's t for three degrees of freedom
	got := pooledPivots(cell(2, 1, 2, 2, 3, 3, 6, 4, 8))
	if diff := cmp.Diff([]float64{1.9, 1.9 / factor, 1.9 * factor, 2}, []float64{got.Value, got.Low, got.High, got.Median}, cmpopts.EquateApprox(1e-6, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestVerdictsAndTheirReasons(t *testing.T) {
	cut := func(t *data.Trial) { t.Status = data.WorkLimit }
	doubled, tied := times(20, 100, 200), times(20, 100, 100)
	for name, c := range map[string]struct {
		trials  []data.Trial
		ratio   float64
		verdict data.Verdict
		reason  string
	}{
		"no pairs":             {cell(2, 1), math.NaN(), data.NotTested, "no instance"},
		"another family":       {with(cell(2, 1, 2), func(t *data.Trial) { t.Family = "mine" }, 1), math.NaN(), data.NotTested, "no instance"},
		"three pairs":          {cell(2, times(3, 1, 9)...), 9, data.NotTested, "4 pairs"},
		"four of one model":    {cell(2, times(4, 100, 120)...), 1.2, data.Inconclusive, ""},
		"four ties":            {cell(2, times(4, 100, 100)...), 1, data.Inconclusive, "8 pairs"},
		"a small sure gain":    {cell(2, times(200, 100, 98)...), 0.98, data.NoEffect, "real but within"},
		"no pivots at all":     {cell(2, times(9, 0, 0)...), math.NaN(), data.NotTested, "nothing"},
		"none in one arm":      {cell(2, times(9, 5, 0)...), math.NaN(), data.NotTested, "nothing"},
		"pivots in one pair":   {cell(2, append(times(9, 0, 0), 1, 2)...), 2, data.NotTested, "work in two"},
		"one heavy instance":   {cell(2, append(times(40, 10, 20), 9200, 0)...), 800. / 9600, data.Inconclusive, ""},
		"a failed solve":       {with(cell(2, append(doubled, 1e6, 0)...), func(t *data.Trial) { t.Status = data.Failed }, 41), 2, data.Dearer, ""},
		"mostly unfinished":    {with(cell(2, times(5, 1, 2)...), cut, 0, 3, 4), math.NaN(), data.NotTested, "unfinished"},
		"the dearer gave up":   {with(cell(2, append(times(10, 100, 900), tied...)...), cut, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19), 11. / 3, data.Dearer, ""},
		"the cheaper gave up":  {with(cell(2, append(times(10, 100, 900), tied...)...), cut, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18), 11. / 3, data.Inconclusive, "did not finish"},
		"both gave up":         {with(cell(2, tied...), cut, 0, 1, 2, 3), 1, data.Inconclusive, "could hide"},
		"two solvers":          {with(cell(2, 1, 2), func(t *data.Trial) { t.Solver = "scip" }, 1), 2, data.NotTested, "two solvers"},
		"CBC":                  {with(cell(2, 1, 2), func(t *data.Trial) { t.Solver = "cbc" }, 0, 1), 2, data.NotTested, "do not tell"},
		"cells weigh the same": {slices.Concat(cell(2, times(40, 1000, 8000)...), cell(3, times(10, 1, 2)...)), 4, data.Dearer, ""},
		"a thin cell":          {slices.Concat(cell(2, doubled...), cell(3, 1, 50)), 2, data.Dearer, "left out as not tested: 1"},
		"only thin cells":      {slices.Concat(cell(2, 10, 20), cell(3, 9, 20), cell(4, 10, 18), cell(5, 4, 8), cell(6, 1, 2)), 2, data.Dearer, ""},
		"one cell of two":      {slices.Concat(cell(2, times(20, 1, 4)...), cell(3, tied...)), 2, data.Mixed, "a cell differs"},
		"cells that cancel": {slices.Concat(cell(2, doubled...), cell(3, doubled...), cell(4, times(20, 2, 1)...), cell(5, times(20, 2, 1)...)),
			1, data.Mixed, "cheaper in 2 cells and dearer in 2"},
	} {
		got := pooledPivots(c.trials)
		if !cmp.Equal(got.Value, c.ratio, cmpopts.EquateApprox(1e-9, 0), cmpopts.EquateNaNs()) || got.Verdict != c.verdict ||
			!strings.Contains(got.Reason, c.reason) || c.reason == "" && got.Reason != "" {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestTheTypicalInstanceMayDisagreeWithTheMean(t *testing.T) {
	if got := pooledPivots(cell(2, append(times(4, 10, 20), 0, 0, 1000, 1)...)); got.Value > 0.1 || math.Abs(got.Median-2) > 1e-9 || got.Cheaper != 1 || got.Dearer != 4 {
		t.Errorf("%+v", got)
	}
}

func TestOnlySolvesThatTookTurnsAreJudgedInTime(t *testing.T) {
	trials := cell(2, times(20, 100, 200)...)
	for i := range trials {
		trials[i].Sitting = "one"
	}
	trials[7].Sitting = "another"
	for _, row := range Measure(trials, forward) {
		if timed := row.Measure.IsTime(); (row.Verdict == data.NotTested) != timed || (row.Apart == 1) != timed || !(row.Low > 1) {
			t.Errorf("%+v", row)
		}
	}
}

func TestHolm(t *testing.T) {
	cells := []Cell{{P: 0.04}, {P: 0.01}, {P: math.NaN()}, {P: 0.03}, {P: 0.6}}
	holm(cells)
	for i, want := range []float64{0.09, 0.04, math.NaN(), 0.09, 0.6} {
		if !cmp.Equal(cells[i].P, want, cmpopts.EquateApprox(0, 1e-12), cmpopts.EquateNaNs()) {
			t.Errorf("cell %d has p = %v, want %v", i, cells[i].P, want)
		}
	}
}
