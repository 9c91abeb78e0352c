package milp

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"tardy/internal/decimal"
)

// name is x_job_part_slot in the paper's model, and z_job_slot in one without parts.
func (c column) name() string {
	if c.job == spare {
		return fmt.Sprint("spare_", c.slot)
	}
	if c.part == 0 {
		return fmt.Sprintf("z_%d_%d", c.job+1, c.slot)
	}
	return fmt.Sprintf("x_%d_%d_%d", c.job+1, c.part, c.slot)
}

func (m *Model) costText(c column) string {
	return decimal.Quotient(c.cost, m.CostDivisor, m.CostDecimals)
}

func (m *Model) commentLine(mark string) string {
	if m.Comment == "" {
		return ""
	}
	return mark + " " + strings.Join(strings.Fields(m.Comment), " ") + "\n"
}

// WriteLP writes the model in the CPLEX LP format, which GLPK and CBC read. (lp_solve's
// own LP format is another; give it MPS.) Variables are x_job_part_slot or z_job_slot,
// all counted from 1.
func (m *Model) WriteLP(w io.Writer) error {
	out := bufio.NewWriter(w)
	put := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) } // Flush reports any error.
	const termsInALine = 6
	term := func(i int, factor, name string) {
		if i > 0 && i%termsInALine == 0 {
			put("\n  ")
		}
		if factor[0] == '-' {
			put(" - %s %s", factor[1:], name)
		} else {
			put(" + %s %s", factor, name)
		}
	}
	type entry struct {
		column int
		value  int64
	}
	rows, names := make([][]entry, len(m.rows)), make([]string, len(m.columns))
	put("%sMinimize\n tardiness:", m.commentLine(`\`))
	for i, c := range m.columns {
		names[i] = c.name()
		term(i, m.costText(c), names[i]) // Zeros too: this list fixes the order of the columns.
		for _, e := range c.entries {
			rows[e.row] = append(rows[e.row], entry{i, e.value})
		}
	}
	put("\nSubject To\n")
	for i, r := range m.rows {
		if rows[i] == nil {
			rows[i] = []entry{{}} // The format has no empty rows.
		}
		put(" r%d:", i+1)
		for k, e := range rows[i] {
			term(k, decimal.Format(e.value, 0), names[e.column])
		}
		if r.equal {
			put(" = %d\n", r.bound)
		} else {
			put(" <= %d\n", r.bound)
		}
	}
	put("Binary\n")
	for _, name := range names {
		put(" %s\n", name)
	}
	put("End\n")
	return out.Flush()
}
