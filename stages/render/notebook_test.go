package render

import "testing"

func TestTypeset(t *testing.T) {
	for marked, want := range map[string]string{
		`a_b \(r_n = n\) a_b`: "a_b *r*<sub>*n*</sub> = *n* a_b",
		`\(∑_{j>t} x_{nhj}\)`: "∑<sub>*j*&gt;*t*</sub> *x*<sub>*nhj*</sub>",
		`\(δ_{asc}\), \(N\)`:  "δ<sub>asc</sub>, *N*",
	} {
		if got := typeset(marked); got != want {
			t.Errorf("%s gives %s, want %s", marked, got, want)
		}
	}
}
