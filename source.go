// Package tardy is the root of the module. The scheduling library is package schedule,
// and the command is cmd/tardy.
package tardy

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"strings"
)

// The lists below are every package that the first three stages import. A test holds
// them against the import graph.

//go:embed schedule/*.go schedule/internal milp/*.go milp/highs/driver.js pipeline/*.go pipeline/internal/codec/*.go
//go:embed internal/arith internal/child internal/cputime internal/data internal/decimal internal/design
//go:embed internal/family internal/paper internal/random internal/sheet
var common embed.FS

//go:embed stages/generate stages/filter
var drawing embed.FS

//go:embed stages/solve internal/journal internal/recording/*.go
var solving embed.FS

// InstanceDigest identifies the source that draws and filters instances in this build.
// When it changes, generate and filter run again.
func InstanceDigest() string { return digest(common, drawing) }

// SolverDigest identifies the source of the models and the solving code in this build.
// When it changes, the solve stage looks for the solves that the change touches.
func SolverDigest() string { return digest(common, solving) }

func digest(sources ...embed.FS) string {
	sum := sha256.New()
	for _, source := range sources {
		_ = fs.WalkDir(source, ".", func(path string, _ fs.DirEntry, _ error) error {
			if code, err := source.ReadFile(path); err == nil && !strings.HasSuffix(path, "_test.go") {
				sum.Write(code)
			}
			return nil
		})
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:6])
}
