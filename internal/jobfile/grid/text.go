package grid

import (
	"iter"
	"regexp"
	"strings"

	"tardy/internal/sheet"
)

// textGrids gives a grid for each of comma, semicolon and tab (from [sheet.Separators], which checkpoints share), then bars,
// wide gaps, any spaces, and lists. That is their priority: of two that fit a table equally well, the earlier is taken.
func textGrids(file string, data []byte) (grids []Grid, _ error) {
	text, err := sheet.Text(file, data)
	if err != nil {
		return nil, err
	}
	legacy := sheet.IsLegacy(data)
	add := func(separator rune, rows iter.Seq[Row]) {
		grids = append(grids, Grid{Source: Source{File: file}, Separator: separator, Legacy: legacy, Rows: rows})
	}
	separators, text := sheet.Separators(text)
	for _, separator := range separators {
		add(separator, csvRows(file, text, separator))
	}
	if len(separators) > 1 { // The file names none.
		add('|', pipeRows(text))
		add(' ', lineRows(text, alignedCells))
		add(' ', lineRows(text, SpacedCells))
		add(' ', lineRows(text, listedCells))
		grids[len(grids)-1].OfLists = true
	}
	return grids, nil
}

func csvRows(file, text string, separator rune) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for r, err := range sheet.Rows(file, text, separator) {
			if !yield(Row{Line: r.Line, Cells: r.Cells, Err: err}) {
				return
			}
		}
	}
}

// rule is a line that is drawn between rows.
var rule = regexp.MustCompile(`^[-=:+| \t─-╿]*[-=─═][-=:+| \t─-╿]*$`)

func lineRows(text string, split func(line string) []string) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			line = strings.TrimSpace(line)
			if line == "" || rule.MatchString(line) {
				continue
			}
			r := Row{Line: number, Cells: split(line)}
			isEmpty := r.Cells != nil && r.Filled() == 0
			if !isEmpty && !yield(r) {
				return
			}
		}
	}
}

var (
	wideGap = regexp.MustCompile(`[\s\p{Zs}]{2,}|\t`)
	// A word takes along a bracket that follows it, as in "Length (h)".
	word         = regexp.MustCompile(`"[^"]*"|[^\s\p{Zs}]+(?: [(\[][^)\]]*[)\]])?`)
	pipeCell     = regexp.MustCompile(`(?:\\.|[^|\\])*\|`)
	markdownRule = regexp.MustCompile(`-:? ?\| ?:?-`)
	emphasis     = regexp.MustCompile("^(?:\\*\\*(.+)\\*\\*|`(.+)`|\\$([-\\d.]+)\\$)$")
)

// alignedCells lets a cell hold single spaces.
func alignedCells(line string) []string { return unquote(wideGap.Split(line, -1)) }

// SpacedCells cuts at every space outside quotes and brackets.
func SpacedCells(line string) []string {
	if !strings.ContainsAny(line, `"([`) {
		return strings.Fields(line)
	}
	return unquote(word.FindAllString(line, -1))
}

var (
	listLabel       = regexp.MustCompile(`^(\pL[^:=]*?) ?(=|:(?:\D|$))`)
	trailingComment = regexp.MustCompile(`\s(#|//|%)\s.*`)
	matrix          = regexp.MustCompile(`\[\s*[\[|]|\]\s*\]|^\[.*\],$`)
	listItem        = regexp.MustCompile(`"[^"]*"|'[^']*'|[^\s\p{Zs};\[\]{}()]+`)
)

// listedCells cuts a list as programs write it, such as "p = [6, 3, 2];". A comma with
// no space after it separates only in brackets, or beside another.
func listedCells(line string) (cells []string) {
	line = trailingComment.ReplaceAllString(line, "")
	if matrix.MatchString(line) { // Its rows would pass for one list.
		return []string{line}
	}
	if m := listLabel.FindStringSubmatch(line); m != nil {
		mark := m[2][:1]
		_, line, _ = strings.Cut(line, mark)
		cells = []string{m[1] + strings.Replace(mark, "=", " =", 1)}
	}
	items := listItem.FindAllString(line, -1)
	if len(items) == 1 && (strings.ContainsAny(line, "[]{}()") || strings.Count(line, ",") > 1) || strings.Contains(line, `","`) {
		items = listItem.FindAllString(strings.ReplaceAll(line, ",", " "), -1)
	}
	for _, item := range items {
		if item = strings.Trim(item, `,"'`); item != "" {
			cells = append(cells, item)
		}
	}
	return append([]string{}, cells...) // A line of only a bracket is empty, and no text around a table.
}

func unquote(cells []string) []string {
	for i, cell := range cells {
		if len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' {
			cells[i] = cell[1 : len(cell)-1]
		}
	}
	return cells
}

// pipeRows reads a Markdown table, or any other with bars between its cells. If the rows
// start with a bar, a line without any is text around the table.
func pipeRows(text string) iter.Seq[Row] {
	text = strings.ReplaceAll(text, "│", "|")
	framed := strings.HasPrefix(text, "|") || strings.Contains(text, "\n|") || markdownRule.MatchString(text[:min(len(text), 1<<16)])
	return lineRows(text, func(line string) (cells []string) {
		if framed && !strings.Contains(line, "|") {
			return nil
		}
		line = strings.TrimPrefix(line, "|")
		if !strings.HasSuffix(line, "|") || strings.HasSuffix(line, `\|`) {
			line += " |"
		}
		for _, cell := range pipeCell.FindAllString(line, -1) {
			cell = strings.TrimSpace(strings.ReplaceAll(cell[:len(cell)-1], `\|`, "|"))
			cells = append(cells, emphasis.ReplaceAllString(cell, "$1$2$3"))
		}
		return unquote(cells)
	})
}
