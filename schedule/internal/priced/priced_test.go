package priced

import (
	"context"
	"math"
	"runtime"
	"slices"
	"testing"

	"tardy/internal/random"
	"tardy/schedule/internal/machine"
	"tardy/schedule/internal/recurrence"
	"tardy/schedule/internal/trial"
)

// hardPiece has no help from the heuristics. Half of the time its order passes for costing one more
// than the optimum, so that every rule prunes all it can and the optimum must still be found.
func hardPiece(r *random.Stream) (p *machine.Piece, optimum int64) {
	p = machine.NewPiece(trial.Block(r, 12))
	p.Offer(machine.Identity(len(p.Jobs)))
	if optimum = recurrence.New(p.Jobs).Optimum(); r.Intn(2) == 0 {
		p.Cost = optimum + 1
	}
	return p, optimum
}

func wantProved(t *testing.T, p *machine.Piece, optimum int64) {
	t.Helper()
	if p.Bound != optimum || p.Cost != optimum || machine.OrderCost(p.Jobs, p.Order) != optimum {
		t.Fatalf("%v: %v is stated at %d, bound %d; the optimum is %d", p.Jobs, p.Order, p.Cost, p.Bound, optimum)
	}
}

// Any prices must do, on any grid: none, wild ones, and good ones.
func TestAPassAgainstTheRecurrence(t *testing.T) {
	r, narrow, phased := random.New(1, "passes"), 0, 0
	for i := range 12_000 {
		p, optimum := hardPiece(r)
		s := New(p)
		if i%2 == 0 {
			s.tariff, s.Sizes = newTariff(p.Jobs, 1+r.Intn(60), s.tariff.scale), nil
			s.transport = newTransport(p.Jobs, s.tariff).solve
		} else if s.tariff.period > 0 {
			phased++
		}
		prices := make([]float64, len(s.tariff.price))
		if i%3 > 0 {
			prices = s.transport(&machine.Budget{Ctx: t.Context(), Left: math.MaxInt64})
		}
		for k := 0; i%3 == 1 && k < len(prices); k++ {
			prices[k] *= 2 * r.Float64()
		}
		if i%5 == 0 {
			s.restart(t.Context(), prices)
			s.climb(t.Context(), 20)
			prices = s.Best
		}
		s.tariff.set(prices, s.ceiling)
		b := newBook(t.Context(), p.Jobs, s.tariff)
		if i%4 == 0 {
			if b.pass(t.Context(), p, nil, 1+r.Intn(3)); !p.Proved() {
				narrow++
			}
		}
		if p.Bound > optimum {
			t.Fatalf("%v: the bound %d is above the optimum %d", p.Jobs, p.Bound, optimum)
		}
		b.pass(t.Context(), p, nil, 1<<20)
		wantProved(t, p, optimum)
	}
	if narrow < 100 || phased < 1000 {
		t.Errorf("only %d passes were too narrow, and %d by phase", narrow, phased)
	}
}

func TestAChainAgainstTheRecurrence(t *testing.T) {
	r, chains := random.New(1, "chains"), 0
	for chains < 4000 {
		p, optimum := hardPiece(r)
		if p.Jobs[len(p.Jobs)-1].Release > 0 || machine.EndOf(p.Jobs) > 300 {
			continue
		}
		s := New(p)
		s.tariff.set(byOrder(p, s.tariff), s.ceiling)
		s.book, s.chainFrom = newBook(t.Context(), p.Jobs, s.tariff), 0
		s.raiseChain(t.Context(), 1<<30*r.Int63n(2)+r.Int63n(100_000))
		if s.chain == nil {
			continue
		}
		if chains++; !p.Proved() {
			s.book.pass(t.Context(), p, s.chain, 1<<20)
		}
		wantProved(t, p, optimum)
	}
}

func TestBillsAgainstEveryChoiceOfSlots(t *testing.T) {
	r := random.New(1, "bills")
	for i := range 3000 {
		jobs := machine.NewPiece(trial.Block(r, 6)).Jobs
		end := machine.EndOf(jobs)
		if end > 200 {
			continue
		}
		tariff := newTariff(jobs, 1+r.Intn(30), 1)
		prices := make([]float64, len(tariff.price))
		for k := range prices {
			prices[k] = float64(r.Intn(20))
		}
		if i%2 == 0 {
			tariff.flatten(prices, 0)
		}
		tariff.set(prices, 99)
		for _, j := range jobs {
			want, slots := int64(unpayable), []int64{}
			for now := j.Release; now < end; now++ {
				slots = append(slots, tariff.price[tariff.interval(now)])
				if slices.Sort(slots); int64(len(slots)) >= j.Length {
					bill := j.Cost(now + 1)
					for _, price := range slots[:j.Length] {
						bill += price
					}
					want = min(want, bill)
				}
			}
			got, _ := tariff.shop(order{Job: j, until: end, prospect: tariff.prospects[tariff.rate(j)]}, &basket{})
			s := tariff.newSlide(j, j.Release)
			if s.downTo(j.Release); got != want || j.Release >= tariff.calm && s.bill != want {
				t.Fatalf("%v at %v on %v: %d by shopping and %d by sliding, want %d", j, tariff.price, tariff.edges, got, s.bill, want)
			}
		}
	}
}

func crowd(n int, spread int64) *machine.Piece {
	r, jobs := random.New(1, "crowd"), make([]machine.Job, n)
	for i := range jobs {
		jobs[i] = machine.Job{Release: int64(i) * spread, Length: spread + 1 + r.Int63n(60), Weight: 1 + r.Int63n(10)}
		jobs[i].Due = jobs[i].Release + jobs[i].Length + r.Int63n(int64(15*n))
	}
	p := machine.NewPiece(jobs)
	p.Offer(machine.Identity(n))
	return p
}

func TestAnyNumberOfCoresGivesTheSameOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, spread := range []int64{0, 8} {
		var first *machine.Piece
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			p := crowd(70, spread)
			s := New(p)
			s.chainFrom = math.MaxInt
			s.Round(t.Context(), 1<<21)
			p.Cost, p.Bound = p.Cost+p.Cost/50, 0 // So much slack fills a wide pass.
			s.tariff.set(s.Best, s.ceiling)
			newBook(t.Context(), p.Jobs, s.tariff).pass(t.Context(), p, nil, 4000)
			if first == nil {
				first = p
			} else if !slices.Equal(p.Order, first.Order) || p.Nodes != first.Nodes || p.Bound != first.Bound || p.Nodes < 20_000 {
				t.Errorf("%d nodes and the bound %d on one core, but %d and %d on five", first.Nodes, first.Bound, p.Nodes, p.Bound)
			}
		}
	}
}

// A context that ends after so many looks.
type impatient struct {
	context.Context
	left *int
}

func (c impatient) Err() error {
	if *c.left--; *c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptionAnywhereLeavesAValidBound(t *testing.T) {
	r, cut := random.New(1, "interruptions"), 0
	for range 1500 {
		p, optimum := hardPiece(r)
		s, ctx := New(p), impatient{t.Context(), new(r.Intn(150))}
		s.chainFrom = 0
		for effort := int64(1 << 12); !p.Proved() && ctx.Err() == nil; effort *= 3 {
			s.Round(ctx, effort)
		}
		if p.Bound > optimum {
			t.Fatalf("%v: the bound %d is above the optimum %d", p.Jobs, p.Bound, optimum)
		} else if !p.Proved() {
			cut++
		}
	}
	if cut < 200 {
		t.Errorf("only %d searches were cut short", cut)
	}
}

// No job dominates another, and any could interrupt any before it.
func TestEndlessInterruptionsAreCutShort(t *testing.T) {
	r, jobs := random.New(1, "endless"), make([]machine.Job, 50)
	for i := range jobs {
		k := int64(i * 17 % len(jobs))
		jobs[i] = machine.Job{Release: int64(i), Length: 1e6 + 1e5*k, Due: 35e6 + r.Int63n(85e6), Weight: 10 + k}
	}
	p := machine.NewPiece(jobs)
	p.Offer(machine.Identity(len(jobs)))
	first, s := p.Cost, New(p)
	if s.Round(t.Context(), 1<<20); s.width == 0 || p.Cost >= first || p.Nodes > int64(len(jobs)*s.width) {
		t.Errorf("a pass of width %d went from %d to %d in %d states", s.width, first, p.Cost, p.Nodes)
	}
}
