package answer

import (
	"cmp"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"tardy/internal/chart"
	"tardy/schedule"
)

// MaxGanttJobs is the most jobs that [Answer.WriteGantt] can draw legibly.
const MaxGanttJobs = 2000

const longestLabel = 28

// WriteGantt draws the schedule as "svg", "pdf" or "png", with the jobs in order of release.
// It returns any letters of the ids that no font has.
func (a Answer) WriteGantt(w io.Writer, format string) (missing []rune, _ error) {
	completions, order := a.Schedule.Completions(len(a.Jobs)), make([]int, len(a.Jobs))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(a.Jobs[i].Release, a.Jobs[j].Release), cmp.Compare(completions[i], completions[j]))
	})
	gantt, rowOf := chart.Gantt{Unit: math.Pow10(-a.TimePlaces) / float64(a.Per)}, make([]int, len(order))
	_, tick, calendar := a.Seconds()
	if calendar {
		gantt.Unit = tick
	}
	var labels []string
	for row, j := range order {
		label := []rune(printable(a.IDs[j]))
		if len(label) > longestLabel { // Ids often differ only at their end.
			label = slices.Concat(label[:longestLabel-9], []rune("…"), label[len(label)-8:])
		}
		rowOf[j], gantt.Jobs, labels = row, append(gantt.Jobs, a.Jobs[j]), append(labels, string(label))
	}
	for _, r := range a.Schedule {
		gantt.Schedule = append(gantt.Schedule, schedule.Run{Job: rowOf[r.Job], Start: r.Start, End: r.End})
	}
	width := min(chart.Width+3*vg.Length(len(order)), 1100)
	panel := gantt.Panel(a.summary(), labels)
	if calendar {
		panel.Plot.X.Tick.Marker = calendarTicks{a.Scale, float64(width) / float64(40+4*len(a.Origin()))}
	} else if a.Unit != "" {
		panel.Plot.X.Label.Text += ", " + a.Unit
	}
	missing = panel.FitLabels(labels, format)
	figure, err := chart.Figure{Panels: []chart.Panel{panel}, Key: chart.GanttKey(), Width: width}.Encode(format)
	if err == nil {
		_, err = w.Write(figure)
	}
	return missing, err
}
