// Package tardy is the root of the module. The scheduling library is package schedule,
// and the command is cmd/tardy.
//
// This package holds the source of the first four stages, so that a run can tell whether
// the code behind a checkpoint has changed since it was written.
package tardy

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"go/parser"
	"go/scanner"
	"go/token"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
)

// source has every package that those stages might import; their imports decide which count.
// A name must begin with a letter, which keeps out what macOS and editors leave beside a file,
// such as ._plan.go and .#plan.go. A test fails if an imported package is missing.
//
//go:embed go.mod internal/*/[a-z]*.go milp/[a-z]*.go milp/highs/driver.js
//go:embed pipeline/[a-z]*.go pipeline/internal/*/[a-z]*.go schedule/[a-z]*.go schedule/internal/*/[a-z]*.go
//go:embed stages/generate/[a-z]*.go stages/filter/[a-z]*.go stages/solve/[a-z]*.go stages/aggregate/[a-z]*.go
//go:embed stages/internal/*/[a-z]*.go stages/*/*/*/[a-z]*.go
var source embed.FS

// A scope is the code that can alter the results of some stages: their packages and all that those import.
type scope struct {
	packages []string
	// only narrows a package to the files that can alter those results. With no files it is left out.
	only map[string][]string
	// others are the files that count and are not Go.
	others []string
}

var (
	drawing = scope{
		packages: []string{"stages/generate", "stages/filter", "pipeline/internal/codec"},
		only: map[string][]string{
			"internal/design":      {"orders.go"},    // the rest is names, which the stored runs fix
			"internal/jobfile":     nil,              // a stage depends on the jobs that were read, and not on their reader
			"internal/paper":       {"paper.go"},     // its instances, and not its results
			"internal/sheet":       nil,              // reads a checkpoint, whose hash is checked
			"milp":                 nil,              // imported only to check a profile
			"pipeline":             {"profile.go"},   // the rest loads profiles and runs stages
			"stages/internal/data": {"instances.go"}, // the rest is the rows of later stages
		},
	}
	solving = scope{
		packages: []string{"stages/solve", "pipeline/internal/codec"},
		only: map[string][]string{
			"internal/design":      {"orders.go"},
			"internal/jobfile":     nil,
			"internal/paper":       {"paper.go"},
			"internal/sheet":       nil,
			"internal/silence":     nil, // reports progress
			"pipeline":             {"profile.go"},
			"stages/internal/data": {"instances.go", "solves.go"},
		},
		others: []string{"milp/highs/driver.js"},
	}
	aggregating = scope{
		packages: []string{"stages/aggregate"},
		only:     map[string][]string{"internal/jobfile": nil, "internal/jobfile/table": nil},
		others:   []string{"go.mod"}, // the version of the library of statistics
	}

	instanceDigest  = sync.OnceValue(func() string { return drawing.digest(source) })
	solverDigest    = sync.OnceValue(func() string { return solving.digest(source) })
	aggregateDigest = sync.OnceValue(func() string { return aggregating.digest(source) })
)

// InstanceDigest identifies the code that draws and filters instances in this build.
// When it changes, generate and filter run again.
func InstanceDigest() string { return instanceDigest() }

// SolverDigest identifies the code of the models and solvers in this build.
// When it changes, the solve stage looks for the solves that the change touches.
func SolverDigest() string { return solverDigest() }

// AggregateDigest identifies the code of the statistics and verdicts in this build.
// When it changes, aggregate runs again.
func AggregateDigest() string { return aggregateDigest() }

func (s scope) digest(module fs.FS) string {
	sum := sha256.New()
	for _, file := range s.files(module) {
		text, _ := fs.ReadFile(module, file) // A test shows that all are there.
		if path.Ext(file) == ".go" {
			writeTokens(sum, text)
		} else {
			_, _ = io.WriteString(sum, strings.ReplaceAll(string(text), "\r\n", "\n"))
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:6])
}

// files lists the scope's files in order. It ignores build constraints, so that shards
// from different platforms agree.
func (s scope) files(module fs.FS) []string {
	byPackage := map[string][]string{}
	var visit func(dir string)
	visit = func(dir string) {
		if _, seen := byPackage[dir]; seen {
			return
		}
		byPackage[dir] = s.filesIn(module, dir)
		for _, file := range byPackage[dir] {
			for _, imported := range ownImports(module, file) {
				visit(imported)
			}
		}
	}
	for _, dir := range s.packages {
		visit(dir)
	}
	files := slices.Concat(slices.Collect(maps.Values(byPackage))...)
	files = append(files, s.others...)
	slices.Sort(files)
	return files
}

// filesIn lists the Go files of one package that count.
func (s scope) filesIn(module fs.FS, dir string) []string {
	files, _ := fs.Glob(module, dir+"/[a-z]*.go") // The pattern is well formed.
	only, narrowed := s.only[dir]
	return slices.DeleteFunc(files, func(file string) bool {
		return strings.HasSuffix(file, "_test.go") || narrowed && !slices.Contains(only, path.Base(file))
	})
}

// ownImports returns the folders of this module that a Go file imports, other than its root.
func ownImports(module fs.FS, file string) (dirs []string) {
	code, _ := fs.ReadFile(module, file)
	parsed, _ := parser.ParseFile(token.NewFileSet(), file, code, parser.ImportsOnly) // The compiler has accepted it.
	for _, spec := range parsed.Imports {
		dir, own := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "tardy/")
		if own {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// writeTokens writes Go code without its comments and layout, which alter no result.
func writeTokens(w io.Writer, code []byte) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), code, nil, 0)
	for {
		_, kind, text := s.Scan()
		if kind == token.EOF {
			return
		}
		_, _ = io.WriteString(w, kind.String()+" "+text+"\n")
	}
}
