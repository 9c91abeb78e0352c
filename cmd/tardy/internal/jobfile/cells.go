package jobfile

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"tardy/internal/sheet"
)

// A grid is one way to cut a file into rows of cells.
type grid struct {
	file  string
	sheet string // its name, in a workbook
	// separator is 0 in a workbook, and a space where any run of spaces separates.
	separator rune
	all       iter.Seq2[sheet.Row, error]
	hidden    map[int]bool // the lines that a workbook hides
}

func (g grid) errorf(line int, format string, args ...any) error {
	cause := fmt.Sprintf(format, args...)
	if g.sheet != "" {
		cause = fmt.Sprintf("in sheet %q, %s", g.sheet, cause)
	}
	return &sheet.Error{File: g.file, Line: line, Cause: cause}
}

// gridsOf returns a workbook's sheets, or a text under each separator, the likeliest first.
func gridsOf(file string, data []byte, sheetName string) (grids []grid, _ error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return workbookGrids(file, data, sheetName)
	} else if sheetName != "" {
		return nil, errors.New("--sheet is for a workbook, and " + file + " is none")
	}
	text, err := sheet.Text(file, data)
	if err != nil {
		return nil, err
	}
	separators, text := sheet.Separators(text)
	for _, separator := range separators {
		grids = append(grids, grid{file: file, separator: separator, all: sheet.Rows(file, text, separator)})
	}
	if len(separators) == 1 {
		return grids, nil
	}
	return append(grids, grid{file: file, separator: '|', all: pipeRows(text)},
		grid{file: file, separator: ' ', all: lineRows(text, alignedCells)}, grid{file: file, separator: ' ', all: lineRows(text, spacedCells)}), nil
}

// rule is a line that is drawn between rows.
var rule = regexp.MustCompile(`^[-=:+| \t─-╿]*[-=─═][-=:+| \t─-╿]*$`)

func lineRows(text string, split func(line string) []string) iter.Seq2[sheet.Row, error] {
	return func(yield func(sheet.Row, error) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			if line = strings.TrimSpace(line); line == "" || rule.MatchString(line) {
				continue
			}
			cells := split(line)
			if slices.ContainsFunc(cells, isFilled) && !yield(sheet.Row{Line: number, Cells: cells}, nil) {
				return
			}
		}
	}
}

func isFilled(cell string) bool { return cell != "" }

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

func spacedCells(line string) []string {
	if !strings.ContainsAny(line, `"([`) {
		return strings.Fields(line)
	}
	return unquote(word.FindAllString(line, -1))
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
func pipeRows(text string) iter.Seq2[sheet.Row, error] {
	text = strings.ReplaceAll(text, "│", "|")
	framed := strings.HasPrefix(text, "|") || strings.Contains(text, "\n|") || markdownRule.MatchString(text[:min(len(text), 1<<16)])
	return lineRows(text, func(line string) (cells []string) {
		if framed && !strings.Contains(line, "|") {
			return nil
		}
		if line = strings.TrimPrefix(line, "|"); !strings.HasSuffix(line, "|") || strings.HasSuffix(line, `\|`) {
			line += " |"
		}
		for _, cell := range pipeCell.FindAllString(line, -1) {
			cell = strings.TrimSpace(strings.ReplaceAll(cell[:len(cell)-1], `\|`, "|"))
			cells = append(cells, emphasis.ReplaceAllString(cell, "$1$2$3"))
		}
		return unquote(cells)
	})
}
