package main

import (
	"slices"
	"strings"
	"testing"

	"tardy/internal/slow"
	"tardy/pipeline"
	"tardy/stages"
)

func TestTheRecordingCoversTheDefaultProfile(t *testing.T) {
	slow.Test(t, "it checks every recorded solve")
	t.Parallel()
	profile, err := pipeline.LoadProfile("default")
	if err != nil {
		t.Fatal(err)
	}
	var long []pipeline.Experiment
	for _, e := range profile.Experiments {
		if !e.Long {
			e.Cells = slices.Clone(e.Cells)
			for i := len(e.Cells) - 1; i >= 0; i-- {
				if !e.Cells[i].Long {
					e.Cells = slices.Delete(e.Cells, i, i+1)
				}
			}
		}
		if len(e.Cells) > 0 {
			long = append(long, e)
		}
	}
	profile.Samples, profile.Experiments = nil, long
	profile.Compares, profile.Manuscript, profile.Appendix = nil, nil, nil
	var log strings.Builder
	runner := pipeline.Runner{Stages: stages.All(), Dir: t.TempDir(), Profile: profile, Workers: 2, Log: &log}
	if _, err := runner.Run(t.Context(), "generate", "filter", "solve"); err != nil {
		t.Fatal(err)
	}
	out := log.String()
	if strings.Contains(out, "lacks") || !strings.Contains(out, "from the recording") {
		t.Error(out)
	}
}
