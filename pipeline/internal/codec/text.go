package codec

import (
	"regexp"
	"strings"
)

// A spreadsheet takes text for a formula by its first sign. It may split a line at any semicolon or tab,
// within quotes too, so a sign behind those counts as first. Such a sign gets an apostrophe before it.
// One that has apostrophes already gets one more, so that reading gives the very text back.
var (
	bareSign    = regexp.MustCompile(`((?:^|[;\t\r\n])[ "]*)('*[-=+@])`)
	guardedSign = regexp.MustCompile(`((?:^|[;\t\r\n])[ "]*)'('*[-=+@])`)
	// signedFigure matches tardy's own text, such as "+2.95 to +14.67 %", which programs read as it is.
	signedFigure = regexp.MustCompile(`^[-+][0-9][-+0-9. %a-z]*$`)
)

func guard(text string) string {
	if !strings.ContainsAny(text, ";\t\r\n") && (strings.IndexAny(text, ` "'-=+@`) != 0 || signedFigure.MatchString(text)) {
		return text
	}
	return bareSign.ReplaceAllString(text, "$1'$2")
}

func unguard(cell string) string {
	if !strings.Contains(cell, "'") {
		return cell
	}
	return guardedSign.ReplaceAllString(cell, "$1$2")
}
