package trail

import (
	"fmt"

	"tardy/internal/chart"
	"tardy/schedule"
)

// Gantt draws the schedules of the orders, one above the other, each with its jobs as it lists them.
// An order without a schedule gets a line that says so.
func (t Trail) Gantt() chart.Figure {
	figure := chart.Figure{Key: chart.GanttKey()}
	for _, o := range t.Orders {
		figure.Panels = append(figure.Panels, o.gantt())
	}
	return figure
}

func (o Order) gantt() chart.Panel {
	s := o.Solve
	if s == nil {
		return remark(o.Name + ": not solved")
	}
	runs := schedule.FromSlots(s.Schedule)
	if runs == nil {
		return remark(fmt.Sprintf("%s: %s, with no schedule", o.Name, s.Status))
	}
	title := fmt.Sprintf("%s: %s", o.Name, s.Status)
	cost, err := schedule.Check(o.Jobs, runs)
	if err == nil {
		title += fmt.Sprint(", total tardiness ", cost)
	} else {
		title += ", and not feasible"
	}
	var labels []string
	for i := range o.Jobs {
		labels = append(labels, fmt.Sprint(i+1))
	}
	return chart.Gantt{Jobs: o.Jobs, Schedule: runs, Unit: 1}.Panel(title, labels)
}

// remark is a panel that has only a title.
func remark(text string) chart.Panel {
	const height = 36
	p := chart.New(text, "", "")
	p.HideAxes()
	return chart.Panel{Plot: p, Height: height}
}
