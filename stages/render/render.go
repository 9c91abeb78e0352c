// Package render is the last stage: it writes the report, its appendix and the notebook.
//
// It composes no prose. An author writes a manuscript, which is Markdown with holes, and says
// beside each finding what it rests on. The stage fills the holes from the run's checkpoints:
//
//	manuscript.go   reads a manuscript, and says where it has a mistake or a doubt
//	holes.go        lists the holes, and fills those that give a contrast's numbers
//	expect.go       holds a finding against the data
//	checkpoints.go  gives any field or rows of a checkpoint
//	exhibits.go     gives tables and figures
//
// A profile with no manuscript gets the plain page of results, in plain.go.
package render

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
)

// ReportPath is where the report lies in a run folder.
const ReportPath = "report/report.md"

// Stage writes report/, and the figures of contrasts that a manuscript asks for.
var Stage = pipeline.Stage{
	Name:     "render",
	Inputs:   []string{"generate", "filter", "solve", "aggregate", "plot"},
	Settings: settings,
	Check:    check,
	Run:      run,
}

func settings(p pipeline.Profile) map[string]string {
	all := data.ProfileSettings(p)
	all["name"], all["notice"] = p.Name, p.Notice
	for _, m := range manuscriptsOf(p) {
		if !m.plain {
			all["the manuscript of the "+m.page] = fmt.Sprintf("%s %.4x", m.File, sha256.Sum256([]byte(m.Text)))
			all["formats"] = strings.Join(p.Formats, " ")
		}
	}
	return all
}

// check finds a manuscript's mistakes before any solve, by filling it with no data.
func check(p pipeline.Profile) error {
	for _, m := range manuscriptsOf(p) {
		if !m.plain {
			if _, err := m.fill(&view{Results: data.Results{Profile: p}}); err != nil {
				return err
			}
		}
	}
	return nil
}

// A view is the run whose pages are written. While a manuscript is only checked, it has nothing but the profile.
type view struct {
	data.Results
	run     *pipeline.Run
	tallies map[string]data.Tally // by experiment; "" is the whole run
	clocks  []data.CoarseClock
	solved  map[placeInExperiment]tally
	read    map[string][][]string // the checkpoints that holes have asked for
	drawn   map[string][]byte     // the figures that this stage has made
}

type placeInExperiment struct {
	experiment string
	pipeline.Cell
}

// A tally counts solves.
type tally struct{ all, recorded int }

func newView(r *pipeline.Run) (*view, error) {
	in := &data.Reader{Run: r}
	v := &view{Results: exhibit.WithBuilds(in.Results(), r.Manifest), run: r, clocks: data.Read(in, data.CoarseClocks),
		tallies: data.Index(data.Read(in, data.Tallies), func(t data.Tally) string { return t.Experiment }),
		solved:  map[placeInExperiment]tally{}, read: map[string][][]string{}, drawn: map[string][]byte{}}
	for _, t := range v.Trials {
		place := placeInExperiment{t.Experiment, t.Cell}
		n := v.solved[place]
		n.all++
		if t.Recorded {
			n.recorded++
		}
		v.solved[place] = n
	}
	return v, in.Err
}

func run(_ context.Context, r *pipeline.Run) error {
	v, err := newView(r)
	if err != nil {
		return err
	}
	for _, m := range manuscriptsOf(r.Profile) {
		page, err := m.fill(v)
		if err != nil {
			return err
		}
		for _, doubt := range page.doubts {
			r.Warnf("%s", doubt)
		}
		if err := v.write(m.page, page.markdown); err != nil {
			return err
		}
	}
	notebook, err := v.notebook()
	if err != nil {
		return err
	}
	for path, figure := range v.drawn {
		r.WriteFile(path, figure)
	}
	return v.write("notebook", notebook)
}

// write hands a page to the run, as Markdown and as HTML.
func (v *view) write(page string, markdown []byte) error {
	html, err := toHTML(markdown, v.figureAt)
	v.run.WriteFile("report/"+page+".md", markdown)
	v.run.WriteFile("report/"+page+".html", html)
	return err
}

// figureAt returns a figure that the run has drawn, or nil if that path is anything else.
func (v *view) figureAt(path string) ([]byte, error) {
	if v.drawn[path] != nil || !v.plotted(path) {
		return v.drawn[path], nil
	}
	return v.run.ReadFile(path)
}

// plotted reports whether the plot stage has written a file.
func (v *view) plotted(path string) bool {
	if v.run == nil {
		return false
	}
	_, has := v.run.Manifest.Stages["plot"].Files[path]
	return has
}

var markup = regexp.MustCompile("\\*+|`|\\\\(.)|\\[([^][]*)\\]\\([^)]*\\)")

// Finding returns, as plain text, the section "Answer" of a folder's report, up to its first
// figure or table. It is empty if there is no such section.
func Finding(dir string) (string, error) {
	const mostLines = 24 // a terminal's
	report, err := os.ReadFile(filepath.Join(dir, ReportPath))
	_, answer, _ := strings.Cut(string(report), "\n## Answer\n")
	for _, end := range []string{"\n## ", "\n![", "\n|"} {
		answer, _, _ = strings.Cut(answer, end)
	}
	lines := strings.Split(markup.ReplaceAllString(strings.TrimSpace(answer), "$1$2"), "\n")
	if len(lines) > mostLines {
		lines = append(lines[:mostLines], "…")
	}
	return strings.Join(lines, "\n"), err
}
