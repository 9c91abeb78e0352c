// Package generate is the first stage: it draws due date shifts by Eq. (8) until
// every cell has as many draws as the profile needs that will pass the filter.
package generate

import (
	"context"
	"encoding/json"
	"fmt"

	"tardy/internal/family"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// Stage writes data/draws.csv.
var Stage = pipeline.Stage{
	Name:        "generate",
	Checkpoints: []pipeline.Checkpoint{data.Draws},
	Settings:    settings,
	Tools:       data.InstanceTools,
	Run:         run,
	Verify:      run,
}

func run(_ context.Context, r *pipeline.Run) error {
	data.Draws.Write(r, generate(r.Profile.Seed, r.Profile.Families, r.Profile.Quotas()))
	return nil
}

func settings(p pipeline.Profile) map[string]string {
	s := map[string]string{"seed": fmt.Sprint(p.Seed)}
	byFamily := map[string][]pipeline.Quota{}
	for _, q := range p.Quotas() {
		byFamily[q.Family] = append(byFamily[q.Family], q)
	}
	for name, quotas := range byFamily {
		s["sample of family "+name] = data.DescribeQuotas(quotas)
	}
	for _, own := range p.Families {
		if own.File == "" {
			keys, _ := json.Marshal(own) // Its spread is a finite number.
			s["family "+own.Name] = string(keys)
		}
	}
	return s
}

func generate(seed uint64, own []family.Family, quotas []pipeline.Quota) []data.Draw {
	var draws []data.Draw
	for _, q := range quotas {
		f := family.Find(own, q.Family)
		if f.File != "" {
			continue // Its instances are not drawn.
		}
		next := f.Source(seed, q.N, q.H)
		for number, kept := 1, 0; kept < q.Count; number++ {
			d := next()
			draws = append(draws, data.Draw{Place: data.Place{Family: q.Family, Cell: q.Cell}, Number: number, Draw: d})
			if family.Screen(d.Jobs(q.H)) == family.Kept {
				kept++
			}
		}
	}
	return draws
}
