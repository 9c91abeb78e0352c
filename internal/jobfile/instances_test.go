package jobfile

import (
	"fmt"
	"testing"
)

// all spells each instance of a file as its name, its line and its jobs, or else gives the refusal.
func all(text string, o Options) string {
	files, err := ReadAll("j.csv", []byte(text), o)
	if err != nil {
		return err.Error()
	}
	var spelt string
	for _, f := range files {
		spelt += fmt.Sprintf("%s@%d%v", f.Instance.Name, f.Instance.Line, f.Jobs)
	}
	return spelt
}

func TestAllInstancesAreRead(t *testing.T) {
	for _, c := range []struct {
		text, want string
		Options
	}{
		{text: "p,d\n6,7", want: "1@1[{0 6 7 1}]"},
		{text: "p,d\n1.5,7\n\np,d\n3,5", want: "1@1[{0 15 70 1}]2@4[{0 3 5 1}]"},
		{text: "6 4 7\n3 5 5", want: "1@1[{0 6 7 4}]2@2[{0 3 5 5}]", Options: Options{ORLib: 1}},
	} {
		if got := all(c.text, c.Options); got != c.want {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}
