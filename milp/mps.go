package milp

import (
	"bufio"
	"fmt"
	"io"
)

// WriteMPS writes the model in MPS format. The fields are aligned and the names
// short, so the file is valid as both fixed and free MPS. Columns are X1, X2, …
// and rows R1, R2, … in the model's order.
func (m *Model) WriteMPS(w io.Writer) error {
	costs := make([]string, len(m.columns))
	for i, c := range m.columns {
		if costs[i] = m.costText(c); len(costs[i]) > 12 {
			return fmt.Errorf("the cost %s is past MPS's limit of 12 characters; write LP, or scale the costs", costs[i])
		}
	}
	out := bufio.NewWriter(w)
	put := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) } // Flush reports any error.
	put("%sNAME          TARDY\nROWS\n N  COST\n", m.commentLine("*"))
	for i, r := range m.rows {
		sense := 'L'
		if r.equal {
			sense = 'E'
		}
		put(" %c  R%d\n", sense, i+1)
	}
	put("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n")
	for i, c := range m.columns {
		put("    X%-7d  COST      %12s\n", i+1, costs[i])
		for _, e := range c.entries {
			put("    X%-7d  R%-7d  %12d\n", i+1, e.row+1, e.value)
		}
	}
	put("    MARKER    'MARKER'                 'INTEND'\nRHS\n")
	for i, r := range m.rows {
		put("    RHS       R%-7d  %12d\n", i+1, r.bound)
	}
	put("BOUNDS\n")
	for i := range m.columns {
		put(" UP BOUND     X%-7d  %12d\n", i+1, 1) // Eq. (28).
	}
	put("ENDATA\n")
	return out.Flush()
}
