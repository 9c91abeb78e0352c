package data

import (
	"testing"

	"tardy/pipeline"
)

func TestThePapersFiguresPreferThePapersFamily(t *testing.T) {
	experiments := []pipeline.Experiment{
		{Name: "own", Study: "order", Family: "mine"},
		{Name: "side", Study: "controls", Family: "equal"},
		{Name: "paper", Study: "order", Family: "equal"},
	}
	for want, reversed := range map[string][]string{
		"paper": {"own", "side", "paper"},
		"side":  {"own", "side"},
		"own":   {"own"},
		"":      nil,
	} {
		r := Results{Profile: pipeline.Profile{Experiments: experiments}}
		for _, name := range reversed {
			r.Cells = append(r.Cells, CellResult{Summary: Summary{Contrast: Contrast{Experiment: name, Order: "desc"}}})
		}
		if got, found := r.Main(); got.Name != want || found != (want != "") {
			t.Errorf("of %q it takes %q, want %q", reversed, got.Name, want)
		}
	}
}
