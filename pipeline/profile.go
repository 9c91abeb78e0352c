package pipeline

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/milp"
)

// A Profile says what a run computes. Its keys are described in docs/files.md.
type Profile struct {
	Name        string          `toml:"name" json:"name"`
	Notice      string          `toml:"notice" json:"notice,omitempty"`
	Seed        uint64          `toml:"seed" json:"seed"`
	Formats     []string        `toml:"formats" json:"formats,omitempty"`
	Families    []family.Family `toml:"family" json:"family,omitempty"`
	Samples     []sample        `toml:"sample" json:"sample,omitempty"`
	Experiments []Experiment    `toml:"experiment" json:"experiment,omitempty"`
	Compares    []comparison    `toml:"compare" json:"compare,omitempty"`
	// Manuscript becomes the report, and Appendix its appendix. Either may be nil.
	Manuscript *Manuscript `toml:"-" json:"manuscript,omitempty"`
	Appendix   *Manuscript `toml:"-" json:"appendix,omitempty"`

	warning string
}

// A sample asks for instances and their exact optima, whether or not an
// experiment solves them.
type sample struct {
	Family string  `toml:"family" json:"family"`
	Cells  []block `toml:"cells" json:"cells"`
}

// An Experiment solves the first instances of some cells in several orders, with
// one model on one solver.
type Experiment struct {
	Name       string   `toml:"name" json:"name"`
	Study      string   `toml:"study" json:"study"`
	Family     string   `toml:"family" json:"family"`
	Model      string   `toml:"model" json:"model"`
	Layout     string   `toml:"layout" json:"layout,omitempty"`
	Alpha      string   `toml:"alpha" json:"alpha,omitempty"`
	Solver     string   `toml:"solver" json:"solver"`
	Orders     []string `toml:"orders" json:"orders"`
	PivotLimit int64    `toml:"pivot_limit" json:"pivot_limit,omitempty"`
	NodeLimit  int64    `toml:"node_limit" json:"node_limit,omitempty"`
	TimeLimit  string   `toml:"time_limit" json:"time_limit"`
	Cells      []block  `toml:"cells" json:"cells"`
	// Long marks an experiment that takes hours. Its solves come from the recording.
	Long bool `toml:"long" json:"long,omitempty"`
	// Branch, Pick and SolverSeed are as in [milp.Settings], with "default" left empty.
	Branch     string `toml:"branch" json:"branch,omitempty"`
	Pick       string `toml:"pick" json:"pick,omitempty"`
	SolverSeed int    `toml:"solver_seed" json:"solver_seed,omitempty"`
	// Reseed gives each instance a solver's seed of its own.
	Reseed bool `toml:"reseed" json:"reseed,omitempty"`
	// Reverse is the one list of the model that descending order turns round. Empty is both.
	Reverse string `toml:"reverse" json:"reverse,omitempty"`
	// Protocol is "naive" if the orders run as listed, with no untimed solve before them. Empty is balanced.
	Protocol string `toml:"protocol" json:"protocol,omitempty"`
	// Options are further settings of the solver, in its own words.
	Options string `toml:"options" json:"options,omitempty"`
}

// SettingsOf steer the solve of the c-th instance in an order.
func (e Experiment) SettingsOf(c int, order string) milp.Settings {
	s := milp.Settings{Branch: e.Branch, Pick: e.Pick, Seed: e.SolverSeed, Options: e.Options}
	if e.Reseed {
		s.Seed += c
	}
	if order == design.Reseeded {
		s.Seed++
	}
	return s
}

// Formulation is the experiment's model and its settings.
func (e Experiment) Formulation() milp.Formulation {
	return milp.Formulation{Model: e.Model, Layout: e.Layout, Alpha: e.Alpha}
}

// Limits are the limits on each of the experiment's solves, unless its cell has its own.
func (e Experiment) Limits() milp.Limits {
	limit, _ := time.ParseDuration(e.TimeLimit) // Checked when the profile was loaded.
	return milp.Limits{Pivots: e.PivotLimit, Nodes: e.NodeLimit, Time: limit}
}

// LimitsAt are the limits on the solves of one cell.
func (e Experiment) LimitsAt(c Cell) milp.Limits {
	l := e.Limits()
	for _, b := range e.Cells {
		if b.has(c) {
			l.Nodes = cmp.Or(b.NodeLimit, l.Nodes)
		}
	}
	return l
}

// LongAt reports whether a cell's solves are long, as all of a long experiment's are.
func (e Experiment) LongAt(c Cell) bool {
	return e.Long || slices.ContainsFunc(e.Cells, func(b block) bool { return b.Long && b.has(c) })
}

// HasLong reports whether any of the profile's solves are long.
func (p Profile) HasLong() bool {
	return slices.ContainsFunc(p.Experiments, func(e Experiment) bool {
		return e.Long || slices.ContainsFunc(e.Cells, func(b block) bool { return b.Long })
	})
}

// CopyAt is 0 if the c-th instance of a cell is drawn. If a file gives it, it is the first, second or
// later copy of its jobs in that file.
func (e Experiment) CopyAt(cell Cell, c int) int {
	for _, b := range e.Cells {
		if b.has(cell) && b.Repeats != nil {
			return 1 + b.Repeats[c]
		}
	}
	return 0
}

// A block is a rectangle of cells with one sample size.
type block struct {
	N     span `toml:"n" json:"n"`
	H     span `toml:"h" json:"h"`
	Count int  `toml:"count" json:"count"`
	// First is the number of the first instance, if that is not 1.
	First *int `toml:"first" json:"first,omitempty"`
	// NodeLimit replaces the experiment's: a node costs more in a larger cell.
	NodeLimit int64 `toml:"node_limit" json:"node_limit,omitempty"`
	// Long makes just these cells long.
	Long bool `toml:"long" json:"long,omitempty"`
	// Repeats is nil unless a file gives the cell. For each instance with the very jobs of earlier ones, it counts those.
	Repeats map[int]int `toml:"-" json:"repeats,omitzero"`
}

// skip is the number of a cell's instances that come before the block's.
func (b block) skip() int { return *cmp.Or(b.First, new(1)) - 1 }

func (b block) has(c Cell) bool {
	return b.N.from <= c.N && c.N <= b.N.to && b.H.from <= c.H && c.H <= b.H.to
}

// A span is a whole number, or a range written "2..6".
type span struct{ from, to int }

func (s span) MarshalText() ([]byte, error) {
	if s.from == s.to {
		return []byte(strconv.Itoa(s.from)), nil
	}
	return fmt.Appendf(nil, "%d..%d", s.from, s.to), nil
}

func (s *span) UnmarshalText(text []byte) error {
	first, last, isRange := strings.Cut(string(text), "..")
	if !isRange {
		last = first
	}
	from, err1 := strconv.Atoi(strings.TrimSpace(first))
	to, err2 := strconv.Atoi(strings.TrimSpace(last))
	if err1 != nil || err2 != nil || from > to {
		return fmt.Errorf(`%q is neither a whole number nor a rising range such as "2..6"`, text)
	}
	*s = span{from, to}
	return nil
}

// A Cell is a point of the lattice (82): N jobs of mean length H.
type Cell struct {
	N int `csv:"n"`
	H int `csv:"h"`
}

func (c Cell) String() string { return fmt.Sprintf("(%d, %d)", c.N, c.H) }

// Compare orders cells by N, then H.
func (c Cell) Compare(d Cell) int { return cmp.Or(c.N-d.N, c.H-d.H) }

// A Quota is a number of instances of one family in one cell.
type Quota struct {
	Family string
	Cell
	Count int
	Skip  int // the cell's instances that come before these
}

func (q Quota) compare(r Quota) int {
	return cmp.Or(cmp.Compare(q.Family, r.Family), q.Compare(r.Cell))
}

func quotas(name string, blocks []block) []Quota {
	var all []Quota
	for _, b := range blocks {
		for n := b.N.from; n <= b.N.to; n++ {
			for h := b.H.from; h <= b.H.to; h++ {
				all = append(all, Quota{Family: name, Cell: Cell{n, h}, Count: cmp.Or(b.Count, family.Size(name, h)), Skip: b.skip()})
			}
		}
	}
	slices.SortFunc(all, Quota.compare)
	return all
}

// Quotas lists the experiment's cells in order, with their sample sizes.
func (e Experiment) Quotas() []Quota { return quotas(e.Family, e.Cells) }

// Quotas lists, in order, every cell that the profile uses, with the most
// instances that any sample or experiment asks of it.
func (p Profile) Quotas() []Quota {
	var asked []Quota
	for _, s := range p.Samples {
		asked = append(asked, quotas(s.Family, s.Cells)...)
	}
	for _, e := range p.Experiments {
		asked = append(asked, e.Quotas()...)
	}
	most := map[Quota]Quota{}
	for _, q := range asked {
		q.Count, q.Skip = q.Skip+q.Count, 0
		if cell := (Quota{Family: q.Family, Cell: q.Cell}); q.Count > most[cell].Count {
			most[cell] = q
		}
	}
	return slices.SortedFunc(maps.Values(most), Quota.compare)
}

// Study returns the experiments that belong to a study, in the profile's order.
func (p Profile) Study(name string) []Experiment {
	return slices.DeleteFunc(slices.Clone(p.Experiments), func(e Experiment) bool { return e.Study != name })
}
