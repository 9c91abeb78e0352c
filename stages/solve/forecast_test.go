package solve

import (
	"slices"
	"testing"
	"time"
)

func TestForecastWeighsByKind(t *testing.T) {
	dear, cheap := kind{solver: "dear"}, kind{solver: "cheap"}
	f := newForecast([][]*task{slices.Repeat([]*task{{kind: dear}}, 3), slices.Repeat([]*task{{kind: cheap}}, 1001)})
	f.enter(dear, time.Minute)
	if left, known := f.workLeft(); known {
		t.Errorf("%v is left, before any cheap solve", left)
	}
	f.enter(cheap, 10*time.Millisecond)
	if left, known := f.workLeft(); !known || left != 2*time.Minute+10*time.Second {
		t.Errorf("%v is left, %v", left, known)
	}
}
