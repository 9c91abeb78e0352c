package aggregate

import (
	"io"
	"testing"

	"tardy/pipeline"
)

// BenchmarkAggregate computes the committed run's tables again.
func BenchmarkAggregate(b *testing.B) {
	run, err := pipeline.Open("../..")
	if err != nil {
		b.Fatal(err)
	}
	stage := Stage
	stage.Verify = stage.Run // Verifying writes no file.
	for b.Loop() {
		if _, err := pipeline.Verify(b.Context(), []pipeline.Stage{stage}, run, io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}
