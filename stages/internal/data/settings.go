package data

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"tardy"
	"tardy/pipeline"
)

// InstanceTools names the code behind generate and filter. They share it, since generate
// screens its draws to know when it has enough.
func InstanceTools(pipeline.Profile) map[string]string {
	return map[string]string{"the code that draws and filters": tardy.InstanceDigest()}
}

// DescribeQuotas writes cells and their sample sizes briefly, as "2x2..6:500 3x2:40"
// for N x H : count. "3x2:40@301" starts at instance 301.
func DescribeQuotas(quotas []pipeline.Quota) string {
	var parts []string
	for i := 0; i < len(quotas); i++ {
		first := quotas[i]
		for i+1 < len(quotas) && quotas[i+1].N == first.N && quotas[i+1].H == quotas[i].H+1 &&
			quotas[i+1].Count == first.Count && quotas[i+1].Skip == first.Skip {
			i++
		}
		h := fmt.Sprint(first.H)
		if quotas[i].H > first.H {
			h += fmt.Sprint("..", quotas[i].H)
		}
		parts = append(parts, fmt.Sprintf("%dx%s:%d", first.N, h, first.Count))
		if first.Skip > 0 {
			parts[len(parts)-1] += fmt.Sprint("@", first.Skip+1)
		}
	}
	return strings.Join(parts, " ")
}

// ProfileSettings is what the stages after solve take from a profile beyond what
// the solves show: the seed, the experiments' order and studies, and each [[compare]].
func ProfileSettings(p pipeline.Profile) map[string]string {
	settings := ExperimentSettings(p)
	var names []string
	for _, e := range p.Experiments {
		settings["study of experiment "+e.Name] = e.Study
		names = append(names, e.Name)
	}
	settings["list of experiments"] = strings.Join(names, " ")
	if len(p.Compares) > 0 {
		text, _ := json.Marshal(p.Compares) // They are only text and numbers.
		settings["list of comparisons"] = string(text)
	}
	return settings
}

// ExperimentSettings names everything in a profile that decides the solves.
func ExperimentSettings(p pipeline.Profile) map[string]string {
	settings := map[string]string{"seed": fmt.Sprint(p.Seed)}
	for _, e := range p.Experiments {
		settings["experiment "+e.Name] = fmt.Sprintf("family=%s model=%s layout=%s alpha=%s solver=%s orders=%s "+
			"pivot_limit=%d node_limit=%d time_limit=%v",
			e.Family, e.Model, e.Layout, e.Alpha, e.Solver, strings.Join(e.Orders, ","), e.PivotLimit, e.NodeLimit, e.Limits().Time)
		settings["sample of experiment "+e.Name] = DescribeQuotas(e.Quotas())
		// A key that is not used is not named, so that the settings of older runs stay as they were.
		for _, key := range [][2]string{{"long", fmt.Sprint(e.Long)}, {"branch", e.Branch}, {"pick", e.Pick},
			{"reverse", e.Reverse}, {"protocol", e.Protocol},
			{"solver_seed", fmt.Sprint(e.SolverSeed)}, {"reseed", fmt.Sprint(e.Reseed)}} {
			if !slices.Contains([]string{"", "0", "false"}, key[1]) {
				settings["experiment "+e.Name] += " " + key[0] + "=" + key[1]
			}
		}
		if e.Options != "" {
			settings["options of experiment "+e.Name] = e.Options
		}
		for _, q := range e.Quotas() {
			if e.LongAt(q.Cell) && !e.Long {
				settings[fmt.Sprintf("experiment %s at %v", e.Name, q.Cell)] = "long"
			}
			if nodes := e.LimitsAt(q.Cell).Nodes; nodes != e.NodeLimit {
				settings[fmt.Sprintf("node limit of experiment %s at %v", e.Name, q.Cell)] = fmt.Sprint(nodes)
			}
		}
	}
	return settings
}
