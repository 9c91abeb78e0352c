package exhibit

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"tardy/internal/chart"
	"tardy/pipeline"
	"tardy/stages/internal/contrast"
	"tardy/stages/internal/data"
)

func TestNumber(t *testing.T) {
	for ratio, want := range map[float64]string{
		0: "0", 0.000314: "0.00031", 0.0996: "0.10", 0.853: "0.85", 0.93: "0.93", 0.996: "1.00", 1.012: "1.01", 1.196: "1.2",
		1.86: "1.9", 2.04: "2.0", 9.96: "10", 12.4: "12", 3421: "3,400", math.Inf(1): "∞", math.NaN(): "–",
	} {
		if got := Number(ratio); got != want {
			t.Errorf("%v is written %s, want %s", ratio, got, want)
		}
	}
}

func TestAPrintedRatioLiesInItsPrintedInterval(t *testing.T) {
	read := func(text string) float64 {
		v, err := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		ratio, spread := math.Exp(2*random.NormFloat64()), math.Pow(10, -3*random.Float64())
		low, high := ratio/(1+spread*random.Float64()), ratio*(1+spread*random.Float64())
		from, to, _ := strings.Cut(Interval(low, high), " to ")
		if printed := read(Number(ratio)); printed < read(from) || printed > read(to) || from == to || math.Abs(printed/ratio-1) > 0.05 {
			t.Fatalf("%v (%v to %v) is written %s (%s to %s)", ratio, low, high, Number(ratio), from, to)
		}
	}
}

var reversed = Row{Measure: data.Pivots, Contrast: pipeline.Contrast{
	Name: "e:desc", Base: pipeline.Arm{Experiment: "e", Order: "asc"}, Variant: pipeline.Arm{Experiment: "e", Order: "desc"},
}}

// planted has cells of 2, 3 and 4 jobs, in which the variant takes half, twice and four times the base's pivots.
// change may alter each solve.
func planted(pairs int, change func(*data.Trial)) data.Results {
	r := data.Results{Recorded: []pipeline.Source{{Solver: "highs", Build: "native", Solves: 1}, {Solver: "highs", Build: "wasm", Solves: 1}}}
	for i, factor := range []float64{0.5, 2, 4} {
		for c := 1; c <= pairs; c++ {
			for j, order := range []string{"asc", "desc"} {
				pivots := 100 * float64(c) * math.Pow(factor, float64(j))
				trial := data.Trial{Inner: pivots / 1e6, Solve: data.Solve{Experiment: "e", Solver: "highs",
					Cell: pipeline.Cell{N: 2 + i, H: 2}, C: c, Order: order, Status: data.Optimal, Pivots: int64(pivots)}}
				change(&trial)
				r.Trials = append(r.Trials, trial)
			}
		}
	}
	r.Ratios = contrast.Measure(r.Trials, reversed.Contrast)
	return WithBuilds(r, &pipeline.Manifest{Solvers: map[string]string{"highs": "native"}})
}

func column(cells [][]string, header string) (values []string) {
	at := slices.IndexFunc(cells[0], func(h string) bool { return strings.HasPrefix(h, header) })
	for _, line := range cells[1:] {
		if at >= 0 {
			values = append(values, line[at])
		}
	}
	return values
}

func TestTableHasEachCellAndThenThePool(t *testing.T) {
	cells, _ := Table(planted(10, func(*data.Trial) {}), reversed)
	for header, want := range map[string]string{
		"Cell": "(2, 2);(3, 2);(4, 2);all cells", "Pairs": "10;10;10;30", "Ratio in pivots": "0.50;2.0;4.0;1.6",
		"Median": "0.50;2.0;4.0;2.0", "Cheaper": "10;0;0;10", "Dearer": "0;10;10;20",
	} {
		if got := strings.Join(column(cells, header), ";"); got != want {
			t.Errorf("%s is %s, want %s", header, got, want)
		}
	}
}

func TestTablesAndFiguresHaveTheSameMarks(t *testing.T) {
	timed := reversed
	timed.Measure = data.InnerTime
	for mark, change := range map[string]func(*data.Trial){
		"":    func(*data.Trial) {},
		"R":   func(t *data.Trial) { t.Recorded, t.Source = true, 1 },
		"R B": func(t *data.Trial) { t.Recorded, t.Source = true, 2 },
		"r T": func(t *data.Trial) { t.Recorded = t.Order == "asc" },
		"†":   func(t *data.Trial) { t.Status = map[bool]string{true: data.WorkLimit, false: data.Optimal}[t.C == 1] },
	} {
		r := planted(10, func(t *data.Trial) {
			if t.N == 4 {
				change(t)
			}
		})
		cells, notes := Table(r, timed)
		if marks := append(column(cells, "Notes"), "", "", ""); marks[0] != "" || marks[1] != "" || marks[2] != mark {
			t.Errorf("the marks are %q, want only the third cell to have %q", marks, mark)
		}
		for _, figure := range []chart.Figure{ByCell(r, timed), Scatter(r, timed), Pooled(r, false, timed)} {
			for _, sign := range []string{"r", "B", "T", "†"} { // A pool of a recorded cell and live ones is recorded in part.
				want := strings.Contains(strings.ReplaceAll(mark, "R", "r"), sign)
				explains := func(note string) bool { return strings.HasPrefix(note, sign+": ") }
				if slices.ContainsFunc(notes, explains) != want || slices.ContainsFunc(figure.Notes, explains) != want {
					t.Errorf("under %q, %s is explained by %q and by %q", mark, sign, notes, figure.Notes)
				}
			}
		}
	}
}

func TestRowsStandUnderTheirGroups(t *testing.T) {
	a, b, c := reversed, reversed, reversed
	a.Label, a.Group, b.Label, b.Group, c.Label, c.Group = "a", "one", "b", "two", "c", "one"
	b.Measure, c.Contrast.Name = data.InnerTime, "not run"
	cells, _ := Table(planted(10, func(*data.Trial) {}), a, b, c)
	if got := strings.Join(slices.Concat(column(cells, "Comparison"), column(cells, "Ratio")), ";"); got != "one;a;c;two;b;;1.6 in pivots;–;;1.6 in time" {
		t.Error(got)
	}
}

func TestRatiosAreDrawnWhereTheAxisSays(t *testing.T) {
	figure := ByCell(planted(10, func(*data.Trial) {}), reversed)
	var canvas recorder.Canvas
	figure.Panels[0].Plot.Draw(draw.NewCanvas(&canvas, figure.Width, figure.Panels[0].Height))
	var dots []vg.Length
	ticks := map[string]vg.Length{}
	for _, action := range canvas.Actions {
		if text, ok := action.(*recorder.FillString); ok {
			ticks[text.String] = text.Point.X + chart.Text(10).Width(text.String)/2
		} else if fill, ok := action.(*recorder.Fill); ok && fill.Path[1].Type == vg.ArcComp {
			dots = append(dots, fill.Path[1].Pos.X)
		}
	}
	for i, tick := range []string{"0.5", "2", "4"} {
		if math.Abs(float64(dots[i]-ticks[tick])) > 0.01 {
			t.Errorf("the cell at %s is drawn at %v, and its tick at %v", tick, dots[i], ticks[tick])
		}
	}
}

func TestScatterPutsTheBaseAcrossAndZeroApart(t *testing.T) {
	pair := func(base, variant int64) contrast.Pair {
		return contrast.Pair{Base: &data.Trial{Solve: data.Solve{Pivots: base}}, Variant: &data.Trial{Solve: data.Solve{Pivots: variant}}}
	}
	s := newCloud([]contrast.Pair{pair(0, 100), pair(1000, 10), pair(1000, 10)}, data.Pivots)
	at := map[string]int{}
	for _, tick := range s.ticks {
		at[tick.Label] = int(tick.Value)
	}
	if at["0"] >= at["10"] || s.count[at["0"]][at["100"]] != 1 || s.count[at["1,000"]][at["10"]] != 2 {
		t.Errorf("the pairs are not at their ticks, %v", at)
	}
}

func TestScatterStaysSmall(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	r := planted(3400, func(t *data.Trial) { t.Pivots = int64(math.Pow(10, 6*random.Float64())) - 1 })
	svg, err := Scatter(r, reversed).Encode("svg")
	if err != nil || len(svg) > 160_000 || strings.Contains(string(svg), "NaN") {
		t.Errorf("%d bytes, %v", len(svg), err)
	}
}

func TestFiguresOfNothingStillDraw(t *testing.T) {
	for _, r := range []data.Results{{}, planted(1, func(t *data.Trial) { t.Pivots = 0 })} {
		for _, figure := range []chart.Figure{ByCell(r, reversed), Scatter(r, reversed), Pooled(r, true, reversed)} {
			if svg, err := figure.Encode("svg"); err != nil || strings.Contains(string(svg), "NaN") || len(figure.Notes) == 0 {
				t.Errorf("%v, with the notes %q:\n%s", err, figure.Notes, svg)
			}
		}
	}
}
