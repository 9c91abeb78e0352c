package milp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tardy/internal/design"
	"tardy/schedule"
)

func paperEntries(g *grid) float64 {
	t := float64(g.slots)
	return t * t * (2 + t/2)
}

// buildPaper forms (16)–(31): x[n,h,t] = 1 puts part h of job n in slot t.
func buildPaper(g *grid, f Formulation) (*Model, error) {
	alpha, omit, err := forbiddenPrice(g, f.Alpha)
	if err != nil {
		return nil, err
	}
	m := &Model{decode: g.readSlots}
	for range 2 * g.slots {
		m.addRow(row{equal: true, bound: 1}) // Eqs. (29) and (30): a row for each part, then for each slot.
	}
	literal := schedule.Progressive(g.jobs) && g.length[0] > 1
	partRow := 0
	for n, parts := range g.length {
		orderRows := len(m.rows) - 1 // plus t is the job's row (31) for slot t
		for range g.slots - 1 {
			m.addRow(row{bound: int64(parts)})
		}
		for h := 1; h <= parts; h, partRow = h+1, partRow+1 {
			for t := 1; t <= g.slots; t++ {
				cost, allowed := g.lambda(n, h, t, literal)
				if !allowed {
					if omit {
						continue
					}
					cost = alpha // Eqs. (19) and (24).
				}
				entries := append(make([]coefficient, 0, t+2),
					coefficient{partRow, 1},         // Eq. (29): each part has one slot.
					coefficient{g.slots + t - 1, 1}) // Eq. (30): each slot has one part.
				// Eq. (31): the last part comes last.
				for before := 1; h < parts && before < t; before++ {
					entries = append(entries, coefficient{orderRows + before, 1})
				}
				if h == parts && t < g.slots {
					entries = append(entries, coefficient{orderRows + t, int64(parts)})
				}
				m.columns = append(m.columns, column{n, h, t, cost, entries})
			}
		}
	}
	return m, nil
}

// lambda is the price of part h of job n in slot t, Eqs. (17)–(23), unless the
// slot is forbidden. Read literally, (23) prices a tardy last part even before it
// can be reached. With two or more parts the other rows rule that out, so the
// paper's instances keep the literal prices, and all others are guarded.
func (g *grid) lambda(n, h, t int, literal bool) (price int64, allowed bool) {
	reachable := g.release[n]+h <= t
	if h < g.length[n] {
		return 0, reachable && t <= g.slots-g.length[n]+h // Eqs. (17) and (18).
	}
	price = g.price(n, t) // Eqs. (20) and (22).
	return price, reachable || literal && price > 0
}

// forbiddenPrice computes α by the rule that [Formulation.Alpha] names.
func forbiddenPrice(g *grid, rule string) (alpha int64, omit bool, err error) {
	if rule == design.AlphaOmit {
		return 0, true, nil
	}
	factor, base := 1, rule
	if k, rest, found := strings.Cut(rule, "*"); found {
		factor, err = strconv.Atoi(k)
		base = rest
	}
	if err != nil || factor < 1 || rule != "" && base != design.AlphaPaper && base != "max" {
		return 0, false, fmt.Errorf(`alpha %q is not "paper", "K*paper", "K*max" or "omit", with a whole K ≥ 1`, rule)
	}
	var eq25, worst, largest float64
	for n, job := range g.jobs {
		eq25 += float64(job.Weight) * float64(g.slots*(g.slots+1)/2) // Eq. (25), by the weights.
		worst += float64(g.price(n, g.slots))
		largest = max(largest, float64(g.price(n, g.slots)))
	}
	// Eq. (25) assumes unit slots and due dates from 1 on. Elsewhere it may have to be raised.
	price := max(eq25, worst+1)
	if base == "max" {
		price = max(largest, 1)
	}
	if price *= float64(factor); price > maxCost {
		return 0, false, errCost
	}
	return int64(price), false, nil
}

// readSlots reads a schedule off the slots, Eq. (32).
func (g *grid) readSlots(chosen []column) schedule.Schedule {
	slices.SortFunc(chosen, func(a, b column) int { return a.slot - b.slot })
	var s schedule.Schedule
	for _, c := range chosen {
		end := g.end(c.slot)
		if last := len(s) - 1; last >= 0 && s[last].Job == c.job && s[last].End == end-g.unit {
			s[last].End = end
		} else {
			s = append(s, schedule.Run{Job: c.job, Start: end - g.unit, End: end})
		}
	}
	return s
}
