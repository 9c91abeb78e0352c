package main

import (
	"context"
	"io"
	"os"

	"tardy/pipeline"
	"tardy/stages/solve"
)

type recordCommand struct {
	Dir        string `default:"." placeholder:"DIR" help:"The run folder, finished or not (default: this folder)."`
	Out        string `required:"" placeholder:"FILE" help:"Where to write the recording. The variable TARDY_RECORDING makes tardy use that file."`
	DropOthers bool   `help:"Leave out the solves of the present recording that this run has no use for."`
}

func (c recordCommand) Run(ctx context.Context) error {
	run, err := pipeline.Open(c.Dir)
	if err != nil {
		return err
	}
	text, err := solve.Record(ctx, run, !c.DropOthers, os.Stderr)
	if err != nil {
		return err
	}
	return save(c.Out, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}
