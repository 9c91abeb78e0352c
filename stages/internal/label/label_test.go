package label

import (
	"testing"

	"tardy/internal/design"
	"tardy/pipeline"
)

func TestOptionsAreNamedAsPlainText(t *testing.T) {
	for options, want := range map[string]string{
		"--cuts":                       "family mine, with --cuts",
		"separating/max_rounds=0 é=.5": "family mine, with separating/max_rounds=0 é=.5",
		"<b>|*[x]`&\x1b":               "family mine, with %3Cb%3E%7C%2A%5Bx%5D%60%26%1B",
	} {
		if got := Setting(pipeline.Experiment{Model: design.Paper, Family: "mine", Options: options}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
