// Package align sets rows of text in columns, for a terminal.
package align

import (
	"io"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Write writes a line for each row, with at least two spaces between its cells. Rows may differ in length.
func Write(out io.StringWriter, rows [][]string) {
	var widths []int
	for _, row := range rows {
		for i, text := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], width(text))
		}
	}
	for _, row := range rows {
		for i, text := range row {
			_, _ = out.WriteString(text)
			if i < len(row)-1 {
				_, _ = out.WriteString(strings.Repeat(" ", 2+widths[i]-width(text)))
			}
		}
		_, _ = out.WriteString("\n")
	}
}

// width is the columns that a text takes on a terminal.
func width(text string) int {
	if utf8.RuneCountInString(text) == len(text) {
		return len(text)
	}
	return uniseg.StringWidth(text)
}
