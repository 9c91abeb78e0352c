package milp

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"tardy/internal/cputime"
)

// useOpenBLAS puts Debian's OpenBLAS before any other LAPACK.
func useOpenBLAS(t *testing.T) {
	found, _ := filepath.Glob("/usr/lib/*/openblas-*/liblapack.so.3")
	if found == nil || referenceLAPACK() == nil {
		t.Skip("it needs Debian's OpenBLAS and reference LAPACK, which .ci/run installs")
	}
	t.Setenv("LD_LIBRARY_PATH", filepath.Dir(found[0]))
}

func TestCBCDoesNotFeelOpenBLAS(t *testing.T) {
	before := mustOpen(t, "cbc")
	useOpenBLAS(t)
	after := mustOpen(t, "cbc")
	if after.Build() != before.Build() || slices.ContainsFunc(after.libraries, isTuned) {
		t.Errorf("%s, and then %s on %q", before.Build(), after.Build(), after.libraries)
	}
	// The solves must load what the name was taken from.
	trace := filepath.Join(t.TempDir(), "trace")
	t.Setenv("LD_DEBUG", "libs")
	t.Setenv("LD_DEBUG_OUTPUT", trace)
	mustSolve(t, after, hard(3, 2), Formulation{Model: "paper"}, Limits{})
	files, _ := filepath.Glob(trace + ".*")
	if len(files) != 1 {
		t.Fatalf("the loader left the traces %q", files)
	}
	if text, err := os.ReadFile(files[0]); err != nil || !slices.Equal(solverLibraries(text), after.libraries) {
		t.Errorf("a solve loaded %q, %v", solverLibraries(text), err)
	}
}

func TestWithoutTheReferenceTheBuildNamesTheKernel(t *testing.T) {
	useOpenBLAS(t)
	if !strings.HasPrefix(programOf(t, "cbc"), "/usr/") {
		t.Skip("a CBC from conda-forge loads the LAPACK beside it")
	}
	defer func(usual []string) { referenceLibraries = usual }(referenceLibraries)
	referenceLibraries = nil
	if build := mustOpen(t, "cbc").Build(); !strings.Contains(build, ", OpenBLAS for ") {
		t.Error(build)
	}
	for library, want := range map[string]string{
		"/opt/intel/lib/libmkl_rt.so.2":           "tuned for " + cputime.Processor(),
		"/usr/lib/other/blis-openmp/libblas.so.3": "tuned for " + cputime.Processor(),
		"/home/mkl/libClp.so.1":                   "",
	} {
		if got := kernel(nil, []string{library}); got != want {
			t.Errorf("%s: %q, want %q", library, got, want)
		}
	}
}

func TestASolverWhoseFilesChangeIsNoticed(t *testing.T) {
	glpsol := programOf(t, "glpsol")
	script := "#!/bin/sh\nexec '" + glpsol + "' \"$@\"\n"
	wrapper := install(t, "glpsol", script)
	s, m := mustOpen(t, "glpk"), mustBuild(t, hard(2, 2), Formulation{Model: "paper"})
	if err := os.Chtimes(wrapper, time.Time{}, time.Unix(1, 0)); err != nil {
		t.Fatal(err)
	}
	if _, err := s.Solve(t.Context(), m, Limits{}); err != nil {
		t.Errorf("only its date changed: %v", err)
	}
	if err := os.WriteFile(wrapper, []byte(script+"\n"), 0o777); err != nil {
		t.Fatal(err)
	}
	if _, err := s.Solve(t.Context(), m, Limits{}); !errors.Is(err, ErrChanged) {
		t.Errorf("its text changed: %v", err)
	}
}

// install puts a script first on the path, and returns its file.
func install(t *testing.T, name, script string) string {
	file := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(file, []byte(script), 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", filepath.Dir(file)+string(os.PathListSeparator)+os.Getenv("PATH"))
	return file
}
