package milp

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"tardy/internal/arith"
	"tardy/internal/design"
	"tardy/schedule"
)

// Limits on a model, checked before it is formed.
const (
	maxEntries = 2_000_000       // non-zero coefficients
	maxCost    = 999_999_999_999 // any one cost: exact in a float64, and it fits an MPS field
)

// A Formulation chooses a model and its settings. An empty setting is the default.
type Formulation struct {
	// Model is one of [Models].
	Model string
	// Layout is the order of the columns: "job-major" (job, part, slot; the
	// default), "slot-major" (slot, job, part), "job-fastest" (slot, part, job) or
	// "nudged" (job-major, with the last column but one moved to the front).
	Layout string
	// Alpha is the paper model's price for a forbidden slot: "paper" (Eq. (25); the
	// default), "K*paper", "K*max" (K times the largest finite price), or "omit"
	// (forbidden variables are left out).
	Alpha string
	// Backward, if "columns" or "rows", makes that list follow the jobs from last to
	// first, while the other follows them as listed.
	Backward string
}

// A builder forms one kind of model.
type builder struct {
	// entries bounds the number of non-zero coefficients without forming them.
	entries func(g *grid) float64
	build   func(g *grid, f Formulation) (*Model, error)
}

var builders = map[string]builder{
	design.Paper:    {paperEntries, buildPaper},
	design.Deadline: {deadlineEntries, buildDeadline},
}

// Models lists the names of the models.
func Models() []string { return slices.Sorted(maps.Keys(builders)) }

// A Model minimises a linear cost over Boolean variables.
type Model struct {
	// CostDecimals is for jobs whose decimal times or weights were scaled to whole
	// numbers: model files give each cost divided by 10 to this power.
	CostDecimals int
	// CostDivisor, if above 1, divides each cost further, for times such as thirds of an hour.
	CostDivisor int64
	// Comment is one line of text for the top of a model file.
	Comment string

	releases []int // of the jobs, in slots
	columns  []column
	rows     []row
	decode   func(chosen []column) schedule.Schedule
}

// A column is a Boolean variable about a job, counted from 0, and a slot, counted
// from 1. part counts from 1, and is 0 in a model without parts.
type column struct {
	job, part, slot int
	cost            int64
	entries         []coefficient // by ascending row
}

type coefficient struct {
	row   int
	value int64
}

// A row says that its sum is at most, or exactly, bound.
type row struct {
	equal bool
	bound int64
}

// addRow appends a row and returns its index.
func (m *Model) addRow(r row) int {
	m.rows = append(m.rows, r)
	return len(m.rows) - 1
}

// Build forms the model of the jobs, in the order in which they are listed. It
// refuses a model of more than 2,000,000 coefficients or with a cost past 12 digits.
func Build(jobs []schedule.Job, f Formulation) (*Model, error) {
	b, ok := builders[f.Model]
	if !ok {
		return nil, fmt.Errorf("model %q is not one of %q", f.Model, Models())
	}
	if _, ok := layouts[cmp.Or(f.Layout, design.JobMajor)]; !ok {
		return nil, fmt.Errorf("layout %q is not one of %q", f.Layout, slices.Sorted(maps.Keys(layouts)))
	}
	if f.Backward != "" && f.Backward != design.Columns && f.Backward != design.Rows {
		return nil, fmt.Errorf("the list %q is neither %q nor %q", f.Backward, design.Columns, design.Rows)
	}
	if len(jobs) == 0 {
		return nil, errors.New("a model needs at least one job")
	}
	if err := schedule.Validate(jobs); err != nil {
		return nil, err
	}
	g := newGrid(jobs)
	if size := b.entries(g); size > maxEntries {
		return nil, fmt.Errorf("the %s model of %d jobs over %d slots has up to %.0f coefficients, past the limit of %d",
			f.Model, len(jobs), g.slots, size, maxEntries)
	}
	m, err := b.form(g, f)
	if err != nil {
		return nil, err
	}
	if f.Backward != "" {
		backward := slices.Clone(jobs)
		slices.Reverse(backward)
		mirror, _ := b.form(newGrid(backward), f) // It has the same costs, which have just passed.
		m.takeOrder(f.Backward, mirror)
	}
	if !schedule.Progressive(jobs) {
		m.addSpares()
	}
	return m, nil
}

// form builds a model and lays out its columns.
func (b builder) form(g *grid, f Formulation) (*Model, error) {
	m, err := b.build(g, f)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(m.columns, func(c column) bool { return c.cost > maxCost }) {
		return nil, errCost
	}
	layouts[cmp.Or(f.Layout, design.JobMajor)](m.columns)
	m.releases = g.release
	return m, nil
}

// spare is the job of a column that stands in no row.
const spare = -1

// addSpares guards against lp_solve 5.5.2.5, which takes the least difference between two
// costs for the least possible improvement. With the costs 44, 46 and 3 it stops at 47 and
// misses 46. Two variables that no optimum uses, and whose costs are one true step apart, put
// it right. The paper's own instances are left to the letter.
func (m *Model) addSpares() {
	var step int64
	costs := map[int64]bool{}
	for _, c := range m.columns {
		step, costs[c.cost] = arith.GCD(step, c.cost), true
	}
	for cost := range costs {
		if step == 0 || cost > 0 && costs[cost+step] {
			return
		}
	}
	m.columns = append(m.columns, column{job: spare, slot: 1, cost: step}, column{job: spare, slot: 2, cost: 2 * step})
}

var errCost = errors.New("the model would have a cost past the limit of 12 digits")

// Digest identifies the model by all its numbers, in their order.
func (m *Model) Digest() [sha256.Size]byte {
	text := binary.AppendVarint(nil, int64(len(m.rows)))
	for _, r := range m.rows {
		text = strconv.AppendBool(binary.AppendVarint(text, r.bound), r.equal)
	}
	for _, c := range m.columns {
		text = binary.AppendVarint(binary.AppendVarint(text, c.cost), int64(len(c.entries)))
		for _, e := range c.entries {
			text = binary.AppendVarint(binary.AppendVarint(text, int64(e.row)), e.value)
		}
	}
	return sha256.Sum256(text)
}

// read checks that values is a Boolean point that satisfies every row, and
// returns its cost and the schedule that it spells.
func (m *Model) read(values []float64) (int64, schedule.Schedule, error) {
	var cost int64
	var chosen []column
	sums := make([]int64, len(m.rows))
	for i, c := range m.columns {
		v := math.Round(values[i])
		if math.Abs(values[i]-v) > 1e-4 || v != 0 && v != 1 {
			return 0, nil, fmt.Errorf("variable %d is %g, not Boolean", i+1, values[i])
		}
		if v == 1 && c.job != spare {
			cost, chosen = cost+c.cost, append(chosen, c)
			for _, e := range c.entries {
				sums[e.row] += e.value
			}
		}
	}
	for i, r := range m.rows {
		if sums[i] > r.bound || r.equal && sums[i] < r.bound {
			return 0, nil, fmt.Errorf("row %d is violated", i+1)
		}
	}
	return cost, m.decode(chosen), nil
}
