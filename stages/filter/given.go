package filter

import (
	"crypto/sha256"
	"fmt"

	"tardy/internal/family"
	"tardy/pipeline"
	"tardy/stages/internal/data"
)

// given returns the instances that the profile takes from files. They are a user's own, so none is dropped.
func given(p pipeline.Profile) (instances []data.Instance, rejections []data.Rejection) {
	for _, q := range p.Quotas() {
		own := family.Find(p.Families, q.Family)
		if own.File == "" {
			continue
		}
		_, members := own.CellOf(q.N)
		for k, id := range data.IDs(q) {
			jobs := own.Instances[members[k]].Jobs
			in := instanceOf(id, members[k]+1, jobs)
			for _, j := range jobs {
				in.Releases = append(in.Releases, j.Release)
			}
			instances = append(instances, in)
		}
		rejections = append(rejections, data.Rejection{Place: data.Place{Family: q.Family, Cell: q.Cell}, Draws: q.Count, Accepted: q.Count})
	}
	return instances, rejections
}

// settings has a digest of the instances that each file gives, however it was saved.
func settings(p pipeline.Profile) map[string]string {
	instances, _ := given(p)
	digests := map[string]string{}
	for _, own := range p.Families {
		if taken := data.Where(instances, func(in data.Instance) bool { return in.Family == own.Name }); taken != nil {
			hash := sha256.New()
			for _, in := range taken {
				_, _ = fmt.Fprintln(hash, in.Draw, in.Releases, in.Lengths, in.Weights, in.Due) // A hash never fails.
			}
			digests["digest of the instances of family "+own.Name] = fmt.Sprintf("%.8x", hash.Sum(nil))
		}
	}
	return digests
}
