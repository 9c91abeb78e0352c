package slurm

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A breaking option of sbatch would undo the plan.
type breaking struct {
	long     string
	shortest int // sbatch takes any prefix of the name that is this long
	letter   string
	why      string
}

const printsNoID = "sbatch would print no job id, which the second job needs"

var (
	alwaysBreaking = []breaking{
		{"array", 2, "a", "tardy makes the array itself; use --shards and --max-running"},
		{"wrap", 2, "", "it would replace tardy's script"},
		{"quiet", 2, "Q", printsNoID},
		{"test-only", 2, "", printsNoID + "; see what would be submitted with --dry-run"},
		{"help", 2, "h", printsNoID}, {"usage", 3, "", printsNoID}, {"version", 4, "V", printsNoID},
	}
	dependency = breaking{"dependency", 3, "d", "that job waits for the shards"}
	clusters   = breaking{"clusters", 7, "M", ""}
)

// switches are sbatch's one-letter options that take no value, and so may be followed by others.
const switches = "hHOQsvVW"

func (b breaking) matches(option string) bool {
	if name, long := strings.CutPrefix(option, "--"); long {
		name, _, _ = strings.Cut(name, "=")
		return len(name) >= b.shortest && strings.HasPrefix(b.long, name)
	}
	letters, short := strings.CutPrefix(option, "-")
	end := len(letters) - len(strings.TrimLeft(letters, switches))
	return short && b.letter != "" && strings.Contains(letters[:min(end+1, len(letters))], b.letter)
}

// Check refuses options that would break the plan.
func (s Study) Check() error {
	for i, options := range [][]string{s.Options, s.SolveOptions, s.FinishOptions} {
		refused := alwaysBreaking
		if i == 2 {
			refused = append(slices.Clone(refused), dependency)
		}
		for k, option := range options {
			if at := slices.IndexFunc(refused, func(b breaking) bool { return b.matches(option) }); at >= 0 {
				return fmt.Errorf("%s cannot be given to sbatch: %s", option, refused[at].why)
			}
			isValue := k > 0 && strings.HasPrefix(options[k-1], "-") && !strings.Contains(options[k-1], "=")
			if option == "--" || !strings.HasPrefix(option, "-") && !isValue {
				return fmt.Errorf("%q is no option, and sbatch would run it in place of tardy's script", option)
			}
		}
	}
	return nil
}

var arrayLimits = regexp.MustCompile(`(MaxArraySize) *= *(\d+)|(max_array_tasks)=(\d+)`)

// checkSize asks the cluster how many tasks an array may have. If it does not say, sbatch will.
func (s Study) checkSize(ctx context.Context) error {
	if slices.ContainsFunc(slices.Concat(s.Options, s.SolveOptions), clusters.matches) {
		return nil // That is another cluster.
	}
	config, _ := exec.CommandContext(ctx, "scontrol", "show", "config").Output()
	for _, m := range arrayLimits.FindAllStringSubmatch(string(config), -1) {
		most, _ := strconv.Atoi(m[2] + m[4])
		if m[1] != "" {
			most-- // It bounds the index, and shards count from 1.
		}
		if s.Shards > most {
			return fmt.Errorf("--shards %d is too many: this cluster's %s is %s, which allows %d", s.Shards, m[1]+m[3], m[2]+m[4], max(most, 0))
		}
	}
	return nil
}
