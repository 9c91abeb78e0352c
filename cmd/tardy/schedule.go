package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/google/renameio/v2"
	"golang.org/x/term"

	"tardy/cmd/tardy/internal/answer"
	"tardy/internal/design"
	"tardy/internal/jobfile"
	"tardy/internal/shell"
	"tardy/milp"
)

// jobFlags choose a file of jobs, and say how to read it.
type jobFlags struct {
	File    string `arg:"" name:"jobs.csv" help:"A table (CSV, text, Markdown or .xlsx) with the columns length and due, and optionally id, release and weight; - for standard input."`
	Slots   bool   `help:"Releases count slots from 1, as the paper does, and not time from 0."`
	Decimal string `enum:"auto,point,comma" default:"auto" placeholder:"MARK" help:"The decimal mark, point or comma, for numbers such as 1,234 that could be read two ways."`

	Column        []string `sep:"none" placeholder:"ROLE=HEADER" help:"Take the column with this header as id, release, length, due, weight or instance. ROLE=- takes none."`
	Columns       []string `placeholder:"ROLE" help:"The role of each column in turn, with or without a header; - skips one."`
	JobsInColumns bool     `help:"Each job is a column, and --columns gives the role of each row."`
	Sheet         string   `placeholder:"NAME" help:"The workbook's sheet, if several have a table of jobs."`
	Unit          string   `placeholder:"U" help:"The unit of the times that have none: s, min, h, d or week."`
	Dates         string   `enum:"auto,dmy,mdy,ymd,serial,none" default:"auto" placeholder:"ORDER" help:"How to read dates such as 01/03/2026: dmy, mdy or ymd. serial takes numbers for a spreadsheet's dates, and none takes no number for a date."`
	Start         string   `placeholder:"WHEN" help:"When work can begin: a number, or a date or clock time if the file has those (default: the first release)."`

	ORLib    *int `name:"orlib" placeholder:"JOBS" help:"The file has OR-Library's layout: for each instance this many lengths, then weights, then due dates."`
	Instance *int `placeholder:"K" help:"The K-th instance, from 1, of a file that has several."`
}

func (c jobFlags) read(ctx context.Context) (*jobfile.File, error) {
	switch {
	case c.ORLib != nil && *c.ORLib < 1:
		return nil, errors.New("--orlib must be at least 1")
	case c.Instance != nil && *c.Instance < 1:
		return nil, errors.New("--instance must be at least 1")
	}
	name, in := "stdin", os.Stdin
	if c.File != "-" {
		var err error
		if in, err = os.Open(c.File); err != nil {
			return nil, err
		}
		defer func() { _ = in.Close() }()
		name = c.File
	}
	// There is no schedule to return yet, and a read from a terminal cannot be cancelled.
	keepGoing := context.AfterFunc(ctx, func() { os.Exit(2) })
	f, err := jobfile.Read(name, in, jobfile.Options{Slots: c.Slots, Mark: map[string]rune{"point": '.', "comma": ','}[c.Decimal],
		Column: c.Column, Columns: c.Columns, JobsInColumns: c.JobsInColumns, Sheet: c.Sheet, Unit: c.Unit, Dates: c.Dates, Start: c.Start,
		ORLib: *cmp.Or(c.ORLib, new(0)), Instance: *cmp.Or(c.Instance, new(0)), Command: withoutRoles(os.Args[1:])})
	keepGoing()
	return f, err
}

// withoutRoles is the command line without the flags that give roles, so that a refusal can offer others.
func withoutRoles(args []string) string {
	words := []string{"tardy"}
	for i := 0; i < len(args); i++ {
		flag, _, hasValue := strings.Cut(args[i], "=")
		switch givesRoles := flag == "--column" || flag == "--columns"; {
		case givesRoles && !hasValue:
			i++
		case !givesRoles && flag != "--jobs-in-columns":
			words = append(words, shell.Quote(args[i]))
		}
	}
	return strings.Join(words, " ")
}

// tell writes to standard error.
func (c jobFlags) tell(lines ...string) {
	for _, line := range lines {
		fmt.Fprintf(os.Stderr, "tardy: %s: %s\n", c.File, line)
	}
}

type scheduleCommand struct {
	jobFlags
	Method    string        `default:"exact" placeholder:"M" help:"exact (the default) needs no solver; paper and deadline solve through that model."`
	Solver    string        `placeholder:"S" help:"For a model: lpsolve (the default), glpk, cbc, highs, scip, or NAME for a program tardy-solver-NAME of your own."`
	TimeLimit time.Duration `default:"10s" help:"After this long, or on Ctrl-C, give the best schedule so far and a lower bound."`
	Compare   bool          `help:"Also show how the usual rules do: first come, earliest due date, shortest first, and most weight for the length."`
	JSON      bool          `help:"Print JSON in place of the table."`
	Out       string        `placeholder:"FILE.csv" help:"Also write the runs as CSV; - prints them in place of the table."`
	Gantt     string        `placeholder:"FILE.svg" help:"Also draw a Gantt chart; .pdf and .png work too."`
}

func (c scheduleCommand) Run(ctx context.Context) error {
	if err := c.checkFlags(); err != nil {
		return err
	}
	f, err := c.read(ctx)
	if err != nil {
		return err
	}
	if c.Gantt != "" && len(f.Jobs) > answer.MaxGanttJobs {
		return fmt.Errorf("%d jobs are past the limit of %d for --gantt", len(f.Jobs), answer.MaxGanttJobs)
	}
	if c.Out == "-" || c.JSON && f.Unused != nil { // Otherwise the user sees this with the answer.
		c.tell(f.Lines()...)
	}
	if ext := strings.ToLower(filepath.Ext(c.Out)); slices.Contains([]string{".xlsx", ".xls", ".ods"}, ext) {
		c.tell(fmt.Sprintf("warning: --out writes CSV, which a spreadsheet may refuse under the name %s; end it in .csv", c.Out))
	}
	var terminal io.Writer
	if term.IsTerminal(int(os.Stderr.Fd())) {
		terminal = os.Stderr
	}
	var a answer.Answer
	if c.Method == design.Exact {
		a, err = answer.Exact(ctx, f, c.TimeLimit, terminal)
	} else {
		a, err = answer.ByModel(ctx, f, c.Method, cmp.Or(c.Solver, design.LPSolve), c.TimeLimit, terminal)
	}
	if err == nil && c.Compare {
		a, err = a.Compared()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	if a.Warning != "" {
		fmt.Fprintln(os.Stderr, "tardy:", a.Warning)
	}
	write := a.WriteTable
	if c.JSON {
		write = a.WriteJSON
	}
	if c.Out == "-" {
		write, c.Out = a.WriteCSV, ""
		fmt.Fprint(os.Stderr, a.RulesTable())
	}
	gantt := func(w io.Writer) error {
		missing, err := a.WriteGantt(w, endingOf(c.Gantt))
		if missing != nil {
			c.tell(fmt.Sprintf("warning: no font here has the letters %.20q in a form that tardy reads, so %s lacks them; "+
				"install one such as Noto Sans CJK, or draw an .svg", string(missing), c.Gantt))
		}
		return err
	}
	// The files come first: a reader of standard output that stops early ends this process.
	return errors.Join(save(c.Out, a.WriteCSV), save(c.Gantt, gantt), write(os.Stdout))
}

// checkFlags finds what would go wrong before any time is spent.
func (c scheduleCommand) checkFlags() error {
	switch {
	case c.TimeLimit <= 0 || c.TimeLimit > 1000*time.Hour:
		return errors.New("--time-limit must be positive, and at most 1000h")
	case c.Method != design.Exact && !slices.Contains(milp.Models(), c.Method):
		return fmt.Errorf("--method %q is not exact or one of %q", c.Method, milp.Models())
	case c.Method == design.Exact && c.Solver != "":
		return errors.New("--solver needs a model: add --method paper or --method deadline")
	case !isFigure(c.Gantt):
		return errors.New("--gantt takes a file that ends in .svg, .pdf or .png")
	case c.Out == "-" && c.JSON:
		return errors.New("--out - and --json cannot both have standard output")
	case c.Out != "" && filepath.Clean(c.Out) == filepath.Clean(c.Gantt):
		return errors.New("--out and --gantt name the same file")
	}
	input, _ := os.Stat(c.File)
	if c.File == "-" {
		input, _ = os.Stdin.Stat()
	}
	for _, path := range []string{c.Out, c.Gantt} {
		if output, err := os.Stat(path); err == nil && output.Mode().IsRegular() && os.SameFile(input, output) {
			return fmt.Errorf("%s is the file of jobs, and would be overwritten", path)
		}
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return fmt.Errorf("cannot write %s: %w", path, err)
		}
	}
	return nil
}

// save replaces a file whole or not at all. It does nothing if path is empty.
func save(path string, write func(io.Writer) error) error {
	if path == "" {
		return nil
	}
	var data bytes.Buffer
	if err := write(&data); err != nil {
		return err
	}
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() { // such as /dev/stdout, or a link
		return os.WriteFile(path, data.Bytes(), 0o666)
	}
	// A file takes its group from the folder in which it is made.
	return renameio.WriteFile(path, data.Bytes(), 0o666, renameio.WithTempDir(filepath.Dir(path)))
}
