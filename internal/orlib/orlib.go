// Package orlib reads the layout of OR-Library's weighted tardiness files, such as wt40.txt: for each instance,
// the jobs' lengths, then their weights, then their due dates, with line breaks anywhere. Every job is released at 0.
// A file does not say how many jobs an instance has.
package orlib

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"tardy/internal/sheet"
	"tardy/schedule"
)

// Numbers returns a file's whole numbers, and the line of each. Such is the list of optima too.
func Numbers(file string, data []byte) (numbers []int64, lines []int, _ error) {
	text, err := sheet.Text(file, data)
	if err != nil {
		return nil, nil, err
	}
	for i, line := range strings.Split(text, "\n") {
		for word := range strings.FieldsSeq(line) {
			number, err := strconv.ParseInt(word, 10, 64)
			if err != nil {
				cause := fmt.Sprintf("%.40q is no whole number, and OR-Library's layout has nothing else", word)
				return nil, nil, &sheet.Error{File: file, Line: i + 1, Cause: cause}
			}
			numbers, lines = append(numbers, number), append(lines, i+1)
		}
	}
	return numbers, lines, nil
}

// Read returns a file's instances of n jobs each. All must be valid, which a wrong n seldom survives.
func Read(file string, data []byte, n int) (instances [][]schedule.Job, _ error) {
	if n < 1 || n > schedule.MaxJobs {
		return nil, fmt.Errorf("an instance has 1 to %d jobs, not %d", schedule.MaxJobs, n)
	}
	numbers, lines, err := Numbers(file, data)
	if err != nil {
		return nil, err
	} else if len(numbers) == 0 {
		return nil, &sheet.Error{File: file, Line: 1, Cause: "the file is empty"}
	} else if len(numbers)%(3*n) != 0 {
		return nil, &sheet.Error{File: file, Line: lines[len(lines)-1],
			Cause: fmt.Sprintf("the file has %d numbers, which is no multiple of the %d that an instance of %d jobs has", len(numbers), 3*n, n)}
	}
	for first := 0; first < len(numbers); first += 3 * n {
		lengths, weights, dues := numbers[first:], numbers[first+n:], numbers[first+2*n:]
		jobs := make([]schedule.Job, n)
		for j := range jobs {
			jobs[j] = schedule.Job{Length: lengths[j], Weight: weights[j], Due: dues[j]}
		}
		instances = append(instances, jobs)
		if bad, ok := errors.AsType[*schedule.JobError](schedule.Validate(jobs)); ok {
			cause := fmt.Sprintf("if an instance has %d jobs, then in instance %d, %v", n, len(instances), bad)
			return nil, &sheet.Error{File: file, Line: lines[first+bad.Job], Cause: cause}
		}
	}
	return instances, nil
}

// Fits reports whether [Read] takes a file for some n above 1. It does not try a file far larger than OR-Library's own.
func Fits(data []byte) bool {
	const mostBytes = 2 << 20
	if len(data) > mostBytes {
		return false
	}
	numbers, _, _ := Numbers("", data)
	for n := len(numbers) / 3; n > 1; n-- {
		if len(numbers)%(3*n) != 0 {
			continue
		} else if _, err := Read("", data, n); err == nil {
			return true
		}
	}
	return false
}
