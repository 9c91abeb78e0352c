package stages

import (
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// suffix matches the endings that the manual defines once for all figures.
var suffix = regexp.MustCompile(`(_geo|_swing|_p|_winner)?(_low|_high)?$`)

func TestTheManualDefinesEveryColumn(t *testing.T) {
	manual, err := os.ReadFile("../docs/files.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := strings.Split(string(manual), "\n\n")
	for _, stage := range All() {
		for _, table := range stage.Checkpoints {
			// A column is defined among those that many files share, in its file's row, or in a table that is headed by its file.
			var about string
			name := regexp.MustCompile("[`/]" + regexp.QuoteMeta(path.Base(table.Path())) + "`")
			for _, block := range blocks {
				lines := strings.Split(block, "\n")
				if !strings.HasPrefix(block, "| Column of many files") && !name.MatchString(lines[0]) {
					lines = slices.DeleteFunc(lines, func(line string) bool { return !name.MatchString(line) })
				}
				about += strings.Join(lines, "\n")
			}
			for _, column := range table.(interface{ Columns() []string }).Columns() {
				if !strings.Contains(about, "`"+column+"`") && !strings.Contains(about, "`"+suffix.ReplaceAllString(column, "")+"`") {
					t.Errorf("docs/files.md does not define the column %s of %s", column, table.Path())
				}
			}
		}
	}
}
