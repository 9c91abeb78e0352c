package render

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// referenceRun is the committed run. The tests word its checkpoints anew, and do not read its report.
const referenceRun = "../.."

func referenceView(t *testing.T) *view {
	t.Helper()
	run, err := pipeline.Open(referenceRun)
	if err != nil {
		t.Fatal(err)
	}
	v, err := newView(run)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestTheReportOfTheReferenceRun(t *testing.T) {
	v := referenceView(t)
	report, appendix := string(v.report()), string(v.appendix())
	figures, tables := strings.Count(report, "\n!["), strings.Count(report, "\n|---")
	opening, _, _ := strings.Cut(report, "\n![")

	t.Run("is read in five minutes", func(t *testing.T) {
		// That sentence grows and shrinks with the times of the last make, and no test may depend on those.
		portable := strings.Replace(report, v.inTimeSentence(), "", 1)
		if words := len(strings.Fields(portable)); words > 2000 || figures > 10 || figures == 0 {
			t.Errorf("%d words and %d figures", words, figures)
		}
		for _, sentence := range regexp.MustCompile(`\.\s|\n`).Split(opening, -1) {
			if len(strings.Fields(strings.TrimPrefix(sentence, "- "))) > 30 {
				t.Errorf("the opening has a sentence of over 30 words: %s", sentence)
			}
		}
	})
	t.Run("answers first, and then makes at most five points", func(t *testing.T) {
		_, answer, _ := strings.Cut(opening, "## Answer\n\n")
		if points := strings.Count(answer, "\n- "); !strings.HasPrefix(answer, "The paper's finding") || points < 1 || points > 5 {
			t.Error(answer)
		}
	})
	t.Run("keeps the results that go against its answer in sight", func(t *testing.T) {
		for _, want := range []string{
			"beyond two jobs, one setting",
			"at (3, 5), which a limit cut short",
			"† Cells that a limit cut short",
			"descending order does win the small cells tried",
		} {
			if !strings.Contains(report, want) {
				t.Errorf("the report does not say %q", want)
			}
		}
	})
	t.Run("reaches the paper's largest sizes", func(t *testing.T) {
		if warning := v.smallSizesWarning(); warning != "" {
			t.Error(warning)
		}
	})
	t.Run("gives the data and command of each figure and table", func(t *testing.T) {
		sourced := regexp.MustCompile("\\.csv\\) · `tardy run [a-z ]+`").FindAllString(report, -1)
		if len(sourced) != figures+tables {
			t.Errorf("%d figures and %d tables, but %d have their data and command", figures, tables, len(sourced))
		}
	})
	t.Run("has no hole where a number should be", func(t *testing.T) {
		if holes := regexp.MustCompile(`.*(NaN|Inf\b|%!|\b0(\.0+)? [mµ]?s\b).*`).FindAllString(report+appendix, -1); holes != nil {
			t.Error(holes)
		}
	})
	t.Run("links to what exists", func(t *testing.T) {
		for _, link := range regexp.MustCompile(`\]\(\.\./([^)]+)\)`).FindAllStringSubmatch(report+appendix, -1) {
			if _, err := os.Stat(filepath.Join(referenceRun, link[1])); err != nil {
				t.Error(err)
			}
		}
		anchors := strings.NewReplacer(" ", "-", "?", "", "'", "").Replace(strings.ToLower(appendix))
		for _, link := range regexp.MustCompile(`appendix\.md#([^)]+)\)`).FindAllStringSubmatch(report, -1) {
			if !strings.Contains(anchors, "#-"+link[1]+"\n") {
				t.Errorf("the appendix has no section %s", link[1])
			}
		}
	})
}

func TestAClaimThatAgreesOnlyInTimeIsNamed(t *testing.T) {
	// A solver's first verdict on a claim is in pivots, and its second in time.
	v := new(view).
		withClaim("highs", data.Instance84, data.Smaller).withClaim("highs", data.Instance84, data.Agrees).
		withClaim("glpk", data.Instance84, data.Agrees).withClaim("glpk", data.Instance84, data.Agrees)
	if got, want := v.inTimeSentence(), "Judged by time, some verdicts differ. Among them, claim 9 agrees on HiGHS."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// On another seed, an unchanged row can have a cell that the others lack, since another experiment solves it.
func TestAnOpenQuestionOnOtherCellsSaysHowMany(t *testing.T) {
	v := referenceView(t)
	for i, c := range v.Comparisons {
		if c.Experiment == "alpha-omit" {
			v.Comparisons[i].Base, v.Comparisons[i].Cells = "", 3
		}
	}
	p := &page{}
	v.openQuestions(p)
	for _, want := range []string{"| forbidden slots left out (lp_solve, 3 cells) |", "| weighted jobs |", "cannot be compared"} {
		if text := string(p.markdown()); !strings.Contains(text, want) {
			t.Errorf("there is no %q in:\n%s", want, text)
		}
	}
}
