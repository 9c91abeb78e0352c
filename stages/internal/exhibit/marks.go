package exhibit

import (
	"fmt"
	"slices"
	"strings"

	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

// The marks that follow a number. A verdict's reason is a number in brackets.
const (
	recorded       = "R"
	partlyRecorded = "r"
	otherBuild     = "B"
	timedApart     = "T"
	cutShort       = "†"
)

// A Marker marks the numbers of one table or figure, and then explains the marks that it has used.
type Marker struct {
	results data.Results
	arms    contrast.Arms
	usual   map[string]string // for each solver, the build that made most of the run's solves

	used, machines, builds, reasons []string
}

// NewMarker returns a marker that has used no mark.
func NewMarker(r data.Results) *Marker {
	m := &Marker{results: r, arms: contrast.ArmsOf(r.Trials), usual: map[string]string{}}
	solves := map[[2]string]int{}
	for i, t := range r.Trials {
		if build := m.sourceOf(&r.Trials[i]).Build; build != "" {
			solves[[2]string{t.Solver, build}]++
			if solves[[2]string{t.Solver, build}] > solves[[2]string{t.Solver, m.usual[t.Solver]}] {
				m.usual[t.Solver] = build
			}
		}
	}
	return m
}

// WithBuilds adds the builds of the run's own solves to those of the recorded ones, as sources of
// no recorded solve. Without them, a marker can tell builds apart only within the recording.
func WithBuilds(r data.Results, manifest *pipeline.Manifest) data.Results {
	for solver, build := range manifest.Solvers {
		r.Recorded = append(slices.Clip(r.Recorded), pipeline.Source{Solver: solver, Build: build})
	}
	return r
}

// sourceOf says where a solve was made, as far as that is known. Releases 1 to 4 did not number their sources.
func (m *Marker) sourceOf(t *data.Trial) pipeline.Source {
	sources := m.results.Recorded
	if t.Recorded && 0 < t.Source && t.Source <= len(sources) {
		return sources[t.Source-1]
	}
	source, _ := data.First(sources, func(s pipeline.Source) bool { return s.Solver == t.Solver && (s.Solves > 0) == t.Recorded })
	return source
}

// Solves lists, for each cell of a contrast, both solves of each pair.
func (m *Marker) Solves(c pipeline.Contrast) map[pipeline.Cell][]*data.Trial {
	solves := map[pipeline.Cell][]*data.Trial{}
	for _, pair := range m.arms.Pairs(c) {
		solves[pair.Base.Cell] = append(solves[pair.Base.Cell], pair.Base, pair.Variant)
	}
	return solves
}

// markPooled returns the marks of a row's pooled ratio.
func (m *Marker) markPooled(row Row, pooled data.Ratio) string {
	var solves []*data.Trial
	for _, pair := range m.arms.Pairs(row.Contrast) {
		solves = append(solves, pair.Base, pair.Variant)
	}
	return m.Mark(pooled, solves)
}

// Mark returns the marks of a ratio, given the solves behind it.
func (m *Marker) Mark(ratio data.Ratio, solves []*data.Trial) string {
	var live, replayed, odd bool
	seen := map[pipeline.Source]bool{}
	for _, t := range solves {
		live, replayed = live || !t.Recorded, replayed || t.Recorded
		source := m.sourceOf(t)
		if seen[source] || source.Build == "" {
			continue
		}
		seen[source] = true
		if t.Recorded {
			m.machines = appendNew(m.machines, source.Machine.String())
		}
		if usual := m.usual[t.Solver]; source.Build != usual {
			odd = true
			m.builds = appendNew(m.builds, fmt.Sprintf("%s %s, not %s", label.Solver(t.Solver), source.Build, usual))
		}
	}
	applies := map[string]bool{recorded: replayed && !live, partlyRecorded: replayed && live,
		otherBuild: odd, timedApart: ratio.Apart > 0, cutShort: ratio.Unfinished > 0}
	marks := data.Where([]string{recorded, partlyRecorded, otherBuild, timedApart, cutShort}, func(mark string) bool { return applies[mark] })
	m.used = append(m.used, marks...)
	if ratio.Reason != "" && !strings.HasSuffix(ratio.Reason, "timed apart") { // That one has a mark of its own.
		m.reasons = appendNew(m.reasons, ratio.Reason)
		marks = append(marks, fmt.Sprintf("(%d)", slices.Index(m.reasons, ratio.Reason)+1))
	}
	return strings.Join(marks, " ")
}

// Notes explains each mark that was used, in a sentence.
func (m *Marker) Notes() (notes []string) {
	for _, note := range [][2]string{
		{recorded, "recorded earlier"},
		{partlyRecorded, "in part recorded earlier"},
		{otherBuild, "has solves on another build than the rest: " + strings.Join(m.builds, "; ")},
		{timedApart, "the two arms were timed apart, so the ratio may reflect the machine, and gets no verdict"},
		{cutShort, "some solves were cut short, and count with the work that they had done"},
	} {
		if slices.Contains(m.used, note[0]) {
			notes = append(notes, note[0]+": "+note[1]+".")
		}
	}
	if m.machines != nil { // The first note is then on the recording.
		notes[0] = strings.TrimSuffix(notes[0], ".") + ", on " + strings.Join(m.machines, "; ") + "."
	}
	for i, reason := range m.reasons {
		notes = append(notes, fmt.Sprintf("(%d) %s.", i+1, label.Capital(strings.TrimSuffix(reason, "."))))
	}
	return notes
}
