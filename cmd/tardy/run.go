package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"tardy/internal/shell"
	"tardy/pipeline"
	"tardy/stages"
	"tardy/stages/generate"
	"tardy/stages/render"
	"tardy/stages/solve"
)

type runCommand struct {
	Stages []string `arg:"" optional:"" name:"stage" help:"Run just these, stale or not: generate, filter, solve, aggregate, plot, render. Without any: every stage that is stale."`
	studyFlags
	Workers *int      `placeholder:"K" help:"Solve this many instances at once (default: one for each core)."`
	Force   bool      `help:"Overwrite checkpoints that were changed by hand. Copies are kept in journal/replaced/. With --long, also solve all of the long experiments again."`
	Long    bool      `help:"Also solve what the long experiments lack. This can take hours."`
	Shard   shardFlag `placeholder:"I/N" help:"Solve only share I, counted from 1, of N, and stop. Give each shard its own --dir; tardy merge joins them."`
	Reuse   []string  `type:"existingdir" sep:"none" placeholder:"DIR" help:"Also count the solves in this run folder's journal as done."`
}

const maxWorkers, maxShards = 1024, 10_000

type shardFlag struct{ pipeline.Shard }

func (s *shardFlag) UnmarshalText(text []byte) error {
	index, count, _ := strings.Cut(string(text), "/")
	var err1, err2 error
	s.Index, err1 = strconv.Atoi(index)
	s.Count, err2 = strconv.Atoi(count)
	if err1 != nil || err2 != nil || s.Index < 1 || s.Index > s.Count || s.Count > maxShards {
		return fmt.Errorf("%q is not I/N with 1 ≤ I ≤ N ≤ %d", text, maxShards)
	}
	return nil
}

func (c runCommand) Run(ctx context.Context) error {
	runner, err := c.runner()
	if err != nil {
		return err
	}
	if c.Workers != nil {
		if runner.Workers = *c.Workers; runner.Workers < 1 || runner.Workers > maxWorkers {
			return fmt.Errorf("--workers must be from 1 to %d", maxWorkers)
		}
	}
	runner.Force, runner.Long, runner.Shard, runner.Reuse = c.Force, c.Long, c.Shard.Shard, c.Reuse
	if err := c.checkStages(); err != nil {
		return err
	}
	if c.runs(solve.Stage) {
		if err := c.needSolver(); err != nil {
			return err
		}
	}
	fmt.Fprintln(os.Stderr, c.heading(runner.Profile))
	if runner.Profile.Notice != "" {
		fmt.Fprintln(os.Stderr, runner.Profile.Notice)
	}
	start := time.Now()
	solverTime, err := runner.Run(ctx, c.Stages...)
	if errors.Is(err, context.Canceled) {
		return errPaused
	} else if err != nil {
		return err
	}
	if solverTime > 0 {
		printUsage(time.Since(start), solverTime)
	}
	if err := c.printOutcome(); err != nil || !c.runs(solve.Stage) {
		return err
	}
	return c.checkSolvers()
}

// runs reports whether a stage is among those that the command asks for.
func (c runCommand) runs(s pipeline.Stage) bool {
	return len(c.Stages) == 0 || slices.Contains(c.Stages, s.Name)
}

func (c runCommand) printOutcome() error {
	switch {
	case c.Shard.Count > 0 && c.runs(solve.Stage):
		fmt.Printf("Shard %v is finished in %s. Join the shards with: tardy merge --dir DIR SHARD_DIR...\n", c.Shard, c.Dir)
	case c.Shard.Count == 0 && c.runs(render.Stage):
		finding, err := render.Finding(c.Dir)
		if err != nil {
			return err
		}
		fmt.Printf("%s\n\nReport: %s\n", finding, filepath.Join(c.Dir, render.ReportPath))
	}
	return nil
}

// checkSolvers ends a run with status 1 if all of a solver's solves failed.
func (c runCommand) checkSolvers() error {
	m, err := pipeline.ReadManifest(c.Dir)
	if err != nil || len(m.Failed) == 0 {
		return err
	}
	for _, solver := range slices.Sorted(maps.Keys(m.Failed)) {
		fmt.Fprintf(os.Stderr, "tardy: every solve on %s failed: %s\n", solver, m.Failed[solver])
	}
	fmt.Fprintln(os.Stderr, "tardy: the same command tries them again, and tardy solvers NAME tries just the solver")
	return errDisagrees
}

// checkStages finds a folder that is given as a stage, or that later stages need and is missing.
func (c runCommand) checkStages() error {
	for _, name := range c.Stages {
		isStage := slices.ContainsFunc(stages.All(), func(s pipeline.Stage) bool { return s.Name == name })
		if !isStage && checkFolder(name) == nil {
			return fmt.Errorf("%s is a folder, and no stage: write --dir %s", name, shell.Quote(name))
		} else if !isStage {
			return nil // The runner lists the stages.
		}
	}
	if !c.runs(generate.Stage) {
		return checkFolder(c.Dir)
	}
	return nil
}

// printUsage says what the run and its child processes cost.
func printUsage(wall, solverTime time.Duration) {
	var cpu time.Duration
	var peak int64
	for _, who := range []int{syscall.RUSAGE_SELF, syscall.RUSAGE_CHILDREN} {
		var u syscall.Rusage
		_ = syscall.Getrusage(who, &u) // It fails only for a wrong argument.
		cpu, peak = cpu+time.Duration(u.Utime.Nano()+u.Stime.Nano()), max(peak, u.Maxrss)
	}
	if runtime.GOOS != "darwin" { // which counts in bytes already
		peak *= 1024
	}
	fmt.Fprintf(os.Stderr, "%.0f s on the clock, %.0f s of CPU, %.1f %% of it inside solvers; largest process %d MB\n",
		wall.Seconds(), cpu.Seconds(), 100*solverTime.Seconds()/cpu.Seconds(), peak/1e6)
}
