package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"tardy/cmd/tardy/internal/slurm"
	"tardy/internal/shell"
	"tardy/pipeline"
	"tardy/stages"
)

type mergeCommand struct {
	Dir        string   `required:"" placeholder:"DIR" help:"The run folder to join them in."`
	RequireAll bool     `help:"After joining, exit with status 2 if a shard is missing or unfinished."`
	Shards     []string `arg:"" name:"shard-dir" help:"Folders that were run with --shard."`
}

func (c mergeCommand) Run() error {
	added, open, err := stages.Merge(c.Dir, c.Shards)
	if err != nil {
		return err
	}
	fmt.Printf("Added %d solves to %s.\n", added, c.Dir)
	if open != nil && c.RequireAll {
		return fmt.Errorf("these shards are missing, unfinished or without their whole journal/: %v", open)
	} else if open != nil {
		fmt.Printf("These shards are missing, unfinished or without their whole journal/, and a run will solve what they lack: %v\n", open)
	}
	fmt.Printf("To finish the study: tardy run --dir %s\n", shell.Quote(c.Dir))
	return nil
}

type slurmCommand struct {
	studyFlags
	Shards       int      `required:"" placeholder:"N" help:"The number of tasks in the job array."`
	MaxRunning   uint16   `placeholder:"N" help:"Run at most this many of the tasks at once."`
	SolveOption  []string `sep:"none" placeholder:"OPTION" help:"An option for the array alone, as in --solve-option=--time=24:00:00."`
	FinishOption []string `sep:"none" placeholder:"OPTION" help:"An option for the last job alone, as in --finish-option=--mem=8G."`
	DryRun       bool     `help:"Print the commands and scripts, and submit nothing."`
	Long         bool     `help:"Also solve what the long experiments lack."`
	Force        bool     `help:"With --long: solve all of the long experiments again."`
	Sbatch       []string `arg:"" optional:"" name:"sbatch-option" help:"After --, options for sbatch, such as -- --time=24:00:00 --cpus-per-task=8. Both jobs get them."`
}

func (c slurmCommand) Run(ctx context.Context) error {
	if c.Shards < 1 || c.Shards > maxShards {
		return fmt.Errorf("--shards must be from 1 to %d", maxShards)
	}
	if c.Force && !c.Long {
		return errors.New("--force needs --long")
	}
	runner, err := c.runner()
	if err != nil {
		return err
	}
	if err := runner.Check(); err != nil {
		return err
	}
	if !c.Long && runner.Profile.HasLong() {
		fmt.Fprintln(os.Stderr, "tardy: without --long, the profile's long experiments get only the solves that are recorded")
	}
	study := slurm.Study{Profile: c.profileName(), Seed: runner.Profile.Seed, Solver: c.Solver, Shards: c.Shards,
		Long: c.Long, Force: c.Force, Options: c.Sbatch,
		MaxRunning: int(c.MaxRunning), SolveOptions: c.SolveOption, FinishOptions: c.FinishOption}
	if err := study.Check(); err != nil {
		return err
	}
	if study.Program, err = os.Executable(); err != nil {
		return err
	}
	if study.Dir, err = filepath.Abs(c.Dir); err != nil {
		return err
	}
	study.WorkDir = filepath.Join(pipeline.JournalDir(study.Dir), "slurm")
	if !pipeline.IsBuiltIn(study.Profile) {
		if study.Profile, err = filepath.Abs(study.Profile); err != nil {
			return err
		}
	}
	if study.Paths, err = wholePaths(); err != nil {
		return err
	}
	if c.DryRun {
		return study.Print(os.Stdout)
	}
	if err := c.needSolver(); err != nil {
		return err
	}
	return study.Submit(ctx, os.Stdout)
}

// wholePaths returns the environment variables that lead to solvers or the recording, with each path made absolute.
func wholePaths() (map[string]string, error) {
	here, err := os.Getwd()
	whole := func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(here, path)
	}
	paths := map[string]string{}
	for _, name := range []string{"TARDY_HIGHS", "TARDY_LPSOLVE", "TARDY_SCIP", "TARDY_RECORDING"} {
		path := os.Getenv(name)
		info, err := os.Stat(path)
		// A bare name is for the loader, unless it is the folder of npm's HiGHS.
		if strings.Contains(path, "/") || path != "" && name == "TARDY_RECORDING" || err == nil && info.IsDir() {
			paths[name] = whole(path)
		}
	}
	folders := filepath.SplitList(os.Getenv("PATH"))
	for i, folder := range folders {
		if folders[i] = whole(folder); folders[i] != folder {
			paths["PATH"] = strings.Join(folders, ":")
		}
	}
	return paths, err
}
