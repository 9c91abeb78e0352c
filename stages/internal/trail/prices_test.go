package trail

import (
	"strings"
	"testing"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/milp"
	"tardy/stages/internal/data"
)

// The tiles are worked out by hand from (17)–(24), for the due dates 5, 4 and 3. Brackets are the frames.
func TestTilesAreThePapersPrices(t *testing.T) {
	const want = `
		[0] 0   0   0   0   α
		α   0   0   0   [0] 1
		α   [0] 0   0   0   α
		α   α   [0] 0   1   2
		α   α   0   [0] 0   α
		α   α   α   1   2   [3]`
	jobs := family.Draw{Shifts: []int64{3, 1, -1}}.Jobs(2)
	order := Order{Jobs: jobs, Formulation: milp.Formulation{Model: design.Paper}, Solve: &data.Trial{}}
	order.Solve.Schedule = []int{1, 2, 2, 3, 1, 3}
	m, err := order.Model()
	if err != nil {
		t.Fatal(err)
	}
	grid := newPriceGrid(order, m)
	var got []string
	for _, p := range grid.parts {
		for slot := 1; slot <= len(grid.parts); slot++ {
			text, _ := grid.tile(p, slot)
			if slot == p.slot {
				text = "[" + text + "]"
			}
			got = append(got, text)
		}
	}
	if strings.Join(got, " ") != strings.Join(strings.Fields(want), " ") {
		t.Errorf("got %v, want %s", got, want)
	}
	if grid.alpha != 63 { // 3² · 2 · 7 / 2, by (25)
		t.Errorf("α is %d", grid.alpha)
	}
}
