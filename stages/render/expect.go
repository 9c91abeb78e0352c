package render

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tardy/stages/internal/data"
)

// expect gives nothing if a finding holds in this run, and otherwise a mark with what the run found.
// It takes a subject and the verdicts that would do, or what another hole gives and a condition on that.
func (p *page) expect(what any, args ...any) (filling, error) {
	got, isFilling := what.(filling)
	found := "this run gives"
	if name, isName := what.(string); isName {
		s, rest, err := p.readSubject(name, args)
		if err != nil {
			return "", err
		}
		for _, want := range rest {
			if !slices.Contains(data.ContrastVerdicts, data.Verdict(fmt.Sprint(want))) {
				return "", fmt.Errorf(`%#v is not one of the verdicts %q; for a number, write as in expect (ratio %q) ">" 1`, want, data.ContrastVerdicts, name)
			}
		}
		got, args = p.about(s, func(r data.Ratio) string { return string(r.Verdict) }), rest
		found = fmt.Sprintf("in this run %v is", s)
	} else if !isFilling {
		return "", errors.New("it takes a contrast's name in quotes, or another hole in brackets")
	}
	if at := slices.IndexFunc(append(args, got), func(arg any) bool { f, _ := arg.(filling); return f.isMark() }); at >= 0 {
		_, _, err := condition(got, args) // A mistake shows even where there are no data.
		return append(args, got)[at].(filling), err
	}
	holds, wanted, err := condition(got, args)
	if err != nil || holds {
		return vanished, err
	}
	return p.mark("check failed: %s %s, and the text expects %s", found, unescape(string(got)), wanted), nil
}

// condition tries what a hole gave: against a range, against "<" or ">" and a bound, or against the values that would do.
// Numbers are taken as they are printed, since that is what the reader compares.
func condition(got filling, args []any) (holds bool, wanted string, _ error) {
	var texts []string
	for _, arg := range args {
		texts = append(texts, unescape(fmt.Sprint(arg)))
	}
	x, isNumeric := numberIn(got)
	switch {
	case len(args) == 0:
		return false, "", errors.New("it must say what is expected")
	case texts[0] == "<" || texts[0] == ">":
		bound, isBound := numberIn(args[len(args)-1])
		if f, _ := args[len(args)-1].(filling); len(args) != 2 || !isBound && !f.isMark() {
			return false, "", fmt.Errorf("after %q comes one number", texts[0])
		}
		if texts[0] == "<" {
			return isNumeric && x < bound, "less than " + texts[1], nil
		}
		return isNumeric && x > bound, "more than " + texts[1], nil
	case len(args) == 2 && isNumber(args[0]) && isNumber(args[1]):
		low, _ := numberIn(args[0])
		high, _ := numberIn(args[1])
		return isNumeric && low <= x && x <= high, texts[0] + " to " + texts[1], nil
	case len(args) == 1 && isNumber(args[0]):
		want, _ := numberIn(args[0])
		return isNumeric && x == want, texts[0], nil
	}
	return slices.Contains(texts, unescape(string(got))), strings.Join(texts, " or "), nil
}

// numberIn reads a number that an author typed or a hole printed.
func numberIn(arg any) (float64, bool) {
	x, err := strconv.ParseFloat(strings.NewReplacer(",", "", "−", "-", timedApart, "").Replace(fmt.Sprint(arg)), 64)
	return x, err == nil
}

func isNumber(arg any) bool {
	_, is := numberIn(arg)
	return is
}
