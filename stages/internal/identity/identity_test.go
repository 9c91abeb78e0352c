package identity

import (
	"maps"
	"reflect"
	"slices"
	"testing"

	"tardy/internal/design"
	"tardy/milp"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

var instance = data.Instance{
	ID:      data.ID{Place: data.Place{Family: design.Equal, Cell: pipeline.Cell{N: 3, H: 2}}, C: 1},
	Lengths: []int64{2, 2, 2},
	Weights: []int64{1, 1, 1},
	Due:     []int64{4, 2, 5},
}

// experiment solves the cell of instance, with every optional key left out.
func experiment(t *testing.T) pipeline.Experiment {
	e := pipeline.Experiment{Name: "e", Family: design.Equal, Model: design.Paper, Layout: design.JobMajor,
		Alpha: design.AlphaPaper, Solver: design.CBC, Orders: []string{design.Asc, design.Desc}, TimeLimit: "1m"}
	e.Cells = slices.Grow(e.Cells, 1)[:1] // The type of a block of cells is not exported.
	e.Cells[0].Count = 1
	if e.Cells[0].N.UnmarshalText([]byte("3")) != nil || e.Cells[0].H.UnmarshalText([]byte("2")) != nil {
		t.Fatal("the cell was refused")
	}
	return e
}

// fields returns the exported fields below a struct, by paths such as "Settings.Seed".
// Of a list of structs it takes the first.
func fields(v reflect.Value, prefix string) map[string]reflect.Value {
	all := map[string]reflect.Value{}
	for i := range v.NumField() {
		field, path := v.Field(i), prefix+v.Type().Field(i).Name
		if field.Kind() == reflect.Slice && field.Type().Elem().Kind() == reflect.Struct {
			field = field.Index(0)
		}
		switch {
		case !field.CanSet():
		case field.Kind() == reflect.Struct:
			maps.Copy(all, fields(field, path+"."))
		default:
			all[path] = field
		}
	}
	return all
}

// otherWord has a second value for each field that takes only certain words.
var otherWord = map[string]string{
	"Protocol":             design.Naive,
	"TimeLimit":            "2m",
	"Formulation.Model":    design.Deadline,
	"Formulation.Layout":   design.SlotMajor,
	"Formulation.Alpha":    "5*max",
	"Formulation.Backward": design.Rows,
}

// alter gives the field at a path another value.
func alter(t *testing.T, pointer any, path string) {
	switch field := fields(reflect.ValueOf(pointer).Elem(), "")[path]; {
	case otherWord[path] != "":
		field.SetString(otherWord[path])
	case field.Kind() == reflect.String:
		field.SetString("other")
	case field.Kind() == reflect.Bool:
		field.SetBool(true)
	case field.CanInt():
		field.SetInt(field.Int() + 7)
	case field.Kind() == reflect.Slice:
		field.SetLen(field.Len() - 1)
	case field.Kind() == reflect.Map:
		field.Set(reflect.MakeMap(field.Type()))
	case field.Type() == reflect.TypeFor[*int]():
		seven := 7
		field.Set(reflect.ValueOf(&seven))
	default:
		t.Fatalf("teach this test to alter %s, which is a %v", path, field.Type())
	}
}

// altersNoSolve gives the reason for each key of an experiment that is rightly no part of an identity.
var altersNoSolve = map[string]string{
	"Name":        "it only labels rows",
	"Study":       "it only chooses a part of the report",
	"Family":      "it chooses the instances, each of which names its own",
	"Cells.Count": "it chooses the instances",
	"Cells.First": "it chooses the instances",
	"Orders":      "it chooses the orders; the naive protocol has a test of its own",
	"PivotLimit":  "a stored solve is held against it",
	"TimeLimit":   "a stored solve is held against it",
	"Long":        "it only says where a solve may come from",
	"Cells.Long":  "it only says where a solve may come from",
}

func TestEveryKeyOfAProfileIsInTheIdentity(t *testing.T) {
	plain := experiment(t)
	for path := range fields(reflect.ValueOf(&plain).Elem(), "") {
		altered := experiment(t)
		alter(t, &altered, path)
		same := Of(altered, instance.ID, design.Desc) == Of(plain, instance.ID, design.Desc)
		reason, excused := altersNoSolve[path]
		if same && !excused {
			t.Errorf("Experiment.%s is left out: add it to Solve and Of, or give a reason in altersNoSolve", path)
		}
		if !same && excused {
			t.Errorf("Experiment.%s is in the identity, although %s", path, reason)
		}
	}
}

// Without this, a folder would call its solves up to date after the key was changed.
func TestEveryKeyOfAProfileMakesTheSolvesStale(t *testing.T) {
	settings := func(e pipeline.Experiment) map[string]string {
		return data.ExperimentSettings(pipeline.Profile{Experiments: []pipeline.Experiment{e}})
	}
	plain := experiment(t)
	for path := range fields(reflect.ValueOf(&plain).Elem(), "") {
		altered := experiment(t)
		alter(t, &altered, path)
		// Repeats follow from the instances, which are an input of the stage.
		if path != "Study" && path != "Cells.Repeats" && maps.Equal(settings(altered), settings(plain)) {
			t.Errorf("Experiment.%s is left out of data.ExperimentSettings", path)
		}
	}
}

func TestNaiveSolvesDependOnTheOrdersAsListed(t *testing.T) {
	a, b := experiment(t), experiment(t)
	a.Protocol, b.Protocol = design.Naive, design.Naive
	slices.Reverse(b.Orders)
	if Of(a, instance.ID, design.Asc) == Of(b, instance.ID, design.Asc) {
		t.Error("a solve that goes first is shared with one that goes second")
	}
}

func keyOf(t *testing.T, s Solve, order string) string {
	keys, err := s.Keys(t.Context(), instance.Jobs(order, 2020))
	if err != nil {
		t.Fatal(err)
	}
	return keys.On("a build")
}

func TestEveryFieldOfTheIdentityIsInTheKey(t *testing.T) {
	plain := Of(experiment(t), instance.ID, design.Asc)
	plain.Settings.Seed = 1      // Otherwise any setting would alter the key just by being the first.
	plain.Formulation.Alpha = "" // The deadline model takes none.
	for path := range fields(reflect.ValueOf(&plain).Elem(), "") {
		altered := plain
		alter(t, &altered, path)
		if keyOf(t, altered, design.Asc) == keyOf(t, plain, design.Asc) {
			t.Errorf("Solve.%s is left out of Keys", path)
		}
	}
}

// Stored solves are found by these keys. If one changes, its solves are done again, which is
// right only if the model itself was meant to change.
func TestKeysArePinned(t *testing.T) {
	for want, f := range map[string]milp.Formulation{
		"c7c925d9b4ea7e93321212e8": {Model: "paper", Layout: "job-major", Alpha: "paper"},
		"f7fa598b603b13b7cd00af73": {Model: "deadline", Layout: "job-major"},
	} {
		s := Solve{Instance: instance.ID, Order: design.Shuffled, Formulation: f, Solver: design.CBC, NodeLimit: 9}
		if got := keyOf(t, s, design.Shuffled); got != want {
			t.Errorf("%s model: key %s, want %s", f.Model, got, want)
		}
	}
}
