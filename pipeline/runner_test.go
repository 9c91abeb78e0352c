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

func writer(name string, files ...string) Stage {
	return Stage{Name: name, Run: func(_ context.Context, run *Run) error {
		for _, file := range files {
			run.WriteFile(file, []byte("by "+name))
		}
		return nil
	}}
}

func TestAFileMayPassFromOneStageToAnother(t *testing.T) {
	r, _ := runnerOf(t)
	for _, stages := range [][]Stage{
		{writer("plot", "figures/a.svg"), writer("render")},
		{writer("plot"), writer("render", "figures/a.svg")},
		{writer("plot", "figures/a.svg"), writer("render")},
	} {
		r.Stages = stages
		if _, err := r.Run(t.Context(), "plot", "render"); err != nil {
			t.Fatal(err)
		}
		if _, err := os.Stat(r.Dir + "/figures/a.svg"); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAPersonsFileOfAnyNameIsNotOverwritten(t *testing.T) {
	r, _ := runnerOf(t, writer("plot", "cuts.svg"))
	if err := os.WriteFile(r.Dir+"/cuts.svg", []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	_, err := r.Run(t.Context())
	if now, _ := os.ReadFile(r.Dir + "/cuts.svg"); err == nil || !strings.Contains(err.Error(), "cuts.svg") || string(now) != "mine" {
		t.Errorf("the file holds %q, and the error is %v", now, err)
	}
}
