// Package diff compares two run folders: their inputs, answers, effort, verdicts and timing.
package diff

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/released"
)

// A comparison collects what differs between run A and run B.
type comparison struct {
	a, b                      *pipeline.Run
	answers, effort, verdicts findings
	timeLimited               int
	unsolved                  bool // neither run has its solves
	verdictsCompared          bool
	// unsettled are the experiments whose summaries need not agree: their solves
	// differ, which is said already, or were cut by time.
	unsettled map[string]bool
}

// Runs writes how two run folders differ, briefly or in full. It reports whether their
// portable results agree.
func Runs(stages []pipeline.Stage, dirA, dirB string, full bool, w io.Writer) (agree bool, err error) {
	c := &comparison{unsettled: map[string]bool{}}
	if c.a, err = pipeline.Open(dirA); err != nil {
		return false, err
	}
	if c.b, err = pipeline.Open(dirB); err != nil {
		return false, err
	}
	inputs := pipeline.Changes(pipeline.Settings(stages, c.a.Profile), pipeline.Settings(stages, c.b.Profile))
	sections := []section{newSection("Inputs", "different, from A to B", inputs)}
	conclusion := c.obstacle()
	if conclusion == "" {
		if err := c.compareTables(); err != nil {
			return false, err
		}
		sections = append(sections, c.portableSections()...)
		conclusion, agree = c.conclude(inputs == nil)
	}
	timed, err := c.timedSections()
	if err != nil {
		return false, err
	}
	title := fmt.Sprintf("A is %q, and B is %q.", dirA, dirB)
	_, err = io.WriteString(w, layOut(title, append(sections, timed...), conclusion, full))
	return agree, err
}

// obstacle says why the portable results cannot be compared, and is empty if they can.
func (c *comparison) obstacle() string {
	const unfinished = "%s has no %s, so the runs are not compared. Finish it with: tardy run --dir %q"
	solves := data.Solves.Path()
	solvedA, solvedB := c.a.Manifest.Has(solves), c.b.Manifest.Has(solves)
	switch {
	case c.a.Profile.Seed != c.b.Profile.Seed:
		return "The runs differ in their seed, so their instances are not compared."
	case solvedB && !solvedA:
		return fmt.Sprintf(unfinished, "A", solves, c.a.Dir)
	case solvedA && !solvedB:
		return fmt.Sprintf(unfinished, "B", solves, c.b.Dir)
	}
	return ""
}

// conclude names the gravest kind of difference that compareTables found.
func (c *comparison) conclude(sameInputs bool) (conclusion string, agree bool) {
	switch {
	case c.answers.count > 0 && !sameInputs:
		return "The runs differ in their inputs.", false
	case c.answers.count > 0:
		return "The runs differ in their answers.", false
	case c.effort.count > 0:
		return "The answers agree, but the runs differ in effort.", false
	case c.verdicts.count > 0 && len(c.unsettled) == 0 && sameInputs:
		return "The solves agree, but the runs differ in their verdicts.", false
	case c.unsolved:
		return "Neither run has " + data.Solves.Path() + ", so they are not shown to agree. Finish them with tardy run.", false
	}
	return "The portable results agree.", true
}

// portableSections word what compareTables found.
func (c *comparison) portableSections() []section {
	builds, certain := compareBuilds(c.a.Manifest, c.b.Manifest)
	cause := "although the solver builds are the same"
	switch {
	case builds != nil:
		cause = "under different solver builds"
	case !certain:
		cause = "under solver builds that may differ, since a run names no libraries"
	case !slices.Equal(c.a.Manifest.Recorded, c.b.Manifest.Recorded):
		cause = "and so is what the runs took from a recording, whose builds each manifest.json names"
	}
	all := []section{
		newSection("Answers", fmt.Sprintf("different; rows that differ: %d", c.answers.count), c.answers.lines),
		newSection("Effort", fmt.Sprintf("different, %s; solves that differ: %d", cause, c.effort.count), c.effort.lines),
		c.verdictSection(),
		newSection("Solver builds", "different", builds),
	}
	if c.timeLimited > 0 {
		all = append(all, section{headline: fmt.Sprintf("Solves cut by a time limit, and not compared: %d", c.timeLimited)})
	}
	return all
}

func (c *comparison) verdictSection() section {
	const title = "Verdicts in pivots"
	switch {
	case c.verdictsCompared:
		return newSection(title, fmt.Sprintf("different: %d", c.verdicts.count), c.verdicts.lines)
	case c.bothHave(data.Summaries) && !c.sameRules():
		return section{headline: title + ": not compared, since the runs follow different rules; tardy run aggregate brings one up to date"}
	}
	return section{headline: title + ": not compared, since a run has none; tardy run aggregate computes them"}
}

// compareBuilds describes the solver builds that differ, and reports whether the rest surely do not.
func compareBuilds(a, b *pipeline.Manifest) (differences []string, certain bool) {
	certain = released.NamesLibraries(a) && released.NamesLibraries(b)
	for _, solver := range slices.Sorted(maps.Keys(a.Solvers)) {
		inA, inB := a.Solvers[solver], b.Solvers[solver]
		switch {
		case inB == "" || inA == inB:
		case released.MayBeOneBuild(inA, inB):
			certain = false
		default:
			differences = append(differences, fmt.Sprintf("%s is %s in A, and %s in B", solver, inA, inB))
		}
	}
	return differences, certain
}

// sameRules reports whether both runs reached their verdicts by the same rules.
func (c *comparison) sameRules() bool { return released.SameRules(c.a.Manifest, c.b.Manifest) }

func (c *comparison) bothHave(table pipeline.Checkpoint) bool {
	return c.a.Manifest.Has(table.Path()) && c.b.Manifest.Has(table.Path())
}
