package contrast

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tardy/stages/internal/data"
)

const (
	// Margin is by how many per cent one arm may exceed the other, and still count as equal. It is
	// a third of the paper's greatest regular effect, and about what our samples can resolve.
	Margin = 5
	// Level is the customary p-value below which a difference is called real.
	Level = 0.05
	// FewestInACell is the least number of pairs for which the interval is known to cover well.
	FewestInACell = 4
	// FewestPairs is the least number of pairs whose interval may rule an effect out.
	FewestPairs = 8
)

// logMargin is the margin on the scale of logarithms, where it is the same for both arms.
var logMargin = math.Log(1 + Margin/100.0)

// A Pool is one or more cells of a contrast, each with the same weight.
type Pool struct {
	Cells []Cell
	// Log is the mean of the cells' logarithms, and P its p-value. A single cell keeps its corrected one.
	Log                      Estimate
	P                        float64
	Pairs, Unfinished, Apart int
	// Cheaper and Dearer count the cells in which the variant is so by their own tests, and by more than the margin.
	Cheaper, Dearer int
	// Verdict is on the variant. Reason says why, if the interval alone suggests another.
	Verdict data.Verdict
	Reason  string
}

// PoolOf measures and judges cells as one.
func PoolOf(cells ...Cell) Pool {
	p := Pool{Cells: cells, Log: Average(Logs(cells)), P: math.NaN(), Verdict: data.NotTested}
	for _, c := range cells {
		p.Pairs, p.Unfinished, p.Apart = p.Pairs+len(c.Pairs), p.Unfinished+c.Unfinished, p.Apart+c.Apart
		p.Reason = cmp.Or(p.Reason, c.barred)
		if c.clear() && c.Log.Value < 0 {
			p.Cheaper++
		} else if c.clear() {
			p.Dearer++
		}
	}
	switch {
	case len(cells) == 0:
		p.Reason = "no instance was solved in both arms"
	case p.Reason != "":
	case !p.Log.Sound():
		p.Reason = fmt.Sprintf("a cell needs %d pairs, with work in two for each arm", FewestInACell)
	default:
		if p.P = p.Log.P(); len(cells) == 1 {
			p.P = cells[0].P
		}
		p.Verdict, p.Reason = p.judge()
	}
	return p
}

// Exact judges a log ratio that has no noise, such as that of one instance's pivots. It is as good as any number of pairs.
func Exact(log float64) Pool {
	p := Pool{Log: Estimate{Value: log, Freedom: FewestPairs}, Pairs: FewestPairs}
	p.Verdict, p.Reason = p.judge()
	return p
}

// Logs lists the cells' log ratios.
func Logs(cells []Cell) (logs []Estimate) {
	for _, c := range cells {
		logs = append(logs, c.Log)
	}
	return logs
}

func (c Cell) clear() bool { return c.Won() && math.Abs(c.Log.Value) > logMargin }

// WithinMargin reports whether the whole interval of a log ratio is.
func WithinMargin(log Estimate) bool { return log.Interval(math.Abs).High <= logMargin }

// Split reports whether each arm clearly wins several cells, so that a mean would hide both.
func (p Pool) Split() bool { return p.Cheaper > 1 && p.Dearer > 1 }

// judge goes by the interval, unless the cells tell another story: a mean must neither rest on
// one cell or on a limit, nor hide a cell that an arm clearly wins.
func (p Pool) judge() (data.Verdict, string) {
	equal, differs := WithinMargin(p.Log), p.Log.Sign() != 0
	doubt := ""
	if equal || differs {
		doubt = p.doubt(equal)
	}
	switch {
	case p.Split():
		return data.Mixed, fmt.Sprintf("the variant is cheaper in %d cells and dearer in %d", p.Cheaper, p.Dearer)
	case differs && !equal && doubt == "" && p.Log.Value < 0:
		return data.Cheaper, ""
	case differs && !equal && doubt == "":
		return data.Dearer, ""
	case slices.ContainsFunc(p.Cells, p.hides):
		return data.Mixed, "a cell differs clearly from the mean"
	case !equal || doubt != "":
		return data.Inconclusive, doubt
	case differs:
		return data.NoEffect, fmt.Sprintf("the difference is real but within %d %%", Margin)
	}
	return data.NoEffect, ""
}

// hides reports whether an arm clearly wins a cell whose interval does not reach the pool's mean.
func (p Pool) hides(c Cell) bool {
	gap := c.Log
	gap.Value -= p.Log.Value
	return c.clear() && gap.Sign() != 0
}

// doubt says why an interval that shows the arms to be equal, or else to differ, is not to be believed.
func (p Pool) doubt(equal bool) string {
	switch {
	case equal && p.Pairs < FewestPairs:
		return fmt.Sprintf("it takes %d pairs to rule an effect out", FewestPairs)
	case equal && 100*p.Unfinished > Margin*p.Pairs:
		return "the unfinished pairs could hide an effect"
	case equal:
		return ""
	case p.P >= Level:
		return "among so many cells it could be chance"
	case p.restsOnOneCell():
		return "it rests on one cell"
	case p.restsOnLimits():
		return "it rests on solves that the cheaper arm did not finish"
	}
	return ""
}

func (p Pool) restsOnOneCell() bool {
	for i := range p.Cells {
		rest := slices.Concat(p.Cells[:i], p.Cells[i+1:])
		if len(rest) > 0 && Average(Logs(rest)).Sign() != p.Log.Sign() {
			return true
		}
	}
	return false
}

// restsOnLimits reports whether the cheaper arm's lead goes with the pairs in which it gave up.
// Those in which only the dearer arm gave up understate the lead, and so they stay.
func (p Pool) restsOnLimits() bool {
	if p.Unfinished == 0 {
		return false
	}
	cheaperFinished := func(pair Pair) bool {
		if p.Log.Value < 0 {
			return pair.Variant.Status == data.Optimal
		}
		return pair.Base.Status == data.Optimal
	}
	var rest []Cell
	for _, c := range p.Cells {
		rest = append(rest, newCell(data.Where(c.Pairs, cheaperFinished), c.Measure)) // At least half of them are left.
	}
	return Average(Logs(Poolable(rest))).Sign() != p.Log.Sign()
}
