package render

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"html/template"
	"path"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extast "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

//go:embed page.html
var frameOfPage string

// polish lets a wide table scroll by itself on a narrow screen, and keeps a per cent sign
// on the line of its number.
var polish = strings.NewReplacer(" %", "&nbsp;%", "<table>", `<div class="table" tabindex="0"><table>`, "</table>", "</table></div>")

var otherPage = regexp.MustCompile(`^(report|appendix|notebook)\.md`)

// labelCells gives each cell its column's heading, for where a narrow screen stacks them.
func labelCells(row *extast.TableRow, source []byte) {
	heading := row.Parent().FirstChild().FirstChild()
	for cell := row.FirstChild(); cell != nil && heading != nil; cell, heading = cell.NextSibling(), heading.NextSibling() {
		cell.SetAttributeString("data-label", heading.Lines().Value(source))
	}
}

// harmlessHTML matches the tags that a manuscript may use, and comments.
var harmlessHTML = regexp.MustCompile(`(?s)^(</?(sub|sup|br) ?/?>|<!--[^<>]*-->\s*)$`)

// textOnly shows all other HTML in a manuscript as the text that it is.
type textOnly struct{}

func (t textOnly) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	r.Register(ast.KindRawHTML, t.write)
	r.Register(ast.KindHTMLBlock, t.write)
}

func (textOnly) write(w util.BufWriter, source []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
	if !entering {
		return ast.WalkContinue, nil
	}
	var raw []byte
	switch n := n.(type) {
	case *ast.RawHTML:
		raw = n.Segments.Value(source)
	case *ast.HTMLBlock:
		if raw = n.Lines().Value(source); n.HasClosure() {
			raw = append(raw, n.ClosureLine.Value(source)...)
		}
	}
	if !harmlessHTML.Match(raw) {
		raw = util.EscapeHTML(raw)
	}
	_, err := w.Write(raw)
	return ast.WalkSkipChildren, err
}

// toHTML turns Markdown into a page with its figures inside. figureAt returns
// a figure of the run by its path, or nil for any other file.
func toHTML(markdown []byte, figureAt func(path string) ([]byte, error)) ([]byte, error) {
	// Unsafe admits SVG data URLs. It would admit a manuscript's own HTML too, but for textOnly.
	md := goldmark.New(goldmark.WithExtensions(extension.Table), goldmark.WithParserOptions(parser.WithAutoHeadingID()),
		goldmark.WithRendererOptions(html.WithUnsafe(), renderer.WithNodeRenderers(util.Prioritized(textOnly{}, 0))))
	document := md.Parser().Parse(text.NewReader(markdown))
	err := ast.Walk(document, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch n := n.(type) {
		case *ast.Image:
			svg, err := figureAt(path.Join(path.Dir(ReportPath), string(n.Destination)))
			if svg != nil && path.Ext(string(n.Destination)) == ".svg" {
				n.Destination = base64.StdEncoding.AppendEncode([]byte("data:image/svg+xml;base64,"), svg)
			}
			return ast.WalkContinue, err
		case *ast.Link:
			n.Destination = otherPage.ReplaceAll(n.Destination, []byte("$1.html"))
		case *ast.Paragraph:
			if only, ok := n.FirstChild().(*ast.Emphasis); ok && n.ChildCount() == 1 && only.Level == 1 {
				n.SetAttributeString("class", "caption")
			}
		case *extast.TableRow:
			labelCells(n, markdown)
		}
		return ast.WalkContinue, nil
	})
	if err != nil {
		return nil, err
	}
	var body, page bytes.Buffer
	if err := md.Renderer().Render(&body, markdown, document); err != nil {
		return nil, err
	}
	frame, err := template.New("").Parse(frameOfPage)
	if err != nil {
		return nil, err
	}
	_, title, _ := strings.Cut(string(markdown), "\n# ")
	title, _, _ = strings.Cut(unescape(title), "\n")
	err = frame.Execute(&page, struct {
		Title string
		Body  template.HTML
	}{title, template.HTML(polish.Replace(body.String()))})
	return page.Bytes(), err
}
