package render

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tardy/pipeline"
)

// referenceRun is the committed run.
const referenceRun = "../.."

// TestTheCommittedCheckpointsGiveTheCommittedPages fills the default profile's manuscripts as they are now.
// After an edit to one, or to this package, make render brings the pages up to date, and git shows what changed.
func TestTheCommittedCheckpointsGiveTheCommittedPages(t *testing.T) {
	run, err := pipeline.Open(referenceRun)
	if err != nil {
		t.Fatal(err)
	}
	source, err := pipeline.LoadProfile("default")
	if err != nil {
		t.Fatal(err)
	}
	v, err := newView(run)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string][]byte{}
	for _, m := range manuscriptsOf(source) {
		page, err := m.fill(v)
		if err != nil {
			t.Fatal(err)
		}
		if page.doubts != nil {
			t.Errorf("the data deny the text:\n%s", strings.Join(page.doubts, "\n"))
		}
		files["report/"+m.page+".md"] = page.markdown
	}
	if files["report/notebook.md"], err = v.notebook(); err != nil {
		t.Fatal(err)
	}
	for _, page := range files {
		checkLinks(t, string(page), files)
	}
	for path, figure := range v.drawn {
		files[path] = figure
	}
	for path, got := range files {
		want, err := os.ReadFile(filepath.Join(referenceRun, path))
		if difference := cmp.Diff(string(want), string(got)); err != nil || difference != "" {
			t.Errorf("%s (- committed, + now): %v\n%.2000s", path, err, difference)
		}
	}
}

func checkLinks(t *testing.T, page string, pages map[string][]byte) {
	t.Helper()
	for _, link := range regexp.MustCompile(`\]\(\.\./([^)#]+)`).FindAllStringSubmatch(page, -1) {
		if _, err := os.Stat(filepath.Join(referenceRun, link[1])); err != nil {
			t.Error(err)
		}
	}
	asAnchors := strings.NewReplacer(" ", "-", "?", "", "'", "", ",", "")
	for _, link := range regexp.MustCompile(`\]\((\w+\.md)#([^)]+)\)`).FindAllStringSubmatch(page, -1) {
		if target := strings.ToLower(string(pages["report/"+link[1]])); !strings.Contains(asAnchors.Replace(target), "#-"+link[2]+"\n") {
			t.Errorf("%s has no section %s", link[1], link[2])
		}
	}
}
