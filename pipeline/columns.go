package pipeline

import (
	"strings"

	"tardy/pipeline/internal/codec"
)

// Columns lists the names in the table's header.
func (Table[T]) Columns() []string {
	return strings.Split(strings.TrimSpace(string(codec.Encode[T](nil))), ",")
}
