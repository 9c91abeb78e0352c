// Package slurm submits a study as a job array of shards, and a dependent job that
// merges them and finishes the run. The jobs are plain tardy commands: no stage
// knows of Slurm.
package slurm

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"tardy/internal/shell"
)

// A Study is what to submit. Its paths are absolute, and every node must see them.
type Study struct {
	Program     string
	Profile     string // a built-in name or a path
	Seed        uint64
	Solver      string            // in place of the profile's, if set
	Paths       map[string]string // environment variables that the jobs must get, since they run in another folder
	Dir         string
	WorkDir     string // for the shards' folders and the logs
	Shards      int
	Long, Force bool // as for tardy run
	MaxRunning  int  // tasks of the array at once; 0 is no limit
	// For sbatch: Options go to both jobs, and the others, which override them, to one.
	Options, SolveOptions, FinishOptions []string
}

var scripts = template.Must(template.New("").Funcs(template.FuncMap{"q": shell.Quote}).Parse(`
{{- define "setup" -}}
{{range $name, $path := .Paths}}export {{$name}}={{q $path}}
{{end -}}
# Slurm sets the first only under --cpus-per-task, and the second to all that the job was given.
workers=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}
{{- end}}
{{- define "solve" -}}
#!/bin/sh
#SBATCH --job-name=tardy-solve
#SBATCH --array=1-{{.Shards}}{{with .MaxRunning}}%{{.}}{{end}}
#SBATCH --output=solve-%a.log
#SBATCH --open-mode=append
{{template "setup" .}}
exec {{q .Program}} run --profile {{q .Profile}} --seed {{.Seed}}{{with .Solver}} --solver {{q .}}{{end}} \
	--shard "$SLURM_ARRAY_TASK_ID/{{.Shards}}" --workers "$workers" \
	--dir {{q .WorkDir}}/"$SLURM_ARRAY_TASK_ID-of-{{.Shards}}" --reuse {{q .Dir}}{{if .Long}} --long{{end}}{{if .Force}} --force{{end}}
{{end}}
{{- define "finish" -}}
#!/bin/sh
#SBATCH --job-name=tardy-finish
#SBATCH --output=finish.log
#SBATCH --open-mode=append
set -e
{{template "setup" .}}
{{q .Program}} run generate filter --profile {{q .Profile}} --seed {{.Seed}}{{with .Solver}} --solver {{q .}}{{end}} --dir {{q .Dir}}
if ! {{q .Program}} merge --require-all --dir {{q .Dir}} {{q .WorkDir}}/*-of-{{.Shards}}; then
	echo "The study is not finished. Submit it again, and it goes on from here." >&2
	exit 2
fi
exec {{q .Program}} run --dir {{q .Dir}} --workers "$workers"
{{end}}`))

// each hands the two jobs in turn to submit, which returns a job's id and any cluster.
// The second waits for the first however it ends, so that work that was cut off is merged too.
func (s Study) each(submit func(name string, args []string, script string) (id string, err error)) error {
	own := s.SolveOptions
	for _, name := range []string{"solve", "finish"} {
		var script strings.Builder
		if err := scripts.ExecuteTemplate(&script, name, s); err != nil {
			return err
		}
		id, err := submit(name, slices.Concat([]string{"--parsable", "--chdir=" + s.WorkDir}, s.Options, own), script.String())
		if err != nil {
			return err
		}
		id, cluster, _ := strings.Cut(id, ";")
		if own = append(slices.Clone(s.FinishOptions), "--dependency=afterany:"+id); cluster != "" {
			own = append(own, "--clusters="+cluster) // Of several, both jobs must go to the same.
		}
	}
	return nil
}

// Print writes what [Study.Submit] would do.
func (s Study) Print(w io.Writer) error {
	return s.each(func(name string, args []string, script string) (string, error) {
		for i := range args {
			args[i] = strings.ReplaceAll(shell.Quote(args[i]), "\n", "\n# ")
		}
		_, err := fmt.Fprintf(w, "# The job %q, given to: sbatch %s\n%s\n", name, strings.Join(args, " "), script)
		return "ARRAY_JOB_ID", err
	})
}

// Submit calls sbatch for both jobs, and writes their ids.
func (s Study) Submit(ctx context.Context, w io.Writer) error {
	sbatch, err := exec.LookPath("sbatch")
	if err != nil {
		return fmt.Errorf("%w: submit from a login node of the cluster, or see the scripts with --dry-run", err)
	}
	if err := s.checkSize(ctx); err != nil {
		return err
	}
	if err := os.MkdirAll(s.WorkDir, 0o777); err != nil {
		return err
	}
	var queued []string
	err = s.each(func(name string, args []string, script string) (string, error) {
		cmd := exec.CommandContext(ctx, sbatch, args...)
		cmd.Stdin, cmd.Stderr = strings.NewReader(script), os.Stderr
		// The first variable would override the scripts, and make an array of the last job too.
		// The second is that of any job from which this one is submitted.
		cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
			return strings.HasPrefix(v, "SBATCH_ARRAY_INX=") || strings.HasPrefix(v, "SLURM_CPUS_PER_TASK=")
		})
		out, err := cmd.Output()
		if err != nil {
			return "", fmt.Errorf("sbatch refused the job %q (%s)", name, err.Error())
		}
		m := jobID.FindStringSubmatch(string(out))
		if m == nil {
			return "", fmt.Errorf("sbatch gave no id for the job %q, but printed %.80q; see with squeue whether tardy-%s is queued", name, out, name)
		}
		queued = append(queued, m[2])
		_, err = fmt.Fprintf(w, "Submitted %q as job %s; its log goes to %s\n", name, m[2], s.WorkDir)
		return m[1], err
	})
	if err != nil && len(queued) == 1 {
		return fmt.Errorf("%w. The array is still in the queue as job %s, and nothing will merge it. "+
			"Let it end, or stop it with scancel %[2]s, and then submit again: no finished solve is lost", err, queued[0])
	}
	return err
}

// jobID is the line that sbatch --parsable prints: the id, and perhaps a cluster's name.
var jobID = regexp.MustCompile(`(?m)^((\d+)(?:;\S+)?)$`)
