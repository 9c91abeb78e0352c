package pipeline

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"encoding/hex"
	"path/filepath"
	"strings"

	"tardy/pipeline/internal/codec"
)

// A Checkpoint is a [Table] of any row type.
type Checkpoint interface {
	// Path is the file's path within a run folder.
	Path() string
	// Cells returns the header and the rows as text.
	Cells(*Run) ([][]string, error)
	// canonical returns the bytes that tardy would write for the rows in data.
	canonical(data []byte) (_ []byte, rows int, _ error)
}

// A Table is the path of a CSV checkpoint whose rows have type T.
type Table[T any] string

// Path is the file's path within a run folder.
func (t Table[T]) Path() string { return string(t) }

// Columns lists the names in the table's header.
func (Table[T]) Columns() []string {
	return strings.Split(strings.TrimSpace(string(codec.Encode[T](nil))), ",")
}

// Read returns the rows that the run's folder holds.
func (t Table[T]) Read(r *Run) ([]T, error) {
	data, err := r.ReadFile(t.Path())
	if err != nil {
		return nil, err
	}
	return codec.Decode[T](filepath.Join(r.Dir, t.Path()), data)
}

// Write makes the rows an output of the stage that is running.
func (t Table[T]) Write(r *Run, rows []T) {
	r.outputs[t.Path()] = output{codec.Encode(rows), len(rows)}
}

// Cells returns the header and the rows as tardy writes them, however the file was saved.
func (t Table[T]) Cells(r *Run) ([][]string, error) {
	rows, err := t.Read(r)
	if err != nil {
		return nil, err
	}
	return csv.NewReader(bytes.NewReader(codec.Encode(rows))).ReadAll()
}

func (t Table[T]) canonical(data []byte) ([]byte, int, error) {
	return codec.Canonical[T](t.Path(), data)
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
