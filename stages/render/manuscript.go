package render

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"text/template/parse"
	"unicode"

	"tardy/internal/sheet"
	"tardy/pipeline"
)

// A manuscript is the source of one page.
type manuscript struct {
	pipeline.Manuscript
	page  string // "report" or "appendix"
	plain bool   // it is tardy's own, and must serve any profile
}

// manuscriptsOf returns the profile's manuscripts, or the plain ones in their place.
func manuscriptsOf(p pipeline.Profile) []manuscript {
	return []manuscript{
		{*cmp.Or(p.Manuscript, &plainReport), "report", p.Manuscript == nil},
		{*cmp.Or(p.Appendix, &plainAppendix), "appendix", p.Appendix == nil},
	}
}

// A page is a manuscript while its holes are filled.
type page struct {
	*view
	manuscript
	line     int // of the hole that is being filled
	markdown []byte
	doubts   []string // a warning for each mark
}

var (
	wholeHole = regexp.MustCompile(`(?s)\{\{.*?\}\}`)
	// straighten undoes what a word processor does to a hole.
	straighten = strings.NewReplacer("“", `"`, "”", `"`, "„", `"`, "\u00a0", " ")
	// complaint matches what text/template says of a mistake: its line, and its cause.
	complaint  = regexp.MustCompile(`(?s)^template: :(\d+)(?::\d+)?: (?:executing "" at <.*?>: )?(?:error calling )?(.*)`)
	noSuchHole = regexp.MustCompile(`^function (".*") not defined`)
	begunAt    = regexp.MustCompile(` started at :(\d+)`)
)

// fill returns the finished page, or the manuscript's first mistake with its line.
func (m manuscript) fill(v *view) (*page, error) {
	p := &page{view: v, manuscript: m}
	p.Text = wholeHole.ReplaceAllStringFunc(printable(m.Text), straighten.Replace)
	source, err := template.New("").Funcs(p.holes()).Parse(p.Text)
	if err != nil {
		return nil, p.explain(err)
	}
	if len(source.Templates()) > 1 {
		p.line = p.lineAt(max(strings.Index(p.Text, "define \""), strings.Index(p.Text, "block \""), 0))
		return nil, p.mistake("a manuscript defines no templates")
	}
	if err := p.prepare(source.Root); err != nil {
		return nil, err
	}
	var text strings.Builder
	if err := source.Option("missingkey=error").Execute(&text, p.plainFacts()); err != nil {
		return nil, p.explain(err)
	}
	// No name may end the comment.
	notice := "<!-- tardy makes this page from " + strings.NewReplacer("--", "-", ">", "").Replace(printable(m.File)) + ". Edit that file, not this one. -->\n\n"
	if m.plain {
		notice = "<!-- tardy makes this page from the checkpoints. To write your own, name a manuscript in the profile. -->\n\n"
	}
	p.markdown = []byte(notice + tidy(text.String()))
	return p, nil
}

// printable gives text Unix line ends, and takes out the characters that could steer a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text))
}

// prepare makes each hole note its line, which text/template does not tell a function. While a
// manuscript is only checked, both branches of a condition are filled.
func (p *page) prepare(list *parse.ListNode) error {
	if list == nil {
		return nil
	}
	var nodes []parse.Node
	for _, node := range list.Nodes {
		p.line = p.lineAt(int(node.Position()))
		var branch *parse.BranchNode
		switch node := node.(type) {
		case *parse.TextNode:
			nodes = append(nodes, node)
			continue
		case *parse.IfNode:
			branch = &node.BranchNode
		case *parse.WithNode:
			branch = &node.BranchNode
		case *parse.RangeNode:
			if branch = &node.BranchNode; !p.plain { // Someone else's loop might never end.
				return p.mistake("a manuscript has no loops; a table or a figure takes several contrasts")
			}
		}
		note, _ := template.New("").Funcs(template.FuncMap{atLine: p.at}).Parse(fmt.Sprintf("{{%s %d}}", atLine, p.line))
		nodes = append(nodes, note.Root, node)
		if branch == nil {
			continue
		}
		if err := cmp.Or(p.prepare(branch.List), p.prepare(branch.ElseList)); err != nil {
			return err
		}
		if p.run == nil && node.Type() == parse.NodeIf && branch.Pipe.Decl == nil {
			nodes = append(nodes, branch.List, cmp.Or(branch.ElseList, branch.List))
		}
	}
	list.Nodes = nodes
	return nil
}

// atLine is the name under which a template calls [page.at].
const atLine = "_at"

func (p *page) at(line int) string {
	p.line = line
	return ""
}

func (p *page) lineAt(offset int) int { return 1 + strings.Count(p.Text[:offset], "\n") }

func (p *page) mistake(cause string) error {
	return &sheet.Error{File: p.File, Line: p.line, Cause: cause}
}

// explain words an error of text/template for an author.
func (p *page) explain(err error) error {
	parts := complaint.FindStringSubmatch(err.Error())
	if parts == nil {
		return errors.Join(p.mistake("cannot fill this hole"), err)
	}
	line, cause := parts[1], parts[2]
	if begun := begunAt.FindStringSubmatch(cause); begun != nil {
		line, cause = begun[1], strings.Replace(cause, begun[0], "", 1)
	}
	p.line, _ = strconv.Atoi(line) // The pattern admits only digits.
	return p.mistake(noSuchHole.ReplaceAllString(cause, "there is no hole $1; the holes are "+p.holeNames()))
}

// A filling is what a hole gives, as Markdown. Another hole may take it as an argument.
type filling string

// markStart begins every mark, and no other filling.
const markStart = "**["

// mark stands where the data deny a hole or cannot fill it, and warns of that.
func (p *page) mark(format string, args ...any) filling {
	doubt := fmt.Sprintf(format, args...)
	if warning := fmt.Sprintf("%s:%d: %s", p.File, p.line, doubt); !p.plain && !slices.Contains(p.doubts, warning) {
		p.doubts = append(p.doubts, warning)
	}
	return filling(markStart + plainText(doubt) + "]**")
}

func (f filling) isMark() bool { return strings.HasPrefix(string(f), markStart) }

var (
	blankLines     = regexp.MustCompile(`\n{3,}`)
	vanishedChecks = regexp.MustCompile(`(?m)(^ *` + vanished + `[ ` + vanished + `]*\n)| *` + vanished)
)

// vanished stands for a check that held, until [tidy] takes it out with the space or the line that it had.
const vanished = "\x00"

func tidy(markdown string) string {
	markdown = vanishedChecks.ReplaceAllString(markdown, "")
	return blankLines.ReplaceAllString(strings.TrimSpace(markdown), "\n\n") + "\n"
}
