package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"tardy/internal/silence"
)

// A Runner runs stages in a folder.
type Runner struct {
	Stages  []Stage // in order
	Dir     string
	Profile Profile
	Workers int      // at least 1
	Force   bool     // overwrite checkpoints that were changed by hand; with Long, also solve long experiments again
	Long    bool     // solve what long experiments lack
	Shard   Shard    // if set, the run ends with this share of the sharded stage
	Reuse   []string // other run folders whose finished solves count too
	// Flags are those that name this folder and study, for commands that errors suggest.
	Flags string
	Log   io.Writer
}

// Run runs the named stages, whether stale or not, or with no names every stage
// that is stale. It returns the processor time that solvers spent.
func (r Runner) Run(ctx context.Context, names ...string) (solverTime time.Duration, err error) {
	stages, err := r.choose(names)
	if err := cmp.Or(err, r.Check(names...)); err != nil {
		return 0, err
	}
	defer silence.Awaitf(r.Log, "waiting for the files in %s", r.where())()
	if err := checkRoom(r.Dir, stages, r.Profile, r.Force); err != nil {
		return 0, err
	}
	unlock, err := lock(r.Dir)
	if err != nil {
		return 0, err
	}
	defer unlock()
	f, err := openFolder(r.Dir, r.Force, r.Log)
	if err != nil {
		return 0, err
	}
	stages = r.withUpgrades(f, stages)
	for _, stage := range stages {
		if s := f.inspectFiles(stage); s.state == edited && !r.Force {
			return 0, fmt.Errorf("in %s: %s. Restore it, or run with --force to compute it again", r.where(), s.why())
		}
	}
	run := &Run{Dir: r.Dir, Profile: r.Profile, Manifest: f.manifest, Workers: r.Workers, Shard: r.Shard, Reuse: r.Reuse, Log: r.Log,
		Long: r.Long, Force: r.Force, Machine: thisMachine()}
	for _, stage := range stages {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if len(names) > 0 {
			if err := r.checkInputs(f, stage); err != nil {
				return 0, err
			}
		} else if r.canSkip(f, stage) {
			run.Logf("%s: up to date", stage.Name)
			for _, warning := range f.manifest.Stages[stage.Name].Warnings {
				run.Warnf("%s", warning)
			}
			continue
		}
		start := time.Now()
		if err := r.runStage(ctx, f, stage, run); err != nil {
			return 0, fmt.Errorf("%s: %w", stage.Name, err)
		}
		run.Logf("%s: done in %.1f s", stage.Name, time.Since(start).Seconds())
	}
	return run.solverTime, nil
}

// Check asks the named stages, or with no names all, whether they can work with the profile.
// A shard asks all, so that the study does not fail only after its shards are merged.
func (r Runner) Check(names ...string) error {
	for _, stage := range r.Stages {
		if stage.Check != nil && (len(names) == 0 || r.Shard.Count > 0 || slices.Contains(names, stage.Name)) {
			if err := stage.Check(r.Profile); err != nil {
				return err
			}
		}
	}
	return nil
}

// canSkip reports whether a stage is up to date. For a shard or a long run, the sharded stage
// never is: only the stage itself can tell which solves are left.
func (r Runner) canSkip(f *folder, stage Stage) bool {
	if r.isShardOf(stage) || r.Long && stage.Sharded {
		return false
	}
	defer r.awaitTools(stage)()
	return f.inspectHere(stage, r.Profile).state == current
}

// toolsOf returns the versions of a stage's tools.
func (r Runner) toolsOf(stage Stage) map[string]string {
	defer r.awaitTools(stage)()
	return stage.tools(r.Profile)
}

// awaitTools explains a silence while the tools are asked for their versions, which a user's own solver may be slow to give.
func (r Runner) awaitTools(stage Stage) (end func()) {
	return silence.Awaitf(r.Log, "%s: waiting for the programs that it uses to give their versions", stage.Name)
}

func (r Runner) where() string {
	if r.Dir == "." {
		return "this folder"
	}
	return r.Dir
}

func (r Runner) isShardOf(stage Stage) bool { return stage.Sharded && r.Shard.Count > 0 }

// choose returns the stages to run, in order.
func (r Runner) choose(names []string) ([]Stage, error) {
	var chosen []Stage
	var known []string
	for _, stage := range r.Stages {
		known = append(known, stage.Name)
		if len(names) == 0 || slices.Contains(names, stage.Name) {
			chosen = append(chosen, stage)
		}
		if r.isShardOf(stage) {
			break
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("stage %q is not one of %s", name, strings.Join(known, ", "))
		}
	}
	return chosen, nil
}

// withUpgrades adds to the chosen stages each earlier one whose files are in an older format,
// and those between.
func (r Runner) withUpgrades(f *folder, chosen []Stage) (all []Stage) {
	upgrading := false
	for _, stage := range r.Stages {
		if len(chosen) == 0 {
			break
		}
		upgrading = upgrading || f.isOlder(stage)
		if stage.Name == chosen[0].Name {
			all, chosen = append(all, stage), chosen[1:]
		} else if upgrading {
			all = append(all, stage)
		}
	}
	return all
}

// checkInputs names the first stage before this one whose files are unfit to read.
func (r Runner) checkInputs(f *folder, stage Stage) error {
	for _, earlier := range r.Stages {
		if earlier.Name == stage.Name {
			break
		}
		switch s := f.inspect(earlier, r.Profile); s.state {
		case stale:
			return fmt.Errorf("%s needs %s, which is stale: %s. First do: tardy run %s%s", stage.Name, earlier.Name, s.why(), earlier.Name, r.Flags)
		case edited:
			return fmt.Errorf("%s needs %s, but in %s: %s. Restore it, or first do: tardy run %s --force%s",
				stage.Name, earlier.Name, r.where(), s.why(), earlier.Name, r.Flags)
		}
	}
	return nil
}

func (r Runner) runStage(ctx context.Context, f *folder, stage Stage, run *Run) error {
	defer silence.Awaitf(r.Log, "%s: still at work", stage.Name)()
	run.outputs, run.warnings, f.manifest.Profile = map[string]output{}, nil, r.Profile
	if r.isShardOf(stage) {
		return r.runShard(ctx, f, stage, run)
	}
	if stage.Sharded {
		f.manifest.Machine = run.Machine
	}
	tools := r.toolsOf(stage)
	if err := stage.Run(ctx, run); err != nil {
		return err
	}
	record := f.expected(stage, r.Profile)
	record.Warnings = run.warnings
	return f.commit(stage.Name, record, tools, run.outputs)
}

// Status writes a line for each stage: whether it is stale, and why. It changes nothing.
func (r Runner) Status(w io.Writer) error {
	f, err := openFolder(r.Dir, false, io.Discard)
	if err != nil {
		return err
	}
	waiting := map[string]bool{}
	for _, stage := range r.Stages {
		s := f.inspectHere(stage, r.Profile)
		if i := slices.IndexFunc(stage.Inputs, func(name string) bool { return waiting[name] }); i >= 0 && s.state <= outdated {
			s = status{stale, []string{"it waits for " + stage.Inputs[i]}}
		}
		if stage.Sharded && s.state != current {
			for _, shard := range f.manifest.shardsOf(r.Stages, r.Profile) {
				if shard.Finished {
					s.add(s.state, "shard %v is finished", shard.Shard)
				}
			}
		}
		waiting[stage.Name] = s.state != current
		words := map[state]string{current: "up to date", outdated: "stale: ", stale: "stale: ", edited: "changed by hand, needs --force: "}
		if _, err := fmt.Fprintf(w, "%-10s %s%s\n", stage.Name, words[s.state], s.why()); err != nil {
			return err
		}
	}
	return nil
}
