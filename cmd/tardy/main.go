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
	Show    showCommand    `cmd:"" help:"Follow one instance from its draw to its solves, draw its schedules, or export its model."`
	Compare compareCommand `cmd:"" help:"Set one arm of a run against another, in pivots and in time. Needs no solver."`
	Verify  verifyCommand  `cmd:"" help:"Check a run folder: hashes, instances, schedules, optima and summaries. Needs no solver."`
	Diff    diffCommand    `cmd:"" help:"Compare two run folders: inputs, answers, effort, verdicts and timing."`
	Merge   mergeCommand   `cmd:"" help:"Join the folders of shards into one, which tardy run then finishes."`
	Slurm   slurmCommand   `cmd:"" help:"Submit the study to Slurm: an array of shards, then a job that merges and renders."`
	Record  recordCommand  `cmd:"" help:"Turn the solves of a run's long experiments into a recording."`
	Solvers solversCommand `cmd:"" help:"Say which build of each solver is installed, or what to install, and try those that you name."`

	Schedule scheduleCommand `cmd:"" help:"Find a schedule of least total weighted tardiness for your own jobs."`
	Export   exportCommand   `cmd:"" help:"Write a Boolean linear model of your own jobs, as MPS or LP."`

	Help        helpCommand    `cmd:"" help:"Show this list, or the flags of a command."`
	ShowVersion versionCommand `cmd:"" name:"version" help:"Print the version."`

	Version kong.VersionFlag `help:"Print the version."`
}

type helpCommand struct {
	Command string `arg:"" optional:""`
}

func (c helpCommand) Run(ctx context.Context) error {
	return execute(ctx, append(strings.Fields(c.Command), "--help"))
}

type versionCommand struct{}

func (versionCommand) Run(ctx context.Context) error { return execute(ctx, []string{"--version"}) }

const description = `Rebuilds Romanuke's 2020 study of job order in total tardiness minimisation, and schedules jobs of your own.

Results go to standard output and progress to standard error. Exit status 0 is success, 1 is "differs", "does not verify"
or "a solver is missing or does not work", and 2 is any other trouble.`

// errDisagrees ends a command, which has said why, with status 1.
var errDisagrees = errors.New("disagrees")

// errPaused ends a run that was interrupted. Other commands keep nothing of what they had done.
var errPaused = errors.New("interrupted; the same command goes on from here")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.
	err := execute(ctx, os.Args[1:])
	switch {
	case errors.Is(err, errDisagrees):
		os.Exit(1)
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(os.Stderr, "tardy: interrupted")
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
	parser := kong.Must(&commands{}, kong.Name("tardy"), kong.Description(description),
		kong.Vars{"version": "tardy " + pipeline.Version}, kong.BindTo(ctx, (*context.Context)(nil)),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	if at := slices.Index(args, "--columns"); at >= 0 && at+1 < len(args) && strings.HasPrefix(args[at+1], "-,") {
		args = slices.Replace(slices.Clone(args), at, at+2, "--columns="+args[at+1]) // It would pass for a flag.
	}
	help := "tardy --help"
	if slices.ContainsFunc(parser.Model.Children, func(n *kong.Node) bool { return n.Name == args[0] }) {
		help = "tardy " + args[0] + " --help"
	}
	command, err := parser.Parse(args)
	if err != nil && args[0] == "slurm" {
		return fmt.Errorf("%w; options for sbatch go last, after --; see %s", err, help)
	} else if err != nil {
		return fmt.Errorf("%w; see %s", err, help)
	}
	if err = command.Run(); err != nil && strings.HasPrefix(err.Error(), "--") { // An error in a flag's value begins with the flag.
		return fmt.Errorf("%w; see %s", err, help)
	}
	return err
}
