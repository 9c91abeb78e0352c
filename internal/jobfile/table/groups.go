package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tardy/internal/jobfile/header"
)

// This file is for a table that holds several instances, and has a column that says whose each job is.

// byInstance parts a table by such columns, in the order in which the instances first appear.
// Several columns, such as "Set" and "Instance", name an instance together.
func (l *layout) byInstance(whole *Table, names Naming) (tables []*Table, _ error) {
	owners := make([]string, len(l.jobs))
	for column, text := range l.header.Cells {
		certainty, ok := names.ofInstances(text)
		if !ok || slices.Contains(l.of[:], column) {
			continue
		}
		own, err := l.namesIn(column, certainty)
		if err != nil {
			return nil, err
		} else if own == nil {
			continue
		}
		for i, name := range own {
			owners[i] = strings.TrimSpace(owners[i] + " " + name)
		}
		whole.Instance.Column = strings.TrimSpace(whole.Instance.Column + " " + text)
		whole.Unused = slices.DeleteFunc(whole.Unused, func(c Column) bool { return c.Name == text })
	}
	if told := names.instance != "" && names.instance != "-"; told && whole.Instance.Column == "" {
		return nil, l.Errorf(max(1, l.header.Line), "--column names %q as the instance, but no spare column has that header and any cells", names.instance)
	} else if whole.Instance.Column == "" {
		return []*Table{whole}, nil
	}
	byName := map[string]*Table{}
	for i, name := range owners {
		key := idleZeros.ReplaceAllString(header.Fold(name), "$1")
		t := byName[key]
		if t == nil {
			t = new(*whole)
			t.Jobs, t.Labels, t.Instance.Name, t.Instance.Line = nil, nil, name, l.jobs[i].Line
			byName[key], tables = t, append(tables, t)
		}
		t.Jobs, t.Labels = append(t.Jobs, whole.Jobs[i]), append(t.Labels, whole.Labels[i])
	}
	return tables, nil
}

// idleZeros captures the 7 of 07 and of 7.0, which name one instance. Problems 7.1 and 7.10 are two.
var idleZeros = regexp.MustCompile(`^0*(\d+)(?:[.,]0+)?$`)

// noName is a spreadsheet's error, a missing value, a ditto mark, or the label of a row of sums.
var noName = regexp.MustCompile(`(?i)^(#\D.*|err:\d+|n/?a|nan|null|[^\pL\pN]+|.*\btotal:?)$`)

// namesIn returns each job's instance, or nil if the column is not of instances after all. A name may stand in all
// its rows, or only in the first, as a merged cell is saved. A mix of the two is more likely a cell that was forgotten.
func (l *layout) namesIn(column int, certainty header.Certainty) (names []string, fault error) {
	cells, above := l.column(column), ""
	written := slices.DeleteFunc(slices.Clone(cells), func(text string) bool { return text == "" })
	empty, distinct := len(cells)-len(written), len(slices.Compact(slices.Sorted(slices.Values(written))))
	isTitle := empty > 0 && l.grid.Separator == ' ' // such as "Problem 3 of the book", above lists
	isPerJob := distinct == len(cells) || cells[0] == ""
	if distinct == 0 || isTitle || isPerJob && certainty > header.Plain {
		return nil, nil
	}
	for _, r := range l.jobs {
		c := r.At(column)
		name := cmp.Or(c.Shown, c.Text)
		switch {
		case name == "" && above != "" && distinct == len(written):
			name = above
		case name == "" || c.Fault != "" || name != above && noName.MatchString(name):
			return nil, l.Errorf(c.Line, "%.60q in the column %q names no instance; give this job's, "+
				"or if all jobs are one instance, add --column instance=-", c.Text, l.header.Cell(column))
		}
		names, above = append(names, name), name
	}
	return names, nil
}
