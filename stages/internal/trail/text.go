package trail

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/schedule"
	"tardy/stages/internal/data"
	"tardy/stages/internal/label"
	"tardy/stages/internal/released"
)

// WriteText prints the trail, in a block for each step. It counts slots from 1, as the paper does.
func (t Trail) WriteText(w io.Writer) error {
	blocks := []string{t.heading(), t.drawn()}
	for _, order := range t.Orders {
		blocks = append(blocks, order.jobs())
	}
	blocks = append(blocks, t.optimum(), t.solves())
	_, err := io.WriteString(w, strings.Join(blocks, "\n"))
	return err
}

func (t Trail) heading() string {
	e, in := t.Experiment, t.Instance
	text := fmt.Sprintf("Experiment %s: %s\n", e.Name, label.Experiment(e)) +
		fmt.Sprintf("Instance %d of the cell (N, H) = %v, family %s", in.C, in.Cell, in.Family)
	if in.IsGiven() {
		return text + "\n"
	}
	return text + fmt.Sprintf(", seed %d\n", *cmp.Or(t.family().Seed, &t.manifest.Profile.Seed))
}

func (t Trail) family() family.Family {
	return family.Find(t.manifest.Profile.Families, t.Instance.Family)
}

func (t Trail) drawn() string {
	d := t.Draw
	if t.Instance.IsGiven() {
		return fmt.Sprintf("It is instance %d of %s.\n", d.Number, t.family().File) +
			"A job that is released at time r can first run in slot r + 1. In a schedule, 0 is an idle slot.\n"
	}
	text := fmt.Sprintf("Draw %d of the cell: shifts %s", d.Number, numbers(d.Shifts))
	if len(d.Lengths) > 0 {
		text += ", lengths " + numbers(d.Lengths)
	}
	if len(d.Weights) > 0 {
		text += ", weights " + numbers(d.Weights)
	}
	return text + fmt.Sprintf("\nIt was kept, because %s.\n", t.WhyKept())
}

// WhyKept says why the filter kept the draw. Its theorems fail at the first job that is more
// urgent, in some way, than the job released before it.
func (t Trail) WhyKept() string {
	in := t.Instance
	if in.IsGiven() {
		return "it comes from a file, of which the filter drops nothing"
	}
	for later := 1; later < len(in.Due); later++ {
		earlier := later - 1
		var urgency string
		switch {
		case in.Due[later] < in.Due[earlier]:
			urgency = "due sooner"
		case in.Lengths[later] < in.Lengths[earlier]:
			urgency = "shorter"
		case in.Weights[later] > in.Weights[earlier]:
			urgency = "heavier"
		default:
			continue
		}
		return fmt.Sprintf("the job released in slot %d is %s than the one before it, and none is due before slot 1", later+1, urgency)
	}
	return "no reason to drop it applies"
}

// jobs has a column for each job, numbered as the order lists it.
func (o Order) jobs() string {
	number, release, length, weight, due := "job", "release slot", "length", "weight", "due slot"
	for i, j := range o.Jobs {
		number += fmt.Sprint("\t", i+1)
		release += fmt.Sprint("\t", j.Release+1)
		length += fmt.Sprint("\t", j.Length)
		weight += fmt.Sprint("\t", j.Weight)
		due += fmt.Sprint("\t", j.Due)
	}
	return fmt.Sprintf("Jobs in order %s\n", o.Name) + aligned(number, release, length, weight, due)
}

func (t Trail) optimum() string {
	inOrder := "is not optimal"
	if t.Optimum.InOrderUnique {
		inOrder = "is the only optimal schedule"
	} else if t.Optimum.InOrderOptimal {
		inOrder = "is one of several optimal schedules"
	}
	return fmt.Sprintf("Optimum: %d. Running the jobs whole, in order of release, %s.\n", t.Optimum.Optimum, inOrder)
}

// solves has a row for each solve, under the checkpoints' own column names, and then what needs saying of them.
func (t Trail) solves() string {
	rows := []string{"order\tstatus\tobjective\tpivots\tnodes\tinner_s\touter_s\tschedule"}
	for _, o := range t.Orders {
		s := o.Solve
		if s == nil {
			rows = append(rows, o.Name+"\t"+t.whyUnsolved())
			continue
		}
		objective := "-"
		if s.Objective != nil {
			objective = fmt.Sprint(*s.Objective)
		}
		rows = append(rows, fmt.Sprintf("%s\t%s\t%s\t%d\t%d\t%.7f\t%.7f\t%s",
			o.Name, s.Status, objective, s.Pivots, s.Nodes, s.Inner, s.Outer, numbers(s.Schedule)))
	}
	return "Solves. A schedule gives the job in each slot, numbered as its order lists them.\n" + aligned(rows...) + t.notes()
}

func (t Trail) whyUnsolved() string {
	if t.Experiment.LongAt(t.Instance.Cell) {
		return "not solved: it is long, and the recording lacks it"
	}
	return fmt.Sprintf("not solved: %s was not installed", label.Solver(t.Experiment.Solver))
}

// notes are the lines that one needs to read the solves, or to repeat them.
func (t Trail) notes() (text string) {
	e := t.Experiment
	for _, o := range t.Orders {
		if o.Solve == nil {
			continue
		}
		if o.Solve.Status == data.Wrong {
			text += fmt.Sprintf("%s: the solver called this optimal, but %s.\n", o.Name, t.fault(o))
		}
		if seed := e.SettingsOf(t.Instance.C, o.Name).Seed; seed != 0 {
			text += fmt.Sprintf("%s: the solver's seed was %d.\n", o.Name, seed)
		}
	}
	switch {
	case t.Recorded():
		text += "These come from the recording, and have the times of its machine.\n"
		for _, build := range t.recordedBuilds() {
			text += fmt.Sprintf("The recording's build of %s is %s.\n", label.Solver(e.Solver), build)
		}
	case t.Solved() && e.Solver != design.Builtin:
		text += fmt.Sprintf("The run's build of %s is %s.\n", label.Solver(e.Solver), t.manifest.Solvers[e.Solver])
	}
	if released.Superseded(t.manifest, e) {
		text += "Release 2 solved these. Its pseudocosts also changed the side that is searched first.\n"
	}
	return text
}

func (t Trail) recordedBuilds() (builds []string) {
	for _, source := range t.manifest.Recorded {
		if source.Solver == t.Experiment.Solver && !slices.Contains(builds, source.Build) {
			builds = append(builds, source.Build)
		}
	}
	return builds
}

// fault says what is wrong with a wrong solve.
func (t Trail) fault(o Order) string {
	cost, err := schedule.Check(o.Jobs, schedule.FromSlots(o.Solve.Schedule))
	switch {
	case err != nil:
		return err.Error()
	case cost != t.Optimum.Optimum:
		return fmt.Sprintf("its schedule costs %d, and the optimum is %d", cost, t.Optimum.Optimum)
	}
	return fmt.Sprintf("its objective is not the cost of its schedule, which is %d", cost)
}

// aligned indents rows of cells that are separated by tabs, and lines the cells up.
func aligned(rows ...string) string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		_, _ = fmt.Fprintln(table, "  "+strings.TrimSuffix(row, "\t")) // A strings.Builder never fails.
	}
	_ = table.Flush()
	return text.String()
}

// numbers writes a list as a checkpoint does.
func numbers[T int | int64](values []T) string { return strings.Trim(fmt.Sprint(values), "[]") }
