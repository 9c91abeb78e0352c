package pipeline

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"
)

func runnerOf(t *testing.T, stages ...Stage) (Runner, *strings.Builder) {
	t.Helper()
	profile, err := LoadProfile("quick")
	if err != nil {
		t.Fatal(err)
	}
	log := &strings.Builder{}
	return Runner{Stages: stages, Dir: t.TempDir(), Profile: profile, Workers: 1, Log: log}, log
}

func TestCheckComesBeforeAnyChange(t *testing.T) {
	refusal := errors.New("no such manuscript")
	r, _ := runnerOf(t,
		Stage{Name: "first", Sharded: true, Run: func(context.Context, *Run) error { return nil }},
		Stage{Name: "last", Check: func(Profile) error { return refusal }})
	for _, shard := range []Shard{{}, {1, 2}} {
		r.Shard = shard
		if _, err := r.Run(t.Context()); !errors.Is(err, refusal) {
			t.Errorf("shard %v: got %v", shard, err)
		}
	}
	if files, _ := os.ReadDir(r.Dir); len(files) > 0 {
		t.Errorf("the folder now holds %v", files)
	}
	r.Shard = Shard{}
	if _, err := r.Run(t.Context(), "first"); err != nil {
		t.Errorf("a stage that was not chosen had a say: %v", err)
	}
}

func TestEveryRunRepeatsAWarning(t *testing.T) {
	r, log := runnerOf(t, Stage{Name: "only", Run: func(_ context.Context, run *Run) error {
		run.Warnf("%d %% is odd", 3)
		return nil
	}})
	for range 2 {
		if _, err := r.Run(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	if !strings.HasSuffix(log.String(), "only: up to date\nwarning: 3 % is odd\n") || strings.Count(log.String(), "warning") != 2 {
		t.Errorf("the log is\n%s", log)
	}
}
