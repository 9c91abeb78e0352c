// Tardy rebuilds Romanuke's 2020 study of job order in total tardiness
// minimisation, and schedules jobs of your own. See "tardy --help" and the README.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"tardy/pipeline"
	"tardy/stages/solve"
)

type commands struct {
	Run     runCommand     `cmd:"" help:"Run the study: generate, filter, solve, aggregate, plot, render."`
	Status  statusCommand  `cmd:"" help:"Say which stages are stale, and why."`
	Verify  verifyCommand  `cmd:"" help:"Check a run folder: hashes, instances, schedules, optima and summaries. Needs no solver."`
	Diff    diffCommand    `cmd:"" help:"Compare two run folders: inputs, answers, effort, verdicts and timing."`
	Merge   mergeCommand   `cmd:"" help:"Join the folders of shards into one, which tardy run then finishes."`
	Slurm   slurmCommand   `cmd:"" help:"Submit the study to Slurm: an array of shards, then a job that merges and renders."`
	Record  recordCommand  `cmd:"" help:"Turn the solves of a run's long experiments into a recording."`
	Solvers solversCommand `cmd:"" help:"Say which build of each solver is installed, or what to install."`

	Schedule scheduleCommand `cmd:"" help:"Find a schedule of least total weighted tardiness for your own jobs."`
	Export   exportCommand   `cmd:"" help:"Write a Boolean linear model of your own jobs, as MPS or LP."`

	Version kong.VersionFlag `help:"Print the version."`
}

const description = `Rebuilds Romanuke's 2020 study of job order in total tardiness minimisation, and schedules jobs of your own.

Results go to standard output and progress to standard error. Exit status 0 is success, 1 is "differs", "does not verify" or "a solver is missing", and 2 is any other trouble.`

// errDisagrees ends a command, which has said why, with status 1.
var errDisagrees = errors.New("disagrees")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.
	err := execute(ctx, os.Args[1:])
	switch {
	case errors.Is(err, errDisagrees):
		os.Exit(1)
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(os.Stderr, "tardy: interrupted; the same command goes on from here")
		os.Exit(2)
	case err != nil:
		fmt.Fprintln(os.Stderr, "tardy:", err)
		os.Exit(2)
	}
}

func execute(ctx context.Context, args []string) error {
	if len(args) == 2 && args[0] == solve.WorkerCommand {
		return solve.Serve(ctx, os.Stdin, os.Stdout, args[1])
	}
	if len(args) == 0 {
		args = []string{"--help"}
	}
	parser, err := kong.New(&commands{}, kong.Name("tardy"), kong.Description(description),
		kong.Vars{"version": "tardy " + pipeline.Version}, kong.BindTo(ctx, (*context.Context)(nil)),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	if err != nil {
		return err
	}
	if at := slices.Index(args, "--columns"); at >= 0 && at+1 < len(args) && strings.HasPrefix(args[at+1], "-,") {
		args = slices.Replace(slices.Clone(args), at, at+2, "--columns="+args[at+1]) // It would pass for a flag.
	}
	command, err := parser.Parse(args)
	if err != nil && args[0] == "slurm" {
		return fmt.Errorf("%w; options for sbatch go last, after --; see tardy slurm --help", err)
	} else if err != nil {
		return fmt.Errorf("%w; see tardy --help", err)
	}
	return command.Run()
}
