package render

import (
	"fmt"
	"slices"
	"strings"

	"tardy/internal/design"
	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
)

func (v *view) problem(p *page) {
	p.heading(2, "The problem")
	p.paragraph("One machine must run N jobs, each of length H.",
		"They are released one time unit apart, have random due dates, and may be interrupted.",
		"An integer-programming solver finds the schedule of least total tardiness.")
	p.paragraph("The jobs can be listed by release, in *ascending* order, or backwards, in *descending* order.",
		"The problem is the same either way.",
		fmt.Sprintf(`Yet Romanuke (2020), "the paper", found that descending order saves %s to %s %% of the time on small problems, `+
			"and costs time on larger ones, both irregularly.",
			whole(paper.Small.Low), whole(paper.Small.High)))
	var solvers []string
	for _, e := range v.Playing(data.AsInPaper) {
		solvers = append(solvers, label.Solver(e.Solver))
	}
	method := fmt.Sprintf("We repeat that study%s, and check every answer against an exact optimum.", when(solvers != nil, " on "+list(solvers)))
	p.paragraph(append([]string{method}, v.measureSentences()...)...)
}

// measureSentences says what is counted on each solver.
func (v *view) measureSentences() []string {
	var timed []string
	for _, e := range v.Playing(data.AsInPaper) {
		if v.headline(e).Measure.IsTime() {
			timed = append(timed, label.Solver(e.Solver))
		}
	}
	sentences := []string{"We compare the times of the solves."}
	if v.countsPivots() {
		sentences = []string{
			"A solver's *work* is its pivots, or simplex steps, which repeat from run to run.",
			when(timed != nil, fmt.Sprintf("On %s, for want of a full count, we use time.", list(timed))),
		}
	}
	onCBC := slices.Contains(timed, label.Solver(design.CBC))
	return append(sentences, when(onCBC, "CBC's time includes starting the program, which can hide an effect."))
}

func (v *view) countsPivots() bool {
	return slices.ContainsFunc(v.Comparisons, func(c data.Comparison) bool { return c.Measure == data.Pivots })
}

// answer says whether the paper's finding came back, and then makes at most five points. They
// rest on pivots wherever a solver counts them, so that two runs give the same words.
func (v *view) answer(p *page) {
	p.heading(2, "Answer")
	decided, others := v.effectPoints()
	if decided == "" && others == "" {
		p.paragraph("This run has no finished comparison of the two orders.")
	} else {
		p.paragraph(v.firstFinding(), v.secondFinding())
		p.bullets(decided, others, v.sidePoint(), v.sizePoint(), v.caveat())
	}
	if warnings := v.warnings(); warnings != "" {
		p.paragraph("**" + warnings + "**")
	}
	p.paragraph(when(v.Profile.Notice != "", "Note: "+plainText(v.Profile.Notice)))
	p.figure("study-cause", "The effect of order under each setting", causeKey(v.Ran(design.StudyCause)),
		v.filesOf(v.Ran(design.StudyCause))...)
}

// causeKey explains the words of the opening figure.
func causeKey(settings []pipeline.Experiment) string {
	has := func(test func(pipeline.Experiment) bool) bool { return slices.ContainsFunc(settings, test) }
	key := when(has(func(e pipeline.Experiment) bool { return e.Branch != "" }), "*Up* tries a variable at 1 first, and *down* at 0. ")
	key += "Each row is a *pick*: a rule for choosing the variable to try. Each colour is a *layout*: a numbering of the model's variables."
	for _, layout := range []struct{ name, meaning string }{
		{design.JobMajor, " *Job-major*, our default, goes job by job."},
		{design.SlotMajor, " *Slot-major* goes by time."},
		{design.JobFastest, " *Job-fastest* cycles through jobs first, as MATLAB might."},
	} {
		key += when(has(func(e pipeline.Experiment) bool { return e.Layout == layout.name }), layout.meaning)
	}
	return key
}

// solversWhere names the solvers on which a claim has one of some verdicts, in pivots if they count them.
func (v *view) solversWhere(claim data.Claim, verdicts ...data.Verdict) (names []string) {
	for _, solver := range v.judgedSolvers() {
		if slices.Contains(verdicts, v.resultOn(claim, solver).Verdict) {
			names = append(names, label.Solver(solver))
		}
	}
	return names
}

// against are the verdicts that speak against a claim. The others are for it, or leave it open.
var against = []data.Verdict{data.Opposite, data.Smaller, data.NoEffect, data.Mixed}

// firstFinding is on the first half of the paper's conclusion.
func (v *view) firstFinding() string {
	const finding = "The paper's finding that descending order wins small problems overall"
	back, absent := v.solversWhere(data.ConclusionSmall, data.Agrees), v.solversWhere(data.ConclusionSmall, against...)
	switch {
	case back != nil && absent != nil:
		return fmt.Sprintf("%s **came back** on %s, but not on %s, at default settings.", finding, list(back), either(absent))
	case back != nil:
		return fmt.Sprintf("%s **came back** on %s, at default settings.", finding, list(back))
	case absent != nil:
		return fmt.Sprintf("%s **did not come back** on %s, at default settings.", finding, either(absent))
	}
	return finding + " is **left open** by this run, which has too few sizes or instances."
}

// trends are the two ways in which the paper's problems grow.
var trends = []struct {
	claim data.Claim
	words string
}{
	{data.ConclusionJobs, "for more jobs on "},
	{data.ConclusionParts, "for longer jobs on "},
}

// secondFinding is on the other half.
func (v *view) secondFinding() string {
	const finding = "Its finding that ascending order gains with size"
	var found, missed []string
	ending := "."
	for _, trend := range trends {
		back, absent := v.solversWhere(trend.claim, data.Agrees), v.solversWhere(trend.claim, against...)
		switch {
		case back != nil:
			found = append(found, trend.words+list(back)+when(absent != nil, " but not "+either(absent)))
		case absent != nil:
			missed = append(missed, trend.words+either(absent))
		}
		if v.solversWhere(trend.claim, data.Inconclusive) != nil {
			ending = "; elsewhere it is open."
		}
	}
	if found != nil {
		return finding + " came back " + strings.Join(found, ", and ") + when(missed != nil, ", but not "+list(missed)) + ending
	}
	return when(missed != nil, finding+" did not come back "+strings.Join(missed, ", nor ")+ending)
}

// headline is an experiment's comparison at three jobs or more, or else over all its cells.
func (v *view) headline(e pipeline.Experiment) data.Comparison {
	c, ok := v.Work(e.Name, design.Desc, data.MoreJobs)
	if !ok {
		c, _ = v.Work(e.Name, design.Desc, data.AllCells)
	}
	return c
}

// jobsOf names the problems that a comparison pools.
func jobsOf(c data.Comparison) string {
	if c.Scope == data.MoreJobs {
		return "three or more jobs"
	}
	return "the jobs"
}

// effectPoints says what order does: on the solvers where one order is well ahead, and on the others.
func (v *view) effectPoints() (decided, others string) {
	subjects := v.Playing(data.AsInPaper)
	if main, ok := v.Main(); ok && subjects == nil {
		subjects = append(subjects, main)
	}
	var ahead, exceptions, slight, partly, mixed, open []string
	var slightIn []data.Measure
	saidOf := ""
	for _, e := range subjects {
		c, solver := v.headline(e), solverWithSetting(e)
		all, _ := v.Work(e.Name, design.Desc, data.AllCells)
		if v.twoJobsDiffer(e) && !c.Slight {
			behind := map[data.Verdict]string{data.AscAhead: "descending", data.AscBehind: "ascending"}[c.Verdict]
			exceptions = append(exceptions, fmt.Sprintf("With only two jobs, %s order is ahead on %s.", behind, solver))
		}
		average := times(c.Measure, c.Mu.Value) + ", averaged over " + plural(c.Cells, "size")
		switch {
		case c.Slight && all.Slight:
			slight, slightIn = append(slight, solver), append(slightIn, c.Measure)
		case c.Verdict.Ahead() && jobsOf(c) == saidOf:
			ahead = append(ahead, fmt.Sprintf("On %s it takes %s.", solver, average))
		case c.Verdict.Ahead():
			saidOf = jobsOf(c)
			ahead = append(ahead, fmt.Sprintf("On %s, listing %s backwards takes %s.", solver, saidOf, average))
		case c.Verdict == data.Mixed || all.Verdict == data.Mixed:
			mixed = append(mixed, solver)
		case c.Slight: // but not with two jobs
			partly = append(partly, solver)
		case c.Verdict == data.Inconclusive:
			open = append(open, solver)
		}
	}
	return join(slices.Concat(ahead, exceptions)...), join(
		when(slight != nil, fmt.Sprintf("On %s, the order changes the %s by less than %g %%, averaged over sizes.",
			list(slight), label.Effort(slightIn...), v.Threshold.Slight)),
		when(partly != nil, fmt.Sprintf("On %s, the order of three or more jobs changes the average by less than %g %%.",
			list(partly), v.Threshold.Slight)),
		when(mixed != nil, fmt.Sprintf("On %s, the effect depends on the size.", list(mixed))),
		when(open != nil, fmt.Sprintf("On %s, this sample is too small to show whether order matters.", list(open))),
	)
}

// twoJobsDiffer reports whether one order is ahead with two jobs, and the other with more.
func (v *view) twoJobsDiffer(e pipeline.Experiment) bool {
	two, _ := v.Work(e.Name, design.Desc, data.TwoJobs)
	more := v.headline(e)
	return two.Verdict.Ahead() && more.Verdict.Ahead() && two.Verdict != more.Verdict
}

func solverWithSetting(e pipeline.Experiment) string {
	if setting := label.Setting(e); setting != design.Default {
		return fmt.Sprintf("%s (%s)", label.Solver(e.Solver), setting)
	}
	return label.Solver(e.Solver)
}

// level looks up the settings of the full design in which a key has a value.
func (v *view) level(key, value string) data.Level {
	l, _ := data.First(v.Levels, func(l data.Level) bool { return l.Key == key && l.Value == value })
	return l
}

func (v *view) sidePoint() string {
	up, down := v.level(design.KeyBranch, design.Up), v.level(design.KeyBranch, design.Down)
	if !up.Verdict.Ahead() || !down.Verdict.Ahead() || up.Verdict == down.Verdict {
		return ""
	}
	ascending := map[data.Verdict]string{data.AscAhead: "ahead", data.AscBehind: "behind"}
	hasTwoJobs := slices.ContainsFunc(v.cellsOf(v.Ran(design.StudyCause)), func(c data.CellResult) bool { return c.N == 2 })
	beyondTwo := when(!hasTwoJobs, " beyond two jobs,") // Two jobs behave unlike more.
	return fmt.Sprintf("On %s,%s one setting turns the average effect round. ", label.Solver(up.Solver), beyondTwo) +
		fmt.Sprintf("Ascending order is %s if the search first tries a variable at 1, as it mostly does by default, and %s if it tries 0.",
			ascending[up.Verdict], ascending[down.Verdict])
}

// cellsOf lists the cells in which some experiments compare the two orders.
func (v *view) cellsOf(experiments []pipeline.Experiment) (cells []data.CellResult) {
	for _, e := range experiments {
		cells = append(cells, v.Of(e.Name, design.Desc)...)
	}
	return cells
}

// sizePoint gives no figures. They are ratios of small effects, and vary much from seed to seed.
func (v *view) sizePoint() string {
	layout, ties := v.level(design.KeyLayout, design.JobMajor), v.level(design.KeyPick, design.Release)
	otherwise, share := "smaller", "some"
	if layout.Twofold {
		otherwise = "less than half as large"
	}
	if ties.Twofold {
		share = "most"
	}
	return join(
		when(layout.SizeVerdict == data.Larger, fmt.Sprintf("On %s, the strength of the effect comes from our numbering of the model's variables, "+
			"job by job. In others tried, it is on average %s.", label.Solver(layout.Solver), otherwise)),
		when(ties.SizeVerdict == data.Smaller, fmt.Sprintf("When %s breaks ties between variables by release date, not by number, "+
			"%s of the effect goes.", label.Solver(ties.Solver), share)),
	)
}

// caveat does not deny MATLAB where a solver of one's own, which may be MATLAB's, has run.
func (v *view) caveat() string {
	for solver := range v.manifest.Solvers {
		if !slices.Contains([]string{design.LPSolve, design.GLPK, design.CBC, design.HiGHS, design.Builtin}, solver) {
			return "The paper used MATLAB R2018a. A finding holds only for the solver and version that were run."
		}
	}
	return "We did not run the paper's solver, in MATLAB R2018a, so nothing here shows that its timings were wrong."
}
