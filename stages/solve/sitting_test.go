package solve

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"tardy/pipeline"
	"tardy/stages/internal/data"
	"tardy/stages/internal/journal"
)

// planOf plans a profile whose instances all have two jobs.
func planOf(t *testing.T, text string) *plan {
	t.Helper()
	file := filepath.Join(t.TempDir(), "p.toml")
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	profile, err := pipeline.LoadProfile(file)
	if err != nil {
		t.Fatal(err)
	}
	var instances []data.Instance
	for _, q := range profile.Quotas() {
		for _, id := range data.IDs(q) {
			instances = append(instances, data.Instance{ID: id, Lengths: []int64{2, 2}, Weights: []int64{1, 1}, Due: []int64{4, 2}})
		}
	}
	p, err := newPlan(profile, instances, nil)
	if err == nil {
		err = computeKeys(t.Context(), p.units, 1)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, task := range tasksOf(p.units) {
		task.wanted = true
	}
	return p
}

const unlikeArms = `
experiment = [
	{ name = "a", model = "paper", orders = ["asc"], cells = [{ n = 2, h = "2..3", count = 14 }] },
	{ name = "b", model = "paper", orders = ["asc"], solver = "glpk", time_limit = "1m", long = true, cells = [{ n = 2, h = "2..3", count = 12 }] },
	{ name = "c", model = "paper", orders = ["repeat", "asc"], protocol = "naive", cells = [{ n = 2, h = 2, count = 12 }] },
]
compare = [
	{ name = "ab", base = "a", variant = "b", cells = [{ n = 2, h = 2 }] },
	{ name = "cb", base = "c:repeat", variant = "b" },
]`

func TestComparedArmsTakeTurns(t *testing.T) {
	sizes, first, glpkBeforeA := map[int]int{}, map[string]int{}, 0
	for _, u := range planOf(t, unlikeArms).units {
		if sizes[len(u.tasks)]++; len(u.tasks) == 1 {
			continue
		}
		var names []string
		for _, task := range inTurn(u.tasks) {
			names = append(names, task.Solver+" "+task.Order+" "+task.NaiveOrders)
		}
		first[names[0]]++
		if slices.Index(names, "glpk asc ") < slices.Index(names, "lpsolve asc ") {
			glpkBeforeA++
		}
		if slices.Index(names, "lpsolve asc repeat asc") != slices.Index(names, "lpsolve repeat repeat asc")+1 {
			t.Errorf("the naive solves do not run as listed: %q", names)
		}
	}
	if sizes[4] != 12 || sizes[1] != 2+14+12 || len(sizes) != 2 {
		t.Errorf("units by their number of tasks: %v", sizes)
	}
	if first["glpk asc "] != 4 || first["lpsolve asc "] != 4 || glpkBeforeA != 6 {
		t.Errorf("first %v; b before a %d of 12 times", first, glpkBeforeA)
	}
}

func TestOnlyTheSameMachineGoesOnWithASitting(t *testing.T) {
	u := planOf(t, unlikeArms).cells[0].tasks[0].unit
	begun := scheduler{long: true, draw: "aaaa", machine: "here"}.sittingOf(u)
	for _, done := range begun.tasks[:3] {
		done.finished = &finished{Record: journal.Record{Sitting: begun.name}}
		rest := scheduler{long: true, draw: "bbbb", machine: "here"}.sittingOf(u)
		if rest.name != begun.name || !slices.Equal(rest.tasks, data.Where(begun.tasks, (*task).isOpen)) {
			t.Errorf("the sitting %s goes on as %s, with %d tasks", begun.name, rest.name, len(rest.tasks))
		}
		if rest := (scheduler{long: true, draw: "bbbb", machine: "there"}).sittingOf(u); rest.name == begun.name {
			t.Error("another machine goes on with the sitting")
		}
	}
}
