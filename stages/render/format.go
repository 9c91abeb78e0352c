package render

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tardy/internal/paper"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
	"tardy/stages/internal/label"
)

const nothing = "–"

var (
	// punctuation matches what could mean something in Markdown: anywhere, at the start of a line, or as the start of a link.
	// An underscore within a word, as in lp_solve, means nothing.
	punctuation = regexp.MustCompile("[][\\\\`*<>#|&~$@^]|\\b_+|_+\\b|^[-+=:]|^\\d+[.)]( |$)|://|www\\.")
	escaped     = regexp.MustCompile(`\\(.)`)
)

// plainText makes text from outside the project mean nothing in Markdown.
func plainText(s string) string {
	return punctuation.ReplaceAllStringFunc(strings.Join(strings.Fields(printable(s)), " "), func(match string) string {
		if match[0] == '_' {
			return strings.Repeat(`\_`, len(match))
		}
		at := strings.IndexFunc(match, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		return match[:at] + `\` + match[at:]
	})
}

// unescape undoes [plainText].
func unescape(markdown string) string { return escaped.ReplaceAllString(markdown, "$1") }

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return label.Count(n) + " " + noun
}

// list writes "a, b and c".
func list[T any](items []T) (text string) {
	for i, item := range items {
		switch {
		case i > 0 && i == len(items)-1:
			text += " and "
		case i > 0:
			text += ", "
		}
		text += fmt.Sprint(item)
	}
	return text
}

func withInterval(i data.Interval, unit string, write func(float64) string) string {
	switch {
	case !i.Known():
		return nothing
	case math.IsNaN(i.Low) || math.IsNaN(i.High) || i.Low == i.High:
		return write(i.Value) + unit
	}
	return fmt.Sprintf("%s%s (%s to %s)", write(i.Value), unit, write(i.Low), write(i.High))
}

// percent writes a share and its interval.
func percent(i data.Interval) string {
	return withInterval(i, " %", func(v float64) string { return fixed(1, v) })
}

// ratioWithInterval writes μ as the other order's effort over ascending order's.
func ratioWithInterval(mu data.Interval) string {
	return withInterval(data.Interval{Value: paper.Ratio(mu.Value), Low: paper.Ratio(mu.High), High: paper.Ratio(mu.Low)}, "", exhibit.Number)
}

// withMinus replaces a number's hyphen, at which a line could break.
func withMinus(text string) string { return strings.ReplaceAll(text, "-", "−") }

func fixed(decimals int, v float64) string {
	if math.IsNaN(v) {
		return nothing
	}
	return withMinus(fmt.Sprintf("%.*f", decimals, v))
}

// recordedMark follows the name of what has solves from the recording.
const recordedMark, recordedNote = "(r)", "r: some or all of its solves were recorded earlier."

// figures matches a table's cell that holds numbers, and so is set to the right.
var figures = regexp.MustCompile(`^(–|[−-]?[\d,]+(\.\d+)?( .*)?|)$`)

// markdownTable writes plain text as a table whose first row is its header. Below it come its notes and its data.
func markdownTable(cells [][]string, notes []string, files ...pipeline.Checkpoint) filling {
	var lines []string
	for _, row := range cells {
		line := "|"
		for _, cell := range row {
			line += " " + plainText(cell) + " |"
		}
		lines = append(lines, line)
	}
	rule := "|"
	for column := range cells[0] {
		hasWords := slices.ContainsFunc(cells[1:], func(row []string) bool { return column < len(row) && !figures.MatchString(row[column]) })
		rule += map[bool]string{true: "---|", false: "--:|"}[hasWords]
	}
	var links []string
	for _, file := range files {
		links = append(links, linkTo(file.Path()))
	}
	note := strings.TrimSpace(plainText(strings.Join(notes, " ")) + " Data: " + strings.Join(links, ", ") + ".")
	return filling(strings.Join(slices.Insert(lines, 1, rule), "\n") + "\n\n*" + note + "*")
}

// linkTo links a page to a checkpoint.
func linkTo(path string) string {
	return fmt.Sprintf("[%s](../%s)", strings.TrimPrefix(path, "data/"), path)
}
