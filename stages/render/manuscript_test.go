package render

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tardy/pipeline"
	"tardy/stages/internal/data"
)

const twoCells = `
[[experiment]]
name = "e"
model = "paper"
orders = ["asc", "desc", "due"]
cells = [{ n = "3..4", h = 2, count = 9 }]

[[experiment]]
name = "absent"
model = "paper"
cells = [{ n = 3, h = 2, count = 9 }]
`

// sampleView has a figure of its own in every field, so that no hole can pass for another.
func sampleView(t *testing.T) *view {
	t.Helper()
	file := filepath.Join(t.TempDir(), "p.toml")
	if err := os.WriteFile(file, []byte(twoCells), 0o666); err != nil {
		t.Fatal(err)
	}
	profile, err := pipeline.LoadProfile(file)
	if err != nil {
		t.Fatal(err)
	}
	ratios := []data.Ratio{
		{Name: "e:desc", Measure: data.Pivots, N: new(3), H: new(2), Value: 0.8, Low: math.NaN(), Verdict: data.Inconclusive},
		{Name: "e:desc", Measure: data.Pivots, Value: 1.5, Low: 1.3, High: 1.7, Median: 1.1, Cells: 2, Pairs: 18, Cheaper: 4, Dearer: 13, Verdict: data.Dearer},
		{Name: "e:desc", Measure: data.InnerTime, Value: 2.5, Pairs: 18, Apart: 3, Verdict: data.NotTested},
	}
	return &view{
		Results: data.Results{Profile: profile, Ratios: ratios},
		run:     &pipeline.Run{},
		solved:  map[placeInExperiment]tally{{"e", pipeline.Cell{N: 3, H: 2}}: {all: 27}, {"e", pipeline.Cell{N: 4, H: 2}}: {all: 27}},
		read:    map[string][][]string{data.Theorems.Path(): {{"statement", "cases", "held"}, {"<b>", "12345", "-2"}, {"two", "7", ""}}},
	}
}

func fill(v *view, text string) (*page, error) {
	return manuscript{Manuscript: pipeline.Manuscript{File: "paper.md", Text: text}}.fill(v)
}

func TestHoles(t *testing.T) {
	for text, want := range map[string]string{
		`{{ratio "e:desc"}} {{interval "e:desc"}} {{mu "e:desc"}} {{median "e:desc"}}`:        "1.5 1.3 to 1.7 −50.0 1.10",
		`{{cells "e:desc"}} {{pairs "e:desc"}} {{cheaper "e:desc"}} {{dearer "e:desc"}}`:      "2 18 4 13",
		`{{ratio "e:desc" 3 2}} {{verdict "e:desc" 3 2}} {{verdict “e:desc”}}`:                "0.80 inconclusive dearer",
		`{{ratio "e:desc" "time"}} of {{pairs "e:desc" "time"}}`:                              "2.5 (timed apart) of 18",
		`{{value "theorems.csv" "statement" "held=-2"}}`:                                      `\<b\>`,
		`{{value "data/theorems" "cases" "held=-2" | round 0}}`:                               "12,345",
		`A. {{expect "e:desc" "dearer"}} B.`:                                                  "A. B.",
		"- a\r\n  {{expect \"e:desc\" 3 2 \"mixed\" \"inconclusive\"}}\r\n- b":                "- a\n- b",
		`x{{expect (ratio "e:desc") 1.5 2}}{{expect (median "e:desc") "<" (ratio "e:desc")}}`: "x",
		`x{{expect (value "theorems.csv" "held" "cases=12345") -2}}`:                          "x",
	} {
		page, err := fill(sampleView(t), text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if _, got, _ := strings.Cut(string(page.markdown), "-->\n\n"); got != want+"\n" || page.doubts != nil {
			t.Errorf("%s gives %q and %q, want %q", text, got, page.doubts, want)
		}
	}
}

func TestWhatTheDataDenyOrLackIsMarked(t *testing.T) {
	for hole, want := range map[string]string{
		`expect "e:desc" "cheaper"`:                       "check failed: in this run e:desc in pivots is dearer, and the text expects cheaper",
		`expect "e:desc" "time" "dearer"`:                 "e:desc in time is not tested",
		`expect (ratio "e:desc") 0.85 0.97`:               "this run gives 1.5, and the text expects 0.85 to 0.97",
		`expect (ratio "e:desc") "<" (median "e:desc")`:   "expects less than 1.10",
		`expect (verdict "e:desc") ">" 0`:                 "this run gives dearer",
		`expect (ratio "e:desc") ">" (ratio "e:due")`:     "no such figure for e:due",
		`interval "e:desc" 3 2`:                           "no such figure for e:desc at (3, 2)",
		`ratio "absent:desc"`:                             "left out 1 of the 1 cell of absent:desc",
		`table "absent:desc"`:                             "left out 1 of the 1 cell",
		`value "theorems.csv" "cases"`:                    "has 2 rows, and not one",
		`value "theorems.csv" "held" "cases=7" | round 1`: "has no held",
	} {
		page, err := fill(sampleView(t), "# T\n\nSo {{"+hole+"}}.")
		if err != nil {
			t.Errorf("%s: %v", hole, err)
			continue
		}
		warned := len(page.doubts) > 0 && strings.HasPrefix(page.doubts[0], "paper.md:3: ") && strings.Contains(page.doubts[0], want)
		if !warned || !strings.Contains(string(page.markdown), "So "+markStart) {
			t.Errorf("%s gives %q and the warnings %q", hole, page.markdown, page.doubts)
		}
	}
}

func TestAMistakeIsFoundWithNoData(t *testing.T) {
	profile := sampleView(t).Profile
	for text, want := range map[string]string{
		`{{ratio "nope"}}`:                          `the profile has no contrast "nope"; it has e:desc, e:due`,
		`{{ratio "e:desc" 9 2}}`:                    "has no cell (9, 2)",
		`{{ratio "e:desc" "nodes"}}`:                `not "nodes"`,
		`{{ratio "e:desc" 3}}`:                      "only N and H",
		`{{ration "e:desc"}}`:                       `there is no hole "ration"; the holes are cells, `,
		"{{ratio \"e:desc\"\n\nand so":              "",
		`{{expect "e:desc" "faster"}}`:              "not one of the verdicts",
		`{{expect "e:desc"}}`:                       "must say what is expected",
		`{{expect (ratio "e:desc") ">"}}`:           "comes one number",
		`{{value "../../etc/passwd" "x"}}`:          "is no checkpoint",
		`{{value "optima.csv" "best"}}`:             `has no column "best"`,
		`{{value "solves.csv" "c" "experiment=x"}}`: `has no experiment "x"`,
		`{{table "e:desc" "x*"}}`:                   `has no contrast "x*"`,
		`{{figure "e:desc" "file=../x"}}`:           "small letters",
		`{{claim "14" "lpsolve"}}`:                  "no claim",
		`{{if false}}{{ratio "nope"}}{{end}}`:       "no contrast",
		`{{range 99999999999}}{{end}}`:              "no loops",
		`{{define "a"}}{{template "a"}}{{end}}`:     "defines no templates",
		`{{.Contrasts}}`:                            "Contrasts",
	} {
		profile.Manuscript = &pipeline.Manuscript{File: "paper.md", Text: "# T\n" + text + "\n"}
		err := check(profile)
		if err == nil || !strings.HasPrefix(err.Error(), "paper.md:") || !strings.Contains(err.Error(), want) ||
			want != "" && !strings.HasPrefix(err.Error(), "paper.md:2: ") {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestAnEmptyManuscriptGivesAnEmptyPage(t *testing.T) {
	if page, err := fill(sampleView(t), ""); err != nil || !strings.Contains(string(page.markdown), "from paper.md") {
		t.Error(page, err)
	}
}
