package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"tardy/internal/chart"
	"tardy/stages"
)

type compareCommand struct {
	Base    string `arg:"" help:"The base arm, as EXPERIMENT or EXPERIMENT:ORDER. Alone, it is the name of a [[compare]]."`
	Variant string `arg:"" optional:"" help:"The arm that is set against it."`

	Dir     string `default:"." placeholder:"DIR" help:"The run folder (default: this folder)."`
	Measure string `enum:"pivots,inner,outer," default:"" placeholder:"pivots|inner|outer" help:"Print and draw this measure alone."`
	Cells   string `placeholder:"FILE.svg" help:"Also draw the ratio in each cell; .pdf and .png work too."`
	Scatter string `placeholder:"FILE.svg" help:"Also draw each instance's variant against its base."`
}

func (c compareCommand) Run(ctx context.Context) error {
	for _, file := range []string{c.Cells, c.Scatter} {
		if !isFigure(file) {
			return fmt.Errorf("--cells and --scatter take a file that ends in .svg, .pdf or .png, not %q", file)
		}
	}
	if c.Cells != "" && filepath.Clean(c.Cells) == filepath.Clean(c.Scatter) {
		return fmt.Errorf("--cells and --scatter both name %q", c.Cells)
	}
	comparison, err := stages.Compare(ctx, c.Dir, c.Base, c.Variant, c.Measure)
	if err != nil {
		return err
	}
	// The files come first: a reader of standard output that stops early ends this process.
	if err := saveFigure(c.Cells, comparison.ByCell); err != nil {
		return err
	}
	if err := saveFigure(c.Scatter, comparison.Scatter); err != nil {
		return err
	}
	_, err = fmt.Print(comparison.Text)
	return err
}

// endingOf is the format of a figure's file. One with no ending, such as /dev/stdout, gets SVG.
func endingOf(file string) string {
	return cmp.Or(strings.ToLower(strings.TrimPrefix(filepath.Ext(file), ".")), "svg")
}

func isFigure(file string) bool {
	return file != "-" && slices.Contains([]string{"svg", "pdf", "png"}, endingOf(file))
}

// saveFigure writes a figure in the format that the file's name ends in. With no file it does nothing.
func saveFigure(file string, figure chart.Figure) error {
	err := save(file, func(w io.Writer) error {
		picture, err := figure.Encode(endingOf(file))
		if err == nil {
			_, err = w.Write(picture)
		}
		return err
	})
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", file, err)
	}
	return nil
}
