package released

import "testing"

func TestOldSolvesCountForTheFirstLibrariesOnly(t *testing.T) {
	const (
		old          = "2.10 (linux/amd64, aa)"
		first        = "2.10 (linux/amd64, aa, libraries 11)"
		second       = "2.10 (linux/amd64, aa, libraries 22)"
		otherProgram = "2.11 (linux/amd64, bb, libraries 11)"
	)
	for _, c := range []struct {
		name       string
		journalled []string
		counts     map[string]bool
	}{
		{"at first sight", []string{old}, map[string]bool{first: true, second: true}},
		{"with no old solves", []string{first}, nil},
		{"with later solves", []string{old, second, first}, map[string]bool{second: true}},
	} {
		for _, build := range []string{first, second, otherProgram} {
			if former := FormerName(build, c.journalled); (former == old) != c.counts[build] {
				t.Errorf("%s, for %s: %q", c.name, build, former)
			}
		}
	}
}
