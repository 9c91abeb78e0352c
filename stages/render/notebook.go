package render

import (
	_ "embed"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
	"tardy/stages/internal/trail"
)

// The notebook follows one instance through the six stages, for a student who has not read the
// paper. It is mostly prose, so its words are in a template, which looks its rows up in a [notebook].
//
//go:embed notebook.tmpl
var notebookTemplate string

// notebook returns the notebook as Markdown.
func (v *view) notebook() ([]byte, error) {
	in := &data.Reader{Run: v.run}
	tables := trail.Read(in, v.Trials)
	rejections := data.Read(in, data.Rejections)
	if in.Err != nil {
		return nil, in.Err
	}
	example, err := tables.Example(v.Results)
	if err != nil {
		return nil, err
	}
	links := template.FuncMap{
		"source": func(function, file string) string { return sourceLink(v.run.Dir, function, file) },
		"file":   linkTo,
		"drawn":  func(figure string) bool { return v.plotted("figures/" + figure + ".svg") },
	}
	page, err := template.New("notebook").Funcs(notebookFormats).Funcs(links).Parse(notebookTemplate)
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	err = page.Execute(&text, notebook{Trail: example, tables: tables, rejections: rejections, run: v})
	return []byte("<!-- tardy makes this page from stages/render/notebook.tmpl. Edit that file, not this one. -->\n\n" + tidy(text.String())), err
}

// sourceLink links from a run folder's report/ to the file that has a Go function. The source is
// looked for in that folder and those above it. A run that lies elsewhere only names the file.
func sourceLink(dir, function, file string) string {
	dir, _ = filepath.Abs(dir) // If that fails, only this folder is tried.
	for up := "../"; ; up += "../" {
		if _, err := os.Stat(filepath.Join(dir, file)); err == nil {
			return fmt.Sprintf("[`%s`](%s%s)", function, up, file)
		}
		if dir == filepath.Dir(dir) {
			return fmt.Sprintf("`%s` (in `%s`)", function, file)
		}
		dir = filepath.Dir(dir)
	}
}

// notebookFormats are the ways in which the template writes values.
var notebookFormats = template.FuncMap{
	"count":    label.Count,
	"plural":   plural,
	"known":    func(v float64) bool { return !math.IsNaN(v) },
	"fixed":    fixed,
	"signed":   signed,
	"interval": func(mu data.Interval) string { return withInterval(mu, "", signed) },
	"seconds":  func(s float64) string { return fixed(7, s) }, // as the checkpoints have them
	"ratio":    func(mu float64) string { return fixed(2, paper.Ratio(mu)) },
	"span":     func(r paper.Range) string { return label.Signed(r.Low, 2) + " to " + label.Signed(r.High, 2) },
	"spread":   spread,
	"cells":    list[pipeline.Cell],
	"numbers":  func(values []int64) string { return withMinus(numbers(values)) },
	"schedule": numbers[int],
	"releases": slotsOf(func(j schedule.Job) int64 { return j.Release + 1 }), // The paper counts slots from 1.
	"dues":     slotsOf(func(j schedule.Job) int64 { return j.Due }),
	"describe": func(e pipeline.Experiment) string { return plainText(label.Experiment(e)) },
}

func numbers[T int | int64](values []T) string { return strings.Trim(fmt.Sprint(values), "[]") }

func signed(mu float64) string { return label.Signed(mu, 1) }

// spread writes the least and the greatest of some values of μ.
func spread(mus []float64) string {
	switch len(mus) {
	case 0:
		return nothing
	case 1:
		return signed(mus[0])
	}
	return signed(slices.Min(mus)) + " to " + signed(slices.Max(mus))
}

// slotsOf makes a format that lists one slot of each job.
func slotsOf(slot func(schedule.Job) int64) func([]schedule.Job) string {
	return func(jobs []schedule.Job) string {
		var slots []int64
		for _, j := range jobs {
			slots = append(slots, slot(j))
		}
		return withMinus(numbers(slots))
	}
}
