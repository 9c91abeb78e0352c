package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"tardy/internal/shell"
	"tardy/internal/silence"
	"tardy/milp"
	"tardy/pipeline"
	"tardy/stages"
)

// studyFlags choose a study and its folder.
type studyFlags struct {
	Profile string  `placeholder:"P" help:"quick, default, paper, a TOML file, or a run folder whose profile and seed to take. Without it: the profile and seed that the folder last ran, or else default."`
	Dir     string  `default:"." placeholder:"DIR" help:"The run folder, which holds data/, figures/, report/ and journal/ (default: this folder)."`
	Seed    *uint64 `placeholder:"S" help:"Use this seed in place of the profile's."`
	Solver  string  `placeholder:"NAME" help:"Solve every model on this solver, in place of the profile's: cbc, glpk, highs, lpsolve, scip, or NAME for a program tardy-solver-NAME of your own. The folder remembers it."`
}

func (f studyFlags) runner() (pipeline.Runner, error) {
	profile, err := pipeline.LoadProfile(f.profileName())
	if err != nil && f.Profile == "" {
		err = fmt.Errorf("%w (to replace it, run with --profile and --force)", err)
	}
	if warning := profile.Warning(); warning != "" {
		fmt.Fprintln(os.Stderr, "tardy:", warning)
	}
	var flags string
	if f.Profile != "" {
		flags += " --profile " + shell.Quote(f.Profile)
	}
	if f.Dir != "." {
		flags += " --dir " + shell.Quote(f.Dir)
	}
	if f.Seed != nil {
		profile.Seed, flags = *f.Seed, fmt.Sprint(flags, " --seed ", *f.Seed)
	}
	if f.Solver != "" && err == nil {
		flags += " --solver " + shell.Quote(f.Solver)
		if profile, err = profile.WithSolver(f.Solver); err != nil {
			err = fmt.Errorf("--solver: %w", err)
		}
	}
	return pipeline.Runner{Stages: stages.All(), Dir: f.Dir, Profile: profile, Workers: runtime.GOMAXPROCS(0), Flags: flags,
		Log: silence.NewLog(os.Stderr)}, err
}

// needSolver finds the solver that the flag asks for by name. A run goes on without one that
// only a profile names, but would have nothing to do without this one.
func (f studyFlags) needSolver() error {
	if f.Solver == "" {
		return nil
	}
	// A program of the user's own may take a minute or more.
	defer silence.Awaitf(silence.NewLog(os.Stderr), "waiting for %s to give its version", f.Solver)()
	_, err := milp.Open(f.Solver)
	return err
}

// profileName is --profile, or else the folder itself if it holds a run.
func (f studyFlags) profileName() string {
	if f.Profile != "" {
		return f.Profile
	}
	if _, err := pipeline.ReadManifest(f.Dir); errors.Is(err, fs.ErrNotExist) {
		return "default"
	}
	return f.Dir + "/" // A folder called quick is not the profile quick.
}

// heading names the study and its folder, which the flags may have left unsaid.
func (f studyFlags) heading(p pipeline.Profile) string {
	dir, remembered := f.Dir, ""
	if whole, err := filepath.Abs(dir); err == nil && filepath.Clean(dir) == "." {
		dir = whole
	}
	if f.Profile == "" && !pipeline.IsBuiltIn(f.profileName()) {
		remembered = ", which last ran it"
	}
	return fmt.Sprintf("Profile %s, seed %d, in the folder %s%s", p.Name, p.Seed, dir, remembered)
}

// A folderArgument lets a command that only reads a folder take it with or without --dir.
type folderArgument struct {
	Folder string `arg:"" optional:"" name:"dir" help:"The run folder, in place of --dir."`
}

// settle puts the argument in the place of the flag, and checks that there is such a folder.
func (a folderArgument) settle(flag *string) error {
	if a.Folder != "" {
		if *flag != "." && filepath.Clean(*flag) != filepath.Clean(a.Folder) {
			return fmt.Errorf("--dir %s and %s name two folders", *flag, a.Folder)
		}
		*flag = a.Folder
	}
	return checkFolder(*flag)
}

func checkFolder(dir string) error {
	info, err := os.Stat(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no folder %s", dir)
	} else if err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file, and no run folder", dir)
	}
	return err
}

type statusCommand struct {
	folderArgument
	studyFlags
}

func (c statusCommand) Run() error {
	if err := c.settle(&c.Dir); err != nil {
		return err
	}
	runner, err := c.runner()
	if err != nil {
		return err
	}
	return runner.Status(os.Stdout)
}
