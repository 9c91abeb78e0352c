package render

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"tardy/internal/chart"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/exhibit"
)

// A request is what a table or a figure of contrasts is to show.
type request struct {
	rows  []exhibit.Row
	band  bool
	file  string  // the figure's name, if the author chose one
	marks filling // for the solves that were left out
}

var (
	// rowSyntax is NAME, then " in MEASURE" and " as LABEL" if they are wanted.
	rowSyntax = regexp.MustCompile(`(?s)^(\S+)(?: in (pivots|time|inner|outer))?(?: as (.+))?$`)
	fileName  = regexp.MustCompile(`^[a-z][a-z0-9-]{0,39}$`)
)

// readRequest reads rows, headings for the rows that follow, and the words that hold for the whole exhibit.
func (p *page) readRequest(args []string) (q request, _ error) {
	var group string
	var measure data.Measure
	for _, arg := range args {
		switch _, noContrast := p.contrastNamed(arg); {
		case strings.HasPrefix(arg, "# "):
			group = arg[2:]
		case strings.HasPrefix(arg, "file="):
			if q.file = arg[len("file="):]; !fileName.MatchString(q.file) || slices.Contains(paperFigures, q.file) {
				return q, fmt.Errorf("%q must be a name of small letters, digits and hyphens that no other figure has", q.file)
			}
		case arg == "band" && noContrast != nil:
			q.band = true
		case measures[arg] != "" && noContrast != nil:
			measure = measures[arg]
		default:
			rows, err := p.readRows(arg, group)
			if err != nil {
				return q, err
			}
			q.rows = append(q.rows, rows...)
		}
	}
	if q.rows == nil {
		return q, errors.New("it needs the name of a contrast")
	}
	for i, row := range q.rows {
		q.rows[i].Measure = cmp.Or(row.Measure, measure, p.MeasureOf(row.Contrast))
		if mark := p.leftOut(subject{contrast: row.Contrast}); mark != "" {
			q.marks += "\n\n" + mark
		}
	}
	return q, nil
}

// readRows reads one row, or several if its name has a *.
func (p *page) readRows(arg, group string) (rows []exhibit.Row, err error) {
	parts := rowSyntax.FindStringSubmatch(arg)
	if parts == nil {
		return nil, fmt.Errorf(`%q is not a contrast's name; a label follows it as in "cuts as With cuts"`, arg)
	}
	for _, c := range p.Profile.Contrasts() {
		if matches, _ := path.Match(parts[1], c.Name); matches { // A bad pattern matches nothing.
			rows = append(rows, exhibit.Row{Contrast: c, Measure: measures[parts[2]], Label: parts[3], Group: group})
		}
	}
	if rows == nil {
		_, err = p.contrastNamed(parts[1])
	}
	return rows, err
}

// isEmpty reports whether the run has measured none of a request's contrasts.
func (p *page) isEmpty(q request) bool {
	return !slices.ContainsFunc(q.rows, func(row exhibit.Row) bool { return p.RatiosOf(row.Contrast.Name, row.Measure) != nil })
}

// table gives the table of some contrasts, or one of tardy's own by its name.
func (p *page) table(name string, more ...string) (filling, error) {
	own := map[string]func() filling{"claims": p.claimsTable, "evidence": p.evidenceTable, "builds": p.buildsTable, "experiments": p.experimentsTable}
	if _, noContrast := p.contrastNamed(name); own[name] != nil && len(more) == 0 && (noContrast != nil || p.plain) {
		if p.run == nil {
			return "", nil
		}
		return own[name](), nil
	}
	q, err := p.readRequest(append([]string{name}, more...))
	if err != nil || p.isEmpty(q) {
		return p.mark("not measured: this run has no table of %s", name), err
	}
	var files []pipeline.Checkpoint
	for _, row := range q.rows {
		file := map[bool]pipeline.Checkpoint{false: data.Contrasts, true: data.TimingContrasts}[row.Measure.IsTime()]
		if !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	cells, notes := exhibit.Table(p.Results, q.rows...)
	return markdownTable(cells, notes, files...) + q.marks, nil
}

// paperFigures are those that the plot stage draws, if the run has their data.
var paperFigures = []string{
	"fig1-lattice", "fig2-mu-out", "fig3-mu-in", "fig4-in-order", "fig2-mu-out-3d", "fig3-mu-in-3d", "fig4-in-order-3d", "mu-pivots-heat", "examples",
	"study-solvers", "study-cause", "study-controls", "study-placebo", "study-models", "notebook-prices", "notebook-schedules",
}

// figure gives one contrast's ratios by cell, several contrasts' pooled ratios, or one of [paperFigures].
func (p *page) figure(name string, more ...string) (filling, error) {
	if _, noContrast := p.contrastNamed(name); slices.Contains(paperFigures, name) && len(more) == 0 && (noContrast != nil || p.plain) {
		if !p.plotted("figures/" + name + ".svg") {
			return p.mark("not measured: this run has no data for the figure %s", name), nil
		}
		return image(name, name), nil
	}
	q, err := p.readRequest(append([]string{name}, more...))
	if err != nil {
		return "", err
	}
	if len(q.rows) == 1 && !q.band {
		return p.place(q, exhibit.CellsFigure, func() chart.Figure { return exhibit.ByCell(p.Results, q.rows[0]) })
	}
	return p.place(q, "pooled", func() chart.Figure { return exhibit.Pooled(p.Results, q.band, q.rows...) })
}

// scatter gives each instance's base against its variant.
func (p *page) scatter(args ...string) (filling, error) {
	q, err := p.readRequest(args)
	if err != nil || len(q.rows) > 1 {
		return "", cmp.Or(err, errors.New("it takes one contrast"))
	}
	return p.place(q, exhibit.ScatterFigure, func() chart.Figure { return exhibit.Scatter(p.Results, q.rows[0]) })
}

// place draws a figure in the profile's formats, unless the plot stage has, and gives its image.
func (p *page) place(q request, kind string, draw func() chart.Figure) (filling, error) {
	first := q.rows[0]
	if p.isEmpty(q) {
		return p.mark("not measured: this run has no figure of %s", first.Contrast.Name), nil
	}
	name := exhibit.FileName(kind, first.Contrast)
	if len(q.rows) > 1 || first.Measure != p.MeasureOf(first.Contrast) || first.Label != "" { // Two such figures must not share a file.
		name += fmt.Sprintf("-%.3x", sha256.Sum256(fmt.Append(nil, q.rows, q.band)))
	}
	if name = cmp.Or(q.file, name); q.file != "" && p.drawn["figures/"+name+".svg"] != nil {
		return "", fmt.Errorf("another figure has the file %q", name)
	}
	if !p.plotted("figures/" + name + ".svg") {
		figure := draw()
		for _, format := range append([]string{"svg"}, p.Profile.Formats...) {
			encoded, err := figure.Encode(format)
			if err != nil {
				return "", err
			}
			p.drawn["figures/"+name+"."+format] = encoded
		}
	}
	return image(cmp.Or(q.file, first.Contrast.Name), name) + q.marks, nil
}

func image(title, file string) filling {
	return filling(fmt.Sprintf("![%s](../figures/%s.svg)", plainText(title), file))
}
