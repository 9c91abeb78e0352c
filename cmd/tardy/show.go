package main

import (
	"context"
	"errors"
	"os"

	"tardy/pipeline"
	"tardy/stages"
)

type showCommand struct {
	Experiment string `arg:"" help:"An experiment of the run, as data/solves.csv names it."`
	N          int    `arg:"" help:"The cell's number of jobs."`
	H          int    `arg:"" help:"The cell's length of a job."`
	C          int    `arg:"" help:"The instance's number in the cell, from 1."`

	Dir    string  `default:"." placeholder:"DIR" help:"The run folder (default: this folder)."`
	Order  string  `placeholder:"ORDER" help:"Show only this one of the experiment's orders, such as asc or desc."`
	Export *string `enum:"mps,lp" placeholder:"mps|lp" help:"In place of the text, print the model that the solver got in --order."`
	Gantt  string  `placeholder:"FILE.svg" help:"Also draw the schedules, one above the other; .pdf and .png work too."`
}

func (c showCommand) Run(ctx context.Context) error {
	if !isFigure(c.Gantt) {
		return errors.New("--gantt takes a file that ends in .svg, .pdf or .png")
	}
	trail, err := stages.Show(ctx, c.Dir, c.Experiment, pipeline.Cell{N: c.N, H: c.H}, c.C)
	if err == nil && c.Order != "" {
		trail, err = trail.Only(c.Order)
	}
	if err != nil {
		return err
	}
	// The file comes first: a reader of standard output that stops early ends this process.
	if err := saveFigure(c.Gantt, trail.Gantt()); err != nil {
		return err
	}
	if c.Export != nil {
		return trail.Export(os.Stdout, *c.Export)
	}
	return trail.WriteText(os.Stdout)
}
