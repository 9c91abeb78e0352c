package aggregate

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/aggregate/internal/factorial"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
)

// factorKeys are the keys of a profile that the design crosses.
var factorKeys = []string{design.KeyBranch, design.KeyPick, design.KeyLayout}

// A crossing is a full design: every combination of the keys' values, on the same instances.
type crossing struct {
	factorial.Design
	pools []contrast.Pool // one for each setting, in pivots
}

// findCrossing returns the first full design among the experiments of the study "cause".
func (s *study) findCrossing() (c crossing, solver string) {
	cause := s.Ran(design.StudyCause)
	poolOf := func(e pipeline.Experiment) contrast.Pool {
		return s.pool(series{e.Name, design.Desc, data.Pivots}, everyCell)
	}
	alike := func(a, b contrast.Cell) bool { return a.Cell == b.Cell && len(a.Pairs) == len(b.Pairs) }
	for _, first := range cause {
		c = crossing{}
		cells := poolOf(first).Cells
		for _, e := range cause {
			if own := poolOf(e); differOnlyInFactors(e, first) && slices.EqualFunc(own.Cells, cells, alike) {
				c.Design = append(c.Design, []string{cmp.Or(e.Branch, design.Default), cmp.Or(e.Pick, design.Default), e.Layout})
				c.pools = append(c.pools, own)
			}
		}
		if cells != nil && s.measures(data.Pivots, first.Solver) && c.IsFull() {
			return c, first.Solver
		}
	}
	return crossing{}, ""
}

func differOnlyInFactors(a, b pipeline.Experiment) bool {
	return a.Solver == b.Solver && a.Model == b.Model && a.Alpha == b.Alpha && a.Reverse == b.Reverse && a.Options == b.Options &&
		a.SolverSeed == b.SolverSeed && a.Reseed == b.Reseed && slices.Equal(a.Quotas(), b.Quotas())
}

// analyseCause says how much of the differences between the settings each key accounts for,
// by an analysis of variance of their log ratios, and what each value of a key does.
func (s *study) analyseCause() (factors []data.Factor, levels []data.Level) {
	c, solver := s.findCrossing()
	for _, term := range c.Terms() {
		var keys []string
		for _, factor := range term {
			keys = append(keys, factorKeys[factor])
		}
		share := contrast.Together(c.pools, func(logs []float64) float64 { return c.Share(term, logs) })
		percent := func(part float64) float64 { return 100 * min(1, max(0, part)) }
		factors = append(factors, data.Factor{Term: strings.Join(keys, " "), Share: share.Interval(percent)})
	}
	for _, factor := range c.Varied() {
		for _, value := range c.Levels(factor) {
			levels = append(levels, c.level(solver, factor, value))
		}
	}
	return factors, levels
}

func (c crossing) level(solver string, factor int, value string) data.Level {
	l := data.Level{Solver: solver, Key: factorKeys[factor], Value: value}
	verdicts := map[data.Verdict]int{}
	var efforts, mus, typical []float64
	for i, p := range c.pools {
		efforts = append(efforts, effort(p.Cells).Value)
		if c.Design[i][factor] == value {
			verdicts[p.Verdict]++
			mus, typical = append(mus, mu(p.Log.Value)), append(typical, difference(p).Geo)
		}
	}
	l.Settings, l.AscAhead, l.AscBehind = len(mus), verdicts[data.Dearer], verdicts[data.Cheaper]
	l.Range, l.Typical = rangeOf(mus), rangeOf(typical)
	own, others := c.split(factor, value, efforts)
	l.Cost = math.Exp(stat.Mean(own, nil) - stat.Mean(others, nil))
	log := contrast.Together(c.pools, func(logs []float64) float64 {
		own, _ := c.split(factor, value, logs)
		return stat.Mean(own, nil)
	})
	l.Mu, l.Verdict = log.Interval(mu), leadOfLevel(l, log)
	l.Size = contrast.Together(c.pools, func(logs []float64) float64 {
		own, others := c.split(factor, value, logs)
		return meanDistance(own) / meanDistance(others)
	}).Interval(func(size float64) float64 { return 100 * max(0, size) })
	if l.SizeVerdict = data.Inconclusive; l.Size.High < 100 {
		l.SizeVerdict = data.Smaller
	} else if l.Size.Low > 100 {
		l.SizeVerdict = data.Larger
	}
	l.Twofold = l.Size.Low > 2*100 || l.Size.High < 100/2
	return l
}

// leadOfLevel goes by the mean of the settings, which must not rest on one of them.
func leadOfLevel(l data.Level, log contrast.Estimate) data.Verdict {
	switch {
	case l.AscAhead > 1 && l.AscBehind > 1:
		return data.Mixed
	case contrast.WithinMargin(log):
		return data.NoEffect
	case log.Sign() > 0 && l.AscAhead > 1:
		return data.AscAhead
	case log.Sign() < 0 && l.AscBehind > 1:
		return data.AscBehind
	}
	return data.Inconclusive
}

// split takes, from a figure for each setting, those in which a factor has a value, and those
// to compare them with: the factor's default if that is among its other values, and else all of them.
func (c crossing) split(factor int, value string, figures []float64) (own, others []float64) {
	hasDefault := value != design.Default && slices.Contains(c.Levels(factor), design.Default)
	for i, figure := range figures {
		if its := c.Design[i][factor]; its == value {
			own = append(own, figure)
		} else if its == design.Default || !hasDefault {
			others = append(others, figure)
		}
	}
	return own, others
}

func meanDistance(fromZero []float64) float64 {
	return floats.Norm(fromZero, 1) / float64(len(fromZero))
}
