package tardy

import (
	"embed"
	"io/fs"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"
)

// trackedOtherwise are the embedded files whose content reaches a stage's settings or tools by itself.
var trackedOtherwise = []string{"pipeline/profiles", "internal/recording"}

func TestTheListsAreTheImportGraph(t *testing.T) {
	for stages, lists := range map[string][]embed.FS{"./stages/generate ./stages/filter": {common, drawing}, "./stages/solve": {common, solving}} {
		const files = `{{if .Module}}{{if .Module.Main}}{{range .GoFiles}}{{$.ImportPath}}/{{.}} {{end}}` +
			`{{if ne .ImportPath "tardy"}}{{range .EmbedFiles}}{{$.ImportPath}}/{{.}} {{end}}{{end}}{{end}}{{end}}`
		out, err := exec.Command("go", append([]string{"list", "-deps", "-f", files}, strings.Fields(stages)...)...).Output()
		if err != nil {
			t.Fatal(err)
		}
		listed, imported := map[string]bool{"source.go": true}, map[string]bool{}
		for _, list := range lists {
			_ = fs.WalkDir(list, ".", func(file string, entry fs.DirEntry, _ error) error {
				listed[file] = !entry.IsDir()
				return nil
			})
		}
		for file := range strings.FieldsSeq(string(out)) {
			file = strings.TrimPrefix(file, "tardy/")
			imported[path.Dir(file)] = true
			if !listed[file] && (path.Ext(file) == ".go" || !slices.Contains(trackedOtherwise, path.Dir(file))) {
				t.Errorf("%s is part of %s, but source.go does not list it", file, stages)
			}
		}
		for file, isFile := range listed {
			if isFile && !imported[path.Dir(file)] && path.Dir(file) != "schedule/internal/trial" { // That serves tests.
				t.Errorf("source.go lists %s, which is no part of %s", file, stages)
			}
		}
	}
}
