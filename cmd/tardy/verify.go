package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"tardy/pipeline"
	"tardy/stages"
	"tardy/stages/solve"
)

type verifyCommand struct {
	folderArgument
	Dir        string        `default:"." placeholder:"DIR" help:"The run folder (default: this folder)."`
	SolveAgain uint16        `placeholder:"N" help:"Also solve N of its solves again, which does need the solvers, and expect the same pivots."`
	Slowest    time.Duration `default:"1s" help:"For --solve-again: choose among the solves that took less than this."`
}

func (c verifyCommand) Run(ctx context.Context) error {
	if err := c.settle(&c.Dir); err != nil {
		return err
	}
	run, err := pipeline.Open(c.Dir)
	if err != nil {
		return err
	}
	sound, err := pipeline.Verify(ctx, stages.All(), run, os.Stdout)
	if err == nil && sound && c.SolveAgain > 0 {
		sound, err = solve.AgainUpTo(ctx, run, int(c.SolveAgain), c.Slowest, os.Stdout)
	}
	if err != nil {
		return err
	}
	if !sound {
		fmt.Printf("The run in %s does not verify.\n", c.Dir)
		return errDisagrees
	}
	fmt.Printf("The run in %s verifies.\n", c.Dir)
	return nil
}

type diffCommand struct {
	A   string `arg:"" name:"dir-a" help:"A run folder."`
	B   string `arg:"" name:"dir-b" help:"Another."`
	All bool   `help:"Show up to 20 differing rows of each file, and μ in every cell side by side."`
}

func (c diffCommand) Run() error {
	diff := stages.DiffBriefly
	if c.All {
		diff = stages.Diff
	}
	agree, err := diff(c.A, c.B, os.Stdout)
	if err == nil && !agree {
		return errDisagrees
	}
	return err
}
