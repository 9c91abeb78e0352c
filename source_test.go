package tardy

import (
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

var scopes = map[string]scope{"drawing": drawing, "solving": solving, "aggregating": aggregating}

func TestEveryFileOfAScopeIsBuiltIn(t *testing.T) {
	for name, s := range scopes {
		builtIn := s.files(source)
		for _, file := range s.files(os.DirFS(".")) {
			if _, err := fs.Stat(source, file); err != nil {
				t.Errorf("%s is part of %s, but no go:embed line of source.go matches it", file, name)
			}
		}
		for dir, files := range s.only {
			for _, file := range files {
				if !slices.Contains(builtIn, dir+"/"+file) {
					t.Errorf("source.go narrows %s to %s/%s, which is gone or is not imported", name, dir, file)
				}
			}
		}
	}
}

// The go command is the independent judge of what a stage is built from.
func TestAScopeFollowsTheImports(t *testing.T) {
	countedElsewhere := []string{"pipeline/profiles", "stages/internal/recording"} // as a stage's settings, and as a tool
	const format = `{{if and .Module .Module.Main (ne .ImportPath "tardy")}}` +
		`{{range .GoFiles}}{{$.ImportPath}}/{{.}} {{end}}{{range .EmbedFiles}}{{$.ImportPath}}/{{.}} {{end}}{{end}}`
	out, err := exec.Command("go", "list", "-deps", "-f", format, "./stages/solve").Output()
	if err != nil {
		t.Fatal(err)
	}
	whole := scope{packages: []string{"stages/solve"}, others: solving.others}
	got := whole.files(os.DirFS("."))
	imported := map[string]bool{}
	for file := range strings.FieldsSeq(string(out)) {
		file = strings.TrimPrefix(file, "tardy/")
		imported[path.Dir(file)] = true
		if !slices.Contains(got, file) && (path.Ext(file) == ".go" || !slices.Contains(countedElsewhere, path.Dir(file))) {
			t.Errorf("solve is built from %s, which its scope lacks", file)
		}
	}
	for _, file := range got {
		if !imported[path.Dir(file)] {
			t.Errorf("solve is not built from %s", file)
		}
	}
}

// checkout returns a copy of the files that are built in.
func checkout(t *testing.T) fstest.MapFS {
	files := fstest.MapFS{}
	err := fs.WalkDir(source, ".", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[file] = &fstest.MapFile{}
			files[file].Data, err = source.ReadFile(file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// moved names the scopes whose digests differ between two checkouts.
func moved(before, after fs.FS) string {
	var names []string
	for _, name := range slices.Sorted(maps.Keys(scopes)) {
		if scopes[name].digest(before) != scopes[name].digest(after) {
			names = append(names, name)
		}
	}
	return strings.Join(names, " ")
}

func TestNewCodeMovesOnlyTheStagesThatImportIt(t *testing.T) {
	for dir, want := range map[string]string{
		"stages/plot":                         "",
		"stages/render":                       "",
		"internal/chart":                      "",
		"stages/internal/unused":              "",
		"stages/aggregate/internal/factorial": "aggregating",
		"milp":                                "aggregating solving",
		"stages/filter":                       "drawing",
		"internal/family":                     "aggregating drawing solving",
	} {
		edited := checkout(t)
		edited[dir+"/added.go"] = &fstest.MapFile{Data: []byte("package p\n\nconst n = 1\n")}
		if got := moved(source, edited); got != want {
			t.Errorf("a new file in %s moves %q, want %q", dir, got, want)
		}
	}
}

func TestTheJobReaderMovesNothing(t *testing.T) {
	importing := checkout(t)
	importing["pipeline/profile.go"].Data = []byte("package pipeline\n\nimport \"tardy/internal/jobfile\"\n")
	edited := maps.Clone(importing)
	edited["internal/jobfile/added.go"] = &fstest.MapFile{Data: []byte("package p\n\nconst n = 1\n")}
	if got := moved(importing, edited); got != "" {
		t.Errorf("it moved %s", got)
	}
}

func TestStrayFilesAndLineEndsMoveNothing(t *testing.T) {
	littered := fstest.MapFS{}
	for file, content := range checkout(t) {
		littered[file] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(string(content.Data), "\n", "\r\n"))}
		dir, name := path.Split(file)
		for _, stray := range []string{"._" + name, ".#" + name, "_" + name, name + "~", name + ".orig", ".DS_Store", "Thumbs.db"} {
			littered[dir+stray] = &fstest.MapFile{Data: []byte("\x00\x05\x16\x07 Mac OS X")}
		}
	}
	if got := moved(source, littered); got != "" {
		t.Errorf("they moved %s", got)
	}
}

func TestOnlyCodeMovesTheDigest(t *testing.T) {
	of := func(code string) string {
		return scope{packages: []string{"a"}}.digest(fstest.MapFS{"a/a.go": {Data: []byte(code)}})
	}
	plain := of("package a\n\nconst n = 1 + 2\n")
	if of("// Package a adds.\npackage a\nconst n = 1+2 // Three.\n") != plain {
		t.Error("comments or layout changed the digest")
	}
	if of("package a\n\nconst n = 1 - 2\n") == plain || of("package a\n\nconst n = 1 + 3\n") == plain {
		t.Error("a change of code left the digest as it was")
	}
}
