package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tardy/internal/jobfile/cell"
	"tardy/internal/jobfile/grid"
)

// This file has the small questions that every step asks of a row.

var commentMark = regexp.MustCompile(`^(#+|//|%)`)

// startsAsComment is true of some jobs and headers too, such as "#12" and "# job p d".
func startsAsComment(r grid.Row) bool {
	first := r.Cell(0)
	return first != "" && strings.Contains("#/%", first[:1]) && commentMark.MatchString(first)
}

func hasValue(r grid.Row) bool { return slices.ContainsFunc(r.Cells, cell.IsValue) }

func isWord(text string) bool { return text != "" && !cell.IsValue(text) }

// isAmount is true of more than [cell.IsValue] is: of "$4", of a date after its weekday, and of a formula with no value.
func isAmount(text string) bool {
	return cell.IsValue(cell.WithoutCurrency(text)) || text == grid.Unsaved || strings.Contains(text, " ") && isStamp(text)
}

func isStamp(text string) bool {
	_, ok := cell.ParseStamp(text, false)
	return ok
}

// isOneValue is false for "6;7", which is a row that was cut at the wrong separator.
func isOneValue(text string) bool { return cell.IsValue(text) && !strings.ContainsAny(text, ";|\t") }

var spacedNumbers = regexp.MustCompile(`^[\d.,]+ +[\d.,]+( |$)`)

// isSeveralNumbers is true of "6 7", and of "1 000" too.
func isSeveralNumbers(text string) bool { return spacedNumbers.MatchString(text) }

// isText reports whether a row is a title or the like: it starts with a word, and has at most one value.
func isText(r grid.Row) bool {
	values := grid.Count(r.Cells, cell.IsValue)
	return values == 0 || values == 1 && isWord(r.Cells[0])
}

// followsGap reports whether an empty or drawn line, or text around a Markdown table, lies just above a row.
func followsGap(rows []grid.Row, i int) bool {
	return i > 0 && (rows[i].Line > rows[i-1].Line+1 || rows[i-1].Filled() == 0)
}

// widthOf leaves out the empty cells with which spreadsheets pad a row.
func widthOf(r grid.Row) (width int) {
	for width = len(r.Cells); width > 0 && r.Cells[width-1] == ""; {
		width--
	}
	return width
}

// linesOf names some rows' lines, for the user.
func linesOf(rows []grid.Row) string {
	var lines []string
	for _, r := range rows {
		lines = append(lines, fmt.Sprint("line ", r.Line))
	}
	return FirstOf(slices.Compact(lines))
}
