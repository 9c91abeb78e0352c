package answer

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"tardy/internal/align"
	"tardy/internal/jobfile/table"
)

// printable keeps an id from moving a terminal's cursor, or breaking a line or an XML file.
func printable(id string) string {
	if strings.IndexFunc(id, func(r rune) bool { return !unicode.IsGraphic(r) }) < 0 {
		return id
	}
	return strconv.QuoteToGraphic(id)
}

// WriteTable writes a row for each run, then how the file was read, and the total and whether
// it is proved. The run that completes a job shows its due date and tardiness.
func (a Answer) WriteTable(w io.Writer) error {
	rows := append(make([][]string, 0, 1+len(a.Schedule)), []string{"job", "start", "end", "due", "tardiness"})
	completions := a.Schedule.Completions(len(a.Jobs))
	for _, r := range a.Schedule {
		job, tardiness := a.Jobs[r.Job], "(interrupted)"
		if r.End == completions[r.Job] {
			tardiness = a.Time(job.Tardiness(r.End))
		}
		rows = append(rows, []string{printable(a.IDs[r.Job]), a.Moment(r.Start), a.Moment(r.End), a.Moment(job.Due), tardiness})
	}
	out := bufio.NewWriter(w) // Flush reports any error.
	align.Write(out, rows)
	_, _ = fmt.Fprintf(out, "\n%s\n%s\n", strings.Join(a.Lines(), "\n"), a.summary())
	if a.Rules != nil {
		_, _ = out.WriteString("\n" + a.RulesTable())
	}
	return out.Flush()
}

// RulesTable sets the schedule beside those of the usual rules. It is empty unless the answer is [Answer.Compared].
func (a Answer) RulesTable() string {
	if a.Rules == nil {
		return ""
	}
	name := "the optimum"
	if !a.Optimal() {
		name = "the best found"
	}
	rows := [][]string{{"rule", "weighted tardiness", "late jobs", "greatest tardiness", "mean flow time", name + " saves"}}
	for i, o := range append([]Outcome{a.outcomeOf(name, a.Schedule, a.Objective)}, a.Rules...) {
		saving := a.Cost(o.Cost - a.Objective)
		if i == 0 {
			saving = "-"
		} else if o.Cost > a.Objective {
			saving += fmt.Sprintf(" (%s %%)", percent(o.Cost-a.Objective, o.Cost))
		}
		rows = append(rows, []string{o.Name, a.Cost(o.Cost), strconv.Itoa(o.Late), a.Time(o.Greatest), o.MeanFlow, saving})
	}
	var text strings.Builder
	align.Write(&text, rows)
	return text.String()
}

// percent is rounded, but never to 0 or to 100.
func percent(part, whole int64) string {
	switch share := 100 * float64(part) / float64(whole); {
	case share < 1:
		return "under 1"
	case share > 99 && part < whole:
		return "over 99"
	default:
		return fmt.Sprintf("%.0f", share)
	}
}

func (a Answer) summary() string {
	if a.Optimal() {
		return fmt.Sprintf("Total weighted tardiness: %s (proved optimal)", a.Cost(a.Objective))
	}
	return fmt.Sprintf("Total weighted tardiness: %s (feasible, not proved; lower bound %s)", a.Cost(a.Objective), a.Cost(a.LowerBound))
}

// WriteJSON writes one object. Its numbers are exact decimals.
func (a Answer) WriteJSON(w io.Writer) error {
	type job struct {
		ID         string      `json:"id"`
		Completion json.Number `json:"completion"`
		Tardiness  json.Number `json:"tardiness"`
	}
	type run struct {
		Job   string      `json:"job"`
		Start json.Number `json:"start"`
		End   json.Number `json:"end"`
	}
	type rule struct {
		Rule      string      `json:"rule"`
		Objective json.Number `json:"objective"`
		Late      int         `json:"late_jobs"`
		Greatest  json.Number `json:"greatest_tardiness"`
		MeanFlow  json.Number `json:"mean_flow_time"`
	}
	out := struct {
		Status     string            `json:"status"`
		Objective  json.Number       `json:"objective"`
		LowerBound json.Number       `json:"lower_bound"`
		Method     string            `json:"method"`
		Solver     string            `json:"solver,omitempty"`
		Sheet      string            `json:"sheet,omitempty"`
		Instance   int               `json:"instance,omitempty"`
		Name       string            `json:"instance_name,omitempty"`
		Columns    map[string]string `json:"columns"`
		Unused     []string          `json:"unused_columns"`
		Assumed    []string          `json:"assumed"`
		Skipped    []table.Skip      `json:"skipped_lines,omitempty"`
		Origin     string            `json:"origin,omitempty"`
		Unit       string            `json:"unit,omitempty"`
		MeanFlow   json.Number       `json:"mean_flow_time,omitempty"`
		Rules      []rule            `json:"rules,omitempty"`
		Jobs       []job             `json:"jobs"`
		Runs       []run             `json:"runs"`
	}{
		Status: "feasible", Objective: json.Number(a.Cost(a.Objective)), LowerBound: json.Number(a.Cost(a.LowerBound)),
		Method: a.Method, Solver: a.Solver,
		Sheet: a.Sheet, Skipped: a.Skipped, Columns: map[string]string{},
		Unused: append([]string{}, a.Unused...), Assumed: append([]string{}, a.Assumed...),
		Origin: a.Origin(), Unit: a.Unit, Jobs: make([]job, len(a.Jobs)), Runs: make([]run, len(a.Schedule)),
	}
	if a.Optimal() {
		out.Status = "optimal"
	}
	if a.Instance.Of > 1 || a.ORLib {
		out.Instance = a.Instance.Number
	}
	if a.Instance.Column != "" {
		out.Columns["instance"], out.Name = a.Instance.Column, a.Instance.Name
	}
	for _, c := range a.Columns {
		out.Columns[c.Role] = c.Header
	}
	if a.Rules != nil {
		out.MeanFlow = json.Number(a.outcomeOf("", a.Schedule, a.Objective).MeanFlow)
	}
	for _, o := range a.Rules {
		out.Rules = append(out.Rules, rule{o.Name, json.Number(a.Cost(o.Cost)), o.Late, json.Number(a.Time(o.Greatest)), json.Number(o.MeanFlow)})
	}
	for i, end := range a.Schedule.Completions(len(a.Jobs)) {
		out.Jobs[i] = job{a.IDs[i], json.Number(a.Time(end)), json.Number(a.Time(a.Jobs[i].Tardiness(end)))}
	}
	for i, r := range a.Schedule {
		out.Runs[i] = run{a.IDs[r.Job], json.Number(a.Time(r.Start)), json.Number(a.Time(r.End))}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(out)
}

// WriteCSV writes a row for each run.
func (a Answer) WriteCSV(w io.Writer) error {
	out := bufio.NewWriter(w) // Flush reports any error.
	_, _ = out.WriteString("job,start,end,completion,tardiness\n")
	completions := a.Schedule.Completions(len(a.Jobs))
	for _, r := range a.Schedule {
		end := completions[r.Job]
		row := []string{textCell(a.IDs[r.Job]), a.Moment(r.Start), a.Moment(r.End), a.Moment(end), a.Time(a.Jobs[r.Job].Tardiness(end))}
		_, _ = out.WriteString(strings.Join(row, ",") + "\n")
	}
	return out.Flush()
}

// needsQuotes matches what CSV must quote, and where a spreadsheet might split a cell and find a formula.
// Package csv would leave a semicolon or a tab bare.
var needsQuotes = regexp.MustCompile(`[,"\r\n;]|^\s|\t\s*[-=+@]`)

// textCell keeps the first cell of a row from becoming a formula. One that starts like a formula gets an apostrophe.
func textCell(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		text = "'" + text
	}
	if needsQuotes.MatchString(text) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
