package jobfile

import (
	"math"
	"regexp"
	"slices"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/header"
	"tardy/internal/jobfile/table"
)

// A spreadsheet's rows of sums and averages would pass for jobs.
const sumWords = `(total|totale|totaal|sum|summe|somme|suma|gesamt|σ|∑|合计|合計)s?`

var (
	totalLabel    = regexp.MustCompile(`(?i)^` + sumWords + `:?$`)
	subtotalLabel = regexp.MustCompile(`(?i)^(grand |sub-?|zwischen)` + sumWords + `:?$`)
	looseLabel    = regexp.MustCompile(`(?i)^` + sumWords + `\b|\s` + sumWords + `$`) // as in "Total hours" or "Monday total"
	meanLabel     = regexp.MustCompile(`(?i)^(average|avg\.?|mean|mittelwert|durchschnitt|moyenne|promedio)s?:?$`)
	summaryLabels = []*regexp.Regexp{totalLabel, subtotalLabel, looseLabel, meanLabel}
)

// checkTotals refuses a row that is named as a sum or an average, and may have that length. A total may be of
// only the rows that a filter shows, so in the last row any length may be one, unless another job is longer.
// Under another name, a first or last row that has the sum is noted.
func checkTotals(t *table.Table, f *File) (assumed table.Notes, _ error) {
	const looksLike = "%.60q looks like the %s of the jobs; remove it, or rename it if it is a job"
	var labelled []int
	var work, longest int64
	for i, label := range t.Labels {
		isNumbered := label == "" || cell.IsDigits(label[len(label)-1:]) // Most are, and need no slow pattern.
		if !isNumbered && slices.ContainsFunc(summaryLabels, func(p *regexp.Regexp) bool { return p.MatchString(label) }) {
			labelled = append(labelled, i)
		} else {
			work, longest = work+f.Jobs[i].Length, max(longest, f.Jobs[i].Length)
		}
	}
	others, from := len(f.Jobs)-len(labelled), 0
	mean := float64(work) / float64(others)
	for _, i := range labelled {
		label, length, line := t.Labels[i], f.Jobs[i].Length, t.Jobs[i][header.ID].Line
		var section int64
		for _, j := range f.Jobs[from:i] {
			section += j.Length
		}
		isLast := others > 0 && i >= others
		switch {
		case meanLabel.MatchString(label):
			if rounding := max(0.5, mean/100); t.Filtered || len(f.Jobs) > 2 && math.Abs(float64(length)-mean) <= rounding {
				return nil, t.Errorf(line, looksLike, label, "average")
			}
		case length == work || length == section || t.Filtered || subtotalLabel.MatchString(label),
			isLast && length > longest && totalLabel.MatchString(label):
			return nil, t.Errorf(line, looksLike, label, "sum")
		}
		if isLast {
			assumed.Add("%.60q is a job", label)
		}
		from = i + 1
	}
	last := t.Jobs[len(t.Jobs)-1]
	if others > 2 && last[header.ID].Text == "" && t.Jobs[0][header.ID].Text != "" && 2*f.Jobs[len(f.Jobs)-1].Length == work {
		return nil, t.Errorf(last[header.Length].Line, "this length looks like the sum of the jobs'; remove it")
	}
	for _, i := range []int{0, len(f.Jobs) - 1} {
		if labelled == nil && others > 3 && 2*f.Jobs[i].Length == work {
			assumed.Add("%.60q is a job, though its length is the sum of the others", f.IDs[i])
		}
	}
	return assumed, nil
}
