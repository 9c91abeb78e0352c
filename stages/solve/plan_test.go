package solve

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"tardy/internal/design"
	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/identity"
	"tardy/stages/internal/journal"
)

func TestWhichRecordsSurviveANewLimit(t *testing.T) {
	for _, c := range []struct {
		status string
		pivots int64
		budget journal.Budget
		want   bool
	}{
		{"optimal", 50, journal.Budget{PivotLimit: 60, TimeLimit: time.Hour}, true},
		{"optimal", 50, journal.Budget{TimeLimit: time.Hour}, true},
		{"optimal", 50, journal.Budget{PivotLimit: 50, TimeLimit: time.Hour}, false},
		{"optimal", 50, journal.Budget{PivotLimit: 100, TimeLimit: time.Millisecond}, false},
		{"work_limit", 100, journal.Budget{PivotLimit: 100, TimeLimit: time.Hour}, true},
		{"work_limit", 100, journal.Budget{PivotLimit: 200, TimeLimit: time.Minute}, false},
		{"time_limit", 50, journal.Budget{PivotLimit: 100, TimeLimit: time.Minute}, true},
		{"time_limit", 50, journal.Budget{PivotLimit: 100, TimeLimit: time.Hour}, false},
		{"failed", 0, journal.Budget{PivotLimit: 100, TimeLimit: time.Minute}, false},
	} {
		r := journal.Record{
			Budget: journal.Budget{PivotLimit: 100, TimeLimit: time.Minute},
			Result: journal.Result{Status: c.status, Pivots: c.pivots, Inner: time.Second},
		}
		if got := fits(r, c.budget); got != c.want {
			t.Errorf("%+v: reused %v", c, got)
		}
	}
}

func TestOrdersTakeTurns(t *testing.T) {
	for _, orders := range [][]string{{"asc", "desc"}, {"asc", "desc", "repeat", "shuffled"}} {
		first, ascBeforeDesc := map[string]int{}, 0
		for c := 1; c <= 8; c++ {
			var tasks []*task
			for _, order := range orders {
				tasks = append(tasks, &task{request: request{Solve: identity.Solve{Instance: data.ID{C: c}, Order: order}}})
			}
			turn := inTurn(tasks)
			first[turn[0].Order]++
			if data.Where(turn, func(t *task) bool { return t.Order <= "desc" })[0].Order == "asc" {
				ascBeforeDesc++
			}
		}
		if first["asc"] != 8/len(orders) || first["desc"] != 8/len(orders) || ascBeforeDesc != 4 {
			t.Errorf("%v: first %v; asc before desc %d of 8 times", orders, first, ascBeforeDesc)
		}
	}
}

func TestNaiveSolvesRunAsListedAndAreNotShared(t *testing.T) {
	file := filepath.Join(t.TempDir(), "p.toml")
	text := `experiment = [{ name = "p", model = "paper", protocol = ["naive", "balanced"], orders = ["repeat", "asc"], cells = [{ n = 2, h = 2, count = 4 }] }]`
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	profile, err := pipeline.LoadProfile(file)
	if err != nil {
		t.Fatal(err)
	}
	var instances []data.Instance
	for _, id := range data.IDs(profile.Quotas()[0]) {
		instances = append(instances, data.Instance{ID: id, Lengths: []int64{2, 2}, Weights: []int64{1, 1}, Due: []int64{4, 2}})
	}
	p, err := newPlan(profile, instances, nil)
	if err != nil {
		t.Fatal(err)
	}
	keys, naive := map[string]bool{}, 0
	for _, u := range p.units {
		for _, task := range u.tasks {
			task.keys, err = task.Keys(t.Context(), task.Jobs)
			if err != nil {
				t.Fatal(err)
			}
			keys[task.key()] = true
		}
		if first := inTurn(u.tasks)[0]; first.IsNaive() && first.Order == design.Repeat {
			naive++
		}
	}
	if len(keys) != 16 || naive != 4 {
		t.Errorf("%d distinct solves, and %d naive units that run as listed", len(keys), naive)
	}
}

func TestShardsGetEqualSharesOfEachCell(t *testing.T) {
	p := &plan{}
	for n, count := range []int{7, 100, 13, 2} {
		for range count {
			p.units = append(p.units, &unit{instance: data.ID{Place: data.Place{Cell: pipeline.Cell{N: n, H: 2}}}})
		}
	}
	seen := map[*unit]int{}
	for index := 1; index <= 5; index++ {
		counts := make([]int, 4)
		for _, u := range p.share(pipeline.Shard{Index: index, Count: 5}) {
			seen[u]++
			counts[u.instance.N]++
		}
		if counts[0] < 1 || counts[0] > 2 || counts[1] != 20 || counts[2] < 2 || counts[2] > 3 || counts[3] > 1 {
			t.Errorf("shard %d has %v", index, counts)
		}
	}
	for _, u := range p.units {
		if seen[u] != 1 {
			t.Fatalf("a unit is in %d shards", seen[u])
		}
	}
}
