package plot

import (
	"slices"
	"strings"
	"testing"

	"tardy/internal/chart"
	"tardy/stages/internal/data"
)

func TestThePapersFiguresMarkRecordedCells(t *testing.T) {
	for recordedFromN, want := range map[int]int{2: 8, 4: 4, 9: 0} {
		r := plantedResults()
		for _, c := range r.Cells {
			for _, order := range []string{"asc", "desc"} {
				r.Trials = append(r.Trials, data.Trial{Solve: data.Solve{Experiment: "e", Cell: c.Cell, Order: order}, Recorded: c.N >= recordedFromN})
			}
		}
		for i, figure := range []chart.Figure{latticeOfSamples(r), muInner.flat(r), muInner.solid(r)} {
			svg, err := figure.Encode("svg")
			if err != nil {
				t.Fatal(err)
			}
			explained := slices.Contains(figure.Notes, "R: recorded earlier.")
			if marked := strings.Count(string(svg), ">R</text>"); marked != want || explained != (want > 0) {
				t.Errorf("figure %d, recorded from N = %d: %d cells are marked, want %d; notes: %q", i, recordedFromN, marked, want, figure.Notes)
			}
		}
	}
}
