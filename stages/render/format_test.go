package render

import (
	"strings"
	"testing"

	"tardy/stages/internal/data"
)

func htmlOf(t *testing.T, markdown string) string {
	t.Helper()
	page, err := toHTML([]byte(markdown), func(string) ([]byte, error) { return nil, nil })
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func TestOutsideTextStaysText(t *testing.T) {
	for text, want := range map[string]string{
		"<script>x</script>\n\n# ![a](b) *c* &amp; `d` | \\<i>": "&lt;script&gt;x&lt;/script&gt; # ![a](b) *c* &amp;amp; `d` | \\&lt;i&gt;",
		"__a__ lp_solve _b_": "__a__ lp_solve _b_",
		"- a":                "- a",
		"12. a":              "12. a",
		"3) a":               "3) a",
		"a\x1b[31mb":         "a\ufffd[31mb",
	} {
		if page := htmlOf(t, plainText(text)); !strings.Contains(page, "<p>"+want+"</p>") {
			t.Errorf("%q gives\n%s", text, page)
		}
	}
}

func TestAManuscriptHasNoHTMLButSubscripts(t *testing.T) {
	page := htmlOf(t, "<!-- unseen -->\n\n<script>\nx()\n</script>\n\na<sub>1</sub> <img src=x onerror=y>\n\n<!-- --><meta http-equiv=refresh>\n")
	for _, want := range []string{"<!-- unseen -->", "&lt;script&gt;\nx()\n&lt;/script&gt;", "a<sub>1</sub> &lt;img", "&lt;meta"} {
		if !strings.Contains(page, want) {
			t.Errorf("there is no %q in\n%s", want, page)
		}
	}
}

func TestATableSetsItsNumbersToTheRight(t *testing.T) {
	got := markdownTable([][]string{{"a|b", "n"}, {"1. x", "0.85 (0.7 to 1.0)"}, {"y", "–"}}, []string{"A *note*."}, data.Contrasts)
	want := "| a\\|b | n |\n|---|--:|\n| 1\\. x | 0.85 (0.7 to 1.0) |\n| y | – |\n\n*A \\*note\\*. Data: [contrasts.csv](../data/contrasts.csv).*"
	if string(got) != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
