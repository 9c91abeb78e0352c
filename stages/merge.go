package stages

import (
	"errors"
	"os"
	"time"

	"tardy/pipeline"
	"tardy/stages/internal/journal"
)

// Merge is "tardy merge": it copies the solves of shards into the run folder dir, and leaves the shards as
// they are. It may be repeated. It returns the number of solves that were new to dir,
// and the shards that are still missing or unfinished.
func Merge(dir string, shards []string) (added int, open []pipeline.Shard, err error) {
	open, err = pipeline.Merge(All(), dir, shards, func() (held []int, err error) {
		j, err := journal.Open(pipeline.JournalDir(dir), os.Stderr)
		if err != nil {
			return nil, err
		}
		defer func() { err = errors.Join(err, j.Close()) }()
		// One key may have several records, under different limits or from different runs.
		type identity struct {
			key, status string
			inner       time.Duration
		}
		have := map[identity]bool{}
		for _, r := range j.Records {
			have[identity{r.Key, r.Status, r.Inner}] = true
		}
		for _, shard := range shards {
			records, _, err := journal.Read(pipeline.JournalDir(shard))
			if err != nil {
				return nil, err
			}
			held = append(held, len(records))
			for _, r := range records {
				if id := (identity{r.Key, r.Status, r.Inner}); !have[id] {
					if err := j.Append(r); err != nil {
						return nil, err
					}
					have[id] = true
					added++
				}
			}
		}
		return held, nil
	})
	return added, open, err
}
