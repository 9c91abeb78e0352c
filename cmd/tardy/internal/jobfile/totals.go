package jobfile

import (
	"math"
	"regexp"
	"slices"
)

// A spreadsheet's rows of sums and averages would pass for jobs.
var (
	totalLabel = regexp.MustCompile(`(?i)^(grand |sub)?(total|totale|totaal|sum|summe|somme|suma|gesamt)s?:?$`)
	meanLabel  = regexp.MustCompile(`(?i)^(average|avg\.?|mean|mittelwert|durchschnitt|moyenne|promedio)s?:?$`)
)

func (t *table) totalError(job int) error {
	kind := "sum"
	if meanLabel.MatchString(t.rows[job].cells[id]) {
		kind = "average"
	}
	return t.errorf(t.lineOf(job, id), "%q looks like the %s of the jobs; remove it, or rename it if it is a job", t.rows[job].cells[id], kind)
}

// checkLastRow finds a last row of sums that lacks a job's cells, before those are missed.
func (t *table) checkLastRow(s style) error {
	last := len(t.rows) - 1
	own := t.rows[last].cells
	if totalLabel.MatchString(own[id]) && own[due] == "" {
		return t.totalError(last)
	}
	if unnamed := own[id] == "" && (t.rows[0].cells[id] != "" || own[due] == ""); !unnamed || last < 2 {
		return nil
	}
	lengths := make([]float64, len(t.rows))
	for i, r := range t.rows {
		n, _ := s.parse(r.cells[length])
		lengths[i] = n.float()
	}
	if lengths[last] > 0 && math.Abs(2*lengths[last]-total(lengths)) < 1e-9*lengths[last] {
		return t.errorf(t.lineOf(last, length), "this length looks like the sum of the jobs'; remove it")
	}
	return nil
}

func total(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum
}

// checkTotals refuses a row that is named as a sum or an average and has that length. Under
// another name, a first or last row that has the sum is noted.
func (t *table) checkTotals(f *File) error {
	var labelled []int
	var work int64
	for i, r := range t.rows {
		if name := r.cells[id]; !isValue(name) && len(name) < 20 && (totalLabel.MatchString(name) || meanLabel.MatchString(name)) {
			labelled = append(labelled, i)
		} else {
			work += f.Jobs[i].Length
		}
	}
	mean := float64(work) / float64(len(t.rows)-len(labelled))
	if at := slices.IndexFunc(labelled, func(i int) bool {
		if own := f.Jobs[i].Length; meanLabel.MatchString(t.rows[i].cells[id]) {
			return len(t.rows) > 2 && math.Abs(float64(own)-mean) <= max(0.5, mean/100)
		}
		return f.Jobs[i].Length == work
	}); at >= 0 {
		return t.totalError(labelled[at])
	}
	for _, i := range []int{0, len(t.rows) - 1} {
		if len(t.rows) > 3 && labelled == nil && 2*f.Jobs[i].Length == work {
			t.assume("%.60q is a job, though its length is the sum of the others", f.IDs[i])
		}
	}
	return nil
}
