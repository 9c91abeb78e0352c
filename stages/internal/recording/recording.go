// Package recording holds the solves of long experiments, which are made once and built
// into the binary. Some of its lines are for live solves, and serve only where their solver is missing.
//
// The file has the journal's lines: a checksum and JSON. The first lists the solvers and
// machines, with the number of solves from each, and every other line is a solve. Unlike a
// journal it is refused if anything is amiss, since hours of work would otherwise go missing.
package recording

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"

	"tardy/internal/sheet"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
)

//go:embed solves.log
var builtIn []byte

const (
	format      = 1
	builtInName = "stages/internal/recording/solves.log"
	// variable names the environment variable that gives a file to use in place of the built-in one.
	variable = "TARDY_RECORDING"
)

type header struct {
	Format  int               `json:"format"`
	Sources []pipeline.Source `json:"sources"`
}

// A Solve is a line of the recording. Its schedule is checked each time it is used.
type Solve struct {
	Of     string `json:"of"` // the instance and the order, for people
	Key    string `json:"key"`
	Source int    `json:"source"` // its place in the first line, from 0
	journal.Budget
	journal.Result
	Sitting string `json:"sitting,omitempty"`
	Wrong   bool   `json:"wrong,omitempty"` // the solver called it optimal, and it is not

	Line int `json:"-"`
}

// A Recording is solves, and where they were made. The zero value is an empty one.
type Recording struct {
	Sources []pipeline.Source
	Solves  []Solve
	name    string
}

func inUse() (name string, text []byte, err error) {
	if name = os.Getenv(variable); name == "" {
		return builtInName, builtIn, nil
	}
	if text, err = os.ReadFile(name); err != nil {
		err = fmt.Errorf("%s: %w", variable, err)
	}
	return name, text, err
}

// Digest identifies the recording in use.
func Digest() string {
	_, text, _ := inUse() // Load reports the error.
	return fmt.Sprintf("%.6x", sha256.Sum256(text))
}

// Load returns the recording in use.
func Load() (*Recording, error) {
	name, text, err := inUse()
	if err != nil {
		return nil, err
	}
	return parse(name, text)
}

func parse(name string, raw []byte) (*Recording, error) {
	r := &Recording{name: name}
	text, err := sheet.Text(name, raw)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimRight(text, " \t\r\n"), "\n")
	var h header
	if body, ok := journal.Unseal([]byte(lines[0])); !ok || json.Unmarshal(body, &h) != nil && h.Format <= format || h.Format < 1 {
		return nil, r.Errorf(1, "the line is damaged, or this is no recording")
	} else if h.Format > format {
		return nil, r.Errorf(1, "the recording is in the newer format %d: upgrade tardy", h.Format)
	}
	r.Sources = h.Sources
	counts := make([]int, len(h.Sources))
	for i, line := range lines[1:] {
		s := Solve{Line: i + 2}
		if body, ok := journal.Unseal([]byte(line)); !ok || json.Unmarshal(body, &s) != nil {
			return nil, r.Errorf(s.Line, "the line is damaged")
		}
		if !slices.Contains([]string{data.Optimal, data.WorkLimit, data.TimeLimit}, s.Status) || s.Source < 0 || s.Source >= len(counts) ||
			min(s.Nodes, s.Pivots, int64(s.Inner), int64(s.Outer)) < 0 {
			return nil, r.Errorf(s.Line, "the solve's status, source or effort is impossible")
		}
		counts[s.Source]++
		r.Solves = append(r.Solves, s)
	}
	for i, source := range h.Sources {
		if counts[i] != source.Solves {
			return nil, r.Errorf(len(lines), "lines were lost or added: the recording ends with %d of the %d solves that line 1 announces",
				counts[i], source.Solves)
		}
	}
	return r, nil
}

// Errorf describes a fault in a line.
func (r *Recording) Errorf(line int, format string, args ...any) error {
	return &sheet.Error{File: r.name, Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Record returns a solve as the journal would hold it.
func (r *Recording) Record(s Solve) journal.Record {
	source := &r.Sources[s.Source]
	return journal.Record{
		Key: s.Key, Solver: source.Solver, Build: source.Build,
		Budget: s.Budget, Result: s.Result, Sitting: s.Sitting, Long: &source.Machine,
	}
}

// Builds lists the builds of a solver, in the order of their sources.
func (r *Recording) Builds(solver string) (builds []string) {
	for _, source := range r.Sources {
		if source.Solver == solver {
			builds = append(builds, source.Build)
		}
	}
	return builds
}

// SourceOf returns the place in a list of the build and machine that made a long solve, or -1.
func SourceOf(sources []pipeline.Source, j journal.Record) int {
	return slices.IndexFunc(sources, func(s pipeline.Source) bool {
		return s.Solver == j.Solver && s.Build == j.Build && s.Machine == *j.Long
	})
}

// Count counts a long solve with its source, which it appends to the list if that is new.
func Count(sources []pipeline.Source, j journal.Record) []pipeline.Source {
	if at := SourceOf(sources, j); at >= 0 {
		sources[at].Solves++
		return sources
	}
	return append(sources, pipeline.Source{Solver: j.Solver, Build: j.Build, Machine: *j.Long, Solves: 1})
}

// Add appends a solve of a long experiment.
func (r *Recording) Add(of string, j journal.Record, wrong bool) {
	r.Sources = Count(r.Sources, j)
	r.Solves = append(r.Solves,
		Solve{Of: of, Key: j.Key, Source: SourceOf(r.Sources, j), Budget: j.Budget, Result: j.Result, Sitting: j.Sitting, Wrong: wrong})
}

// Bytes returns the recording's file.
func (r *Recording) Bytes() []byte {
	lines := [][]byte{journal.Seal(header{format, r.Sources})}
	for _, s := range r.Solves {
		lines = append(lines, journal.Seal(s))
	}
	return bytes.Join(lines, nil)
}
