package aggregate

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// trial makes a solve at (2, 2) whose outer time is its inner time plus 1.
func trial(c int, order, status string, inner float64, pivots int64, slots ...int) data.Trial {
	return data.Trial{Inner: inner, Outer: inner + 1, Solve: data.Solve{
		Experiment: "e", Family: "equal", Cell: pipeline.Cell{N: 2, H: 2}, C: c, Order: order, Status: status, Pivots: pivots, Schedule: slots}}
}

// studyOf takes the solves that [trial] makes.
func studyOf(trials []data.Trial) *study {
	return newStudy(pipeline.Profile{Experiments: []pipeline.Experiment{{Name: "e", Orders: []string{"asc", "desc"}}}}, trials)
}

func TestMuOnAWorkedTable(t *testing.T) {
	s := studyOf([]data.Trial{
		trial(1, "asc", "optimal", 2, 10, 1, 1, 2, 2), trial(1, "desc", "optimal", 1, 30, 2, 2, 1, 1),
		trial(2, "asc", "optimal", 4, 20, 1, 2, 2, 1), trial(2, "desc", "optimal", 2, 20, 2, 2, 1, 1),
		trial(3, "asc", "optimal", 6, 30, 1, 2, 1, 2), trial(3, "desc", "work_limit", 6, 100), // counts with what it spent
		trial(4, "asc", "failed", 0, 0), trial(4, "desc", "optimal", 99, 99, 2, 1, 1, 2), // counted, not measured
	})
	c := s.Cells[0]
	got := []float64{
		c.Timing.InnerAsc, c.Timing.InnerOther, c.Timing.In.Value, c.Timing.OuterAsc, c.Timing.OuterOther, c.Timing.Out.Value,
		c.Pivots.Value, c.Pivots.Geo, c.Pivots.Swing.Value, c.ReturnedAsc.Value, c.ReturnedOther.Value,
	}
	geoAsc, geoDesc := math.Cbrt(20*30*40)-10, math.Cbrt(40*30*110)-10
	want := []float64{4, 3, 25, 5, 4, 20, -150, 100 * (1 - geoDesc/geoAsc), 100 * (math.Cbrt(2*1*2.75) - 1), 100.0 / 3, 200.0 / 3}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-9)); diff != "" {
		t.Error(diff)
	}
	if c.Pairs != 4 || c.FinishedPairs != 2 || c.Limited != 1 || c.Failed != 1 || c.Timing.In.Winner != data.NoWinner {
		t.Errorf("counts and verdict: %+v", c)
	}
	if in := c.Timing.In; !math.IsNaN(in.Low) || !math.IsNaN(in.P) {
		t.Errorf("three pairs give %+v", in)
	}
}

func TestMostlyUnfinishedCellHasNoMu(t *testing.T) {
	s := studyOf([]data.Trial{
		trial(1, "asc", "optimal", 2, 10), trial(1, "desc", "optimal", 1, 30),
		trial(2, "asc", "time_limit", 4, 20), trial(2, "desc", "optimal", 2, 20),
		trial(3, "asc", "optimal", 6, 30), trial(3, "desc", "wrong", 6, 100),
	})
	if c := s.Cells[0]; c.Pivots.Known() || c.Timing.In.Known() || c.Timing.Out.Winner != "" || c.Pairs != 3 || c.Wrong != 1 || s.overalls[0].Cells != 0 {
		t.Errorf("%+v\n%+v", c, s.overalls)
	}
}

func TestWilsonInterval(t *testing.T) {
	if diff := cmp.Diff(data.Interval{Value: 50, Low: 40.38, High: 59.62}, wilson(50, 100), cmpopts.EquateApprox(0, 0.005)); diff != "" {
		t.Error(diff)
	}
}
